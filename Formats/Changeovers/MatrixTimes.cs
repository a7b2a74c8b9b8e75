using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A time as a table has it.</summary>
/// <param name="Amount">Zero or more.</param>
/// <param name="Unit">Null for a plain number, which is in the unit of the shop's own.</param>
internal readonly record struct MatrixTime(decimal Amount, TimeUnit? Unit)
{
    /// <summary>How many of a unit it is, if plain numbers are in the given one.</summary>
    public decimal In(TimeUnit unit, TimeUnit given) => Amount * (Unit ?? given).Length().Ticks / unit.Length().Ticks;
}

/// <summary>Reads the cells of a from-to matrix as times, by the rules for a job's.</summary>
internal sealed class MatrixTimes
{
    private readonly FromToMatrix matrix;
    private readonly TableNumbers numbers;
    private readonly FormulaRounding rounding = new("a formula or a fraction", "formulas and fractions");
    private readonly bool isMinutesFirst;

    public MatrixTimes(FromToMatrix matrix, ReadOptions options)
    {
        this.matrix = matrix;
        var cells = matrix.Down.SelectMany(down => matrix.Across.Select(across => down.Row[across.Column]));
        numbers = new(cells, matrix.Grid.Delimiter, options.DecimalMark);

        // A title with a number, such as "Valid for 30 days", gives no unit.
        HeaderText[] captions =
        [
            .. matrix
                .Captions.Append(matrix.Grid.Sheet ?? "")
                .Where(text => !text.Any(char.IsDigit) || TableLayout.Bracketed(text) is not null)
                .Select(text => new HeaderText(text)),
        ];
        isMinutesFirst = Array.Exists(captions, caption => caption.IsMinutesAndSeconds);
        Unit = captions.Select(caption => caption.Unit).OfType<WrittenUnit>().Distinct().ToArray() switch
        {
            [] => null,
            [{ Unit: { } unit }] => unit,
            [var other] => throw new InputException(
                $"its times are in {other.Name}. Give them in seconds, minutes, hours or days."
            ),
            [var first, var second, ..] => throw new InputException(
                $"its headings give both {first.Name} and {second.Name}. Give all times in one unit."
            ),
        };
    }

    /// <summary>That which a title or the corner gives.</summary>
    public TimeUnit? Unit { get; }

    public void ReportRounding(Action<string> note) => rounding.Report(note);

    /// <summary>Null if the cell is empty.</summary>
    public MatrixTime? At(Row row, (string Name, int Column) across, bool isDiagonal)
    {
        var cell = row[across.Column];
        string Place() => matrix.Grid.Place(row, across.Column, across.Name);
        if (cell.Kind == CellKind.Unsaved)
        {
            throw CellRules.Unsaved(Place(), matrix.Grid.CellName(row, across.Column));
        }

        // People cross the diagonal out with any sign.
        if (cell.Shape() == CellShape.Empty || (isDiagonal && !cell.Text.Any(char.IsDigit)))
        {
            return null;
        }

        if (cell.Shape() == CellShape.Length)
        {
            var seconds = TimeUnit.Second.Count(Numbers.At(Place, () => LengthOf(cell)));
            return new(DraftValues.CheckedTime(Numbers.Show(seconds), Place), TimeUnit.Second);
        }

        var number = Numbers.At(Place, () => numbers.Plain(cell));
        var time =
            cell.IsFormula || Fractions.IsFraction(cell.Text)
                ? rounding.Round(number, Place)
                : Numbers.At(Place, () => Numbers.WithoutNoise(number));
        return new(
            DraftValues.CheckedTime(Invariant($"{time}"), Place),
            UnitWords.Find(cell.Style.Label)?.Unit ?? Unit
        );
    }

    private TimeSpan LengthOf(Cell cell)
    {
        // A spreadsheet takes a typed 4:30 for hours and minutes, whatever the heading says.
        if (cell.Length is { } length)
        {
            return isMinutesFirst && !cell.Style.StartsAtMinutes && length.Seconds == 0 ? length / 60 : length;
        }

        return Unit is TimeUnit.Minute or TimeUnit.Second && !isMinutesFirst && cell.Text.Count(':') == 1
            ? throw new InputException(
                $"{SafeText.Quoted(cell.Text)} could be hours and minutes, or minutes and seconds. "
                    + "Say which in the corner, with (h:mm) or (mm:ss)."
            )
            : LengthText.Parse(cell.Text, isMinutesFirst, numbers).Length;
    }
}
