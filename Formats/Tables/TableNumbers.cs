using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>
/// Reads numbers as people write them. Where a mark could be decimal or could group thousands, as in 1,234, the
/// table's other numbers or the user must settle it.
/// </summary>
internal sealed partial class TableNumbers
{
    private readonly Lazy<(char? Mark, bool TrustsPoints)> habits;

    public TableNumbers(IEnumerable<Cell> cells, string? delimiter, char? givenMark) =>
        habits = new(() =>
        {
            char[] marks =
            [
                .. cells
                    .Where(cell => cell.Kind == CellKind.Text)
                    .Select(cell => CertainMark(Tidy(cell.Text)))
                    .OfType<char>()
                    .Distinct(),
            ];

            // Semicolons come from the countries that group thousands with points.
            return (
                givenMark ?? (marks is [var only] ? only : null),
                givenMark is not null || (!marks.Contains(',') && delimiter != ";") || marks is ['.']
            );
        });

    /// <summary>Whether it is one with either mark.</summary>
    public static bool IsNumber(string text) =>
        Tidy(text) is var tidy
        && (WithPoint().IsMatch(tidy) || WithComma().IsMatch(tidy) || Fractions.IsFraction(tidy));

    /// <summary>The number with a decimal point and no grouping.</summary>
    public string Plain(Cell cell)
    {
        var text = Tidy(cell.RequireNoError().Text);
        if (cell.Kind == CellKind.Number || (text.Length > 0 && !text.AsSpan().ContainsAnyExceptInRange('0', '9')))
        {
            return text;
        }

        if (cell.Shape() is CellShape.Date or CellShape.Length)
        {
            throw new InputException(
                $"{SafeText.Quoted(cell.Text)} is "
                    + $"{(cell.Shape() == CellShape.Date ? "a calendar date" : "a length of time")}. Give a number."
            );
        }

        var (byPoint, byComma) = (Reading(text, '.'), Reading(text, ','));
        if (byPoint is null || byComma is null || byPoint == byComma)
        {
            return byPoint
                ?? byComma
                ?? Fractions.ValueOf(text)
                ?? throw new InputException($"{SafeText.Quoted(cell.Text)} is not a number.");
        }

        var (decimalMark, trustsPoints) = habits.Value;
        var mark = text.Contains('.', StringComparison.Ordinal)
            ? (trustsPoints ? decimalMark ?? '.' : null)
            : decimalMark;
        return mark is null
                ? throw new InputException(
                    $"{SafeText.Quoted(cell.Text)} is ambiguous: it could be {byPoint} or {byComma}. "
                        + "Say which mark is decimal, with --decimal point or --decimal comma."
                )
            : mark == '.' ? byPoint
            : byComma;
    }

    private static string Tidy(string text) =>
        Names.Narrow(text).Trim().Replace('\u2212', '-').Replace('\u00A0', ' ').Replace('\u202F', ' ');

    private static char? CertainMark(string text) =>
        !text.AsSpan().ContainsAny('.', ',')
            ? null
            : (Reading(text, '.'), Reading(text, ',')) switch
            {
                (not null, null) => '.',
                (null, not null) => ',',
                _ => null,
            };

    private static string? Reading(string text, char mark) =>
        (mark == '.' ? WithPoint() : WithComma()).IsMatch(text)
            ? string.Concat(text.Where(letter => letter == mark || letter is not ('.' or ',' or ' ' or '\'' or '’')))
                .Replace(',', '.')
            : null;

    [GeneratedRegex(@"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([, '’][0-9]{3})+)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^[+-]?(([0-9]+|[1-9][0-9]{0,2}([. '’][0-9]{3})+)(,[0-9]*)?|,[0-9]+)([eE][+-]?[0-9]+)?$")]
    private static partial Regex WithComma();
}
