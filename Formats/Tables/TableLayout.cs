using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>The columns of one kind of table, and the everyday names that each goes by.</summary>
internal sealed partial class TableLayout
{
    public const int MostRowsAboveHeader = 50;

    private readonly Dictionary<string, (string Field, int Rank)> fields = [];

    // Their keys have 0 for the number.
    private readonly Dictionary<string, (string Field, int Rank)> numbered = [];

    /// <param name="mostRows">The limit.</param>
    /// <param name="columns">
    /// Each field's names, its own first. One marked ? counts only if no earlier one is there, and # is any number.
    /// </param>
    public TableLayout(int mostRows, params string[] columns)
    {
        MostRows = mostRows;
        foreach (var names in columns.Select(column => column.Split(", ")))
        {
            foreach (var (index, name) in names.Index())
            {
                var known = name.Contains('#', StringComparison.Ordinal) ? numbered : fields;
                known[Names.Key(name.Replace('#', '0'))] = (names[0], name.EndsWith('?') ? index : 0);
            }
        }
    }

    public int MostRows { get; }

    /// <summary>The fields that tell the wanted sheet from others like it.</summary>
    public string[] Required { get; init; } = [];

    /// <summary>What a header has in brackets at its end, such as min.</summary>
    public static string? Bracketed(string header) =>
        Unit().Match(header) is { Success: true } unit ? unit.Value.Trim()[1..^1].Trim() : null;

    public static string WithoutUnit(string header) => Unit().Replace(header, "").Trim();

    public (string Field, int Rank)? FieldOf(string header) =>
        header.Length <= 100 && header.Any(char.IsLetter) ? Find(header) ?? Find(WithoutUnit(header)) : null;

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

    private (string Field, int Rank)? Find(string header) =>
        fields.TryGetValue(Names.Key(header), out var field) ? field
        : OneNumber().Match(header) is { Success: true, Groups: [_, var before, var number, var after] }
        && numbered.TryGetValue(Names.Key($"{before}0{after}"), out field)
            ? (field.Field.Replace("#", number.Value, StringComparison.Ordinal), field.Rank)
        : null;

    [GeneratedRegex("^([^0-9]*)0*([0-9]{1,5})([^0-9]*)$")]
    private static partial Regex OneNumber();

    [GeneratedRegex(@"[(\[][^()\[\]\d]*[)\]]\s*$")]
    private static partial Regex Unit();
}
