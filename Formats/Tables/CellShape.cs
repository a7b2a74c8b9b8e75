using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>What a cell looks like, whether it is stored as text or as a workbook's value.</summary>
internal enum CellShape
{
    /// <summary>Also a dash, or a word such as n/a.</summary>
    Empty,
    Number,
    Length,
    Date,

    /// <summary>An error, or a formula without its value.</summary>
    Unreadable,
    Words,
}

internal static class CellShapes
{
    private static readonly HashSet<string> Nothing = new(
        [
            "",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "\u2212",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "<na>",
            "nan",
            "null",
            "nil",
            "none",
            "skip",
            "skipped",
            "k.a.",
            "entf\u00e4llt",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    public static bool MeansNothing(string text) => Nothing.Contains(text.Trim());

    public static CellShape Shape(this Cell cell) =>
        cell.Kind switch
        {
            CellKind.Number => CellShape.Number,
            CellKind.Date => CellShape.Date,
            CellKind.Duration => CellShape.Length,
            CellKind.Text => Of(Names.Narrow(cell.Text)),
            _ => CellShape.Unreadable,
        };

    /// <summary>Whether it says that there is nothing, as a dash does, where an empty cell may be an oversight.</summary>
    public static bool IsDash(this Cell cell) => !cell.IsEmpty && cell.Shape() == CellShape.Empty;

    public static bool IsValue(this Cell cell) =>
        cell.Shape() is CellShape.Number or CellShape.Length or CellShape.Date;

    public static bool IsValueOrDash(this Cell cell) => cell.IsValue() || cell.IsDash();

    /// <summary>Null unless it is digits alone.</summary>
    public static long? Whole(this Cell cell) =>
        long.TryParse(cell.Text.AsSpan().Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : null;

    /// <summary>Whether there are two or more, and each is one above the last.</summary>
    public static bool AreSerial(IEnumerable<Cell> cells)
    {
        var numbers = cells.Select(Whole);
        var first = numbers.FirstOrDefault() ?? -1;
        return numbers.Skip(1).Any() && numbers.Index().All(number => number.Item == first + number.Index);
    }

    /// <summary>Whether they are serial from 0 or 1.</summary>
    public static bool CountOff(IEnumerable<Cell> cells) => AreSerial(cells) && cells.First().Whole() <= 1;

    private static CellShape Of(string text)
    {
        var first = text.AsSpan().IndexOfAnyInRange('0', '9');
        if (first < 0)
        {
            return MeansNothing(text) ? CellShape.Empty
                : text is [>= '¼', ..] && Fractions.Leading(text) is not null ? OfRest(text)
                : CellShape.Words;
        }

        // Most cells are 12, 12.5, 1:10 or J12, and every stage asks again.
        var digits = text.AsSpan(first).IndexOfAnyExceptInRange('0', '9') is >= 0 and var end
            ? end
            : text.Length - first;
        var rest = text.AsSpan(first + digits);
        var endsInDigits = rest.Length > 1 && !rest[1..].ContainsAnyExceptInRange('0', '9');
        return first == 0 && (rest.IsEmpty || (endsInDigits && rest[0] is '.' or ',')) ? CellShape.Number
            : first == 0 && endsInDigits && rest is [':', <= '5', _] && digits < 20 ? CellShape.Length
            : char.IsLetter(text[0]) && rest.IsEmpty && digits < 8 ? CellShape.Words
            : OfRest(text);
    }

    private static CellShape OfRest(string text) =>
        TableNumbers.IsNumber(text) ? CellShape.Number
        : LengthText.IsLength(text) ? CellShape.Length
        : DateText.IsDate(text) ? CellShape.Date
        : CellShape.Words;
}
