using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>The columns of one kind of table, and the everyday names that each goes by.</summary>
internal sealed partial class TableLayout
{
    public const int MostRowsAboveHeader = 50;

    private readonly Dictionary<string, (string Field, int Rank)> fields = [];

    /// <param name="mostRows">The limit.</param>
    /// <param name="columns">Each field's names, its own first. One marked ? counts only if no earlier one is there.</param>
    public TableLayout(int mostRows, params string[] columns)
    {
        MostRows = mostRows;
        foreach (var names in columns.Select(column => column.Split(", ")))
        {
            foreach (var (index, name) in names.Index())
            {
                fields[Names.Key(name)] = (names[0], name.EndsWith('?') ? index : 0);
            }
        }
    }

    public int MostRows { get; }

    /// <summary>What a header has in brackets at its end, such as min.</summary>
    public static string? UnitOf(string header) =>
        Unit().Match(header) is { Success: true } unit ? Names.Key(unit.Value) : null;

    public (string Field, int Rank)? FieldOf(string header) =>
        header.Length <= 100
        && (
            fields.TryGetValue(Names.Key(header), out var field)
            || fields.TryGetValue(Names.Key(Unit().Replace(header, "")), out field)
        )
            ? field
            : null;

    /// <summary>The first row that names the most fields, since a title can name one or two by chance.</summary>
    public (Row? Header, int Fields) HeaderOf(IEnumerable<Row> rows) =>
        rows.Take(MostRowsAboveHeader)
            .Select(row =>
                (
                    Header: (Row?)row,
                    Fields: row.Filled.Select(filled => FieldOf(filled.Cell.Text)?.Field)
                        .OfType<string>()
                        .Distinct()
                        .Count()
                )
            )
            .Where(candidate => candidate.Fields >= 2)
            .DefaultIfEmpty()
            .MaxBy(candidate => candidate.Fields);

    [GeneratedRegex(@"[(\[][^()\[\]\d]*[)\]]\s*$")]
    private static partial Regex Unit();
}
