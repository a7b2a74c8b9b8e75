using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>What is shown of a long list: its start, and its end, where a total or a stray column would be.</summary>
/// <param name="count">How many items there are.</param>
/// <param name="most">How many are shown at most.</param>
internal sealed class Excerpt(int count, int most)
{
    public const string Gap = "…";

    private readonly int last = most / 4;

    /// <summary>Null stands for those that are left out.</summary>
    public IEnumerable<int?> Indices =>
        count <= most ? Run(0, count) : [.. Run(0, most - last), null, .. Run(count - last, last)];

    public static string LabelOf(Instance instance, int machine) => Timetable.LabelOf(instance, machine + 1);

    /// <summary>A sentence for each list that is cut, or null if none is.</summary>
    public static string? Note(params string?[] cuts) =>
        cuts.Any(cut => cut is not null)
            ? $"Shown are {string.Join(", and ", cuts.OfType<string>())}. The JSON has them all."
            : null;

    public string? Cut(string items) =>
        count > most ? Invariant($"the first {most - last} and the last {last} of {count:N0} {items}") : null;

    /// <summary>The columns of the items that are shown.</summary>
    public IEnumerable<OverviewColumn> Columns(Func<int, OverviewColumn[]> ofItem) =>
        Indices.SelectMany(index => index is { } item ? ofItem(item) : [new(Gap, _ => Gap)]);

    /// <summary>A table of the columns that hold something in any row, shown or not.</summary>
    public TextTable Table(string title, IEnumerable<OverviewColumn> columns, string? note)
    {
        OverviewColumn[] filled =
        [
            .. columns.Where(column => Enumerable.Range(0, count).Any(row => column.Cell(row) != "")),
        ];
        return new(
            title,
            Array.ConvertAll(filled, column => column.Header),
            [
                .. Indices.Select(index =>
                    Vectors.Of(
                        filled.Length,
                        column =>
                            index is { } row ? filled[column].Cell(row)
                            : column == 0 ? Gap
                            : ""
                    )
                ),
            ]
        )
        {
            Note = note,
        };
    }

    private static IEnumerable<int?> Run(int first, int length) => Enumerable.Range(first, length).Cast<int?>();
}

/// <param name="Header">Its name.</param>
/// <param name="Cell">By the row's index. Empty stands for the default.</param>
internal sealed record OverviewColumn(string Header, Func<int, string> Cell);
