using System.Text;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>Cuts a text file into cells, with the separator that makes the most sense of its start.</summary>
internal sealed partial class TextCells(InputFile file)
{
    private const string Spaces = " ";
    private const int ProbeRows = 2 * TableLayout.MostRowsAboveHeader;
    private const int ProbeLength = 1 << 16;

    public Grid Grid => field ??= Whole() with { IsEncodingGuessed = file.IsEncodingGuessed };

    /// <summary>Whether its start rules out a benchmark file.</summary>
    public bool IsSurelyTable =>
        Probe.Delimiter is not (Spaces or "\t")
        || (HeaderSearch.Find(Probe) is { Fit: >= Fit.Likely } && (Probe.Delimiter != Spaces || IsRegular(Probe)));

    /// <summary>Whether it has rows of one length, under a header or counts that fit them.</summary>
    public bool IsTable =>
        IsSurelyTable || (IsRegular(Grid) && !(StartsWithCounts() && HeaderSearch.Find(Grid) is { Fit: Fit.Possible }));

    private Grid Probe => field ??= BestStart();

    /// <summary>
    /// Whether it starts with whole numbers, perhaps below a caption that is far too long to be their header.
    /// </summary>
    public bool StartsWithCounts()
    {
        var start = file.Text.AsSpan().TrimStart();
        var lines = start[..Math.Min(start.Length, 1000)]
            .ToString()
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        static string[] Words(string line) => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
        static bool IsCount(string word) => word.All(char.IsAsciiDigit);
        return lines is [var first, var second, ..]
            && (
                Words(first).All(IsCount)
                || (
                    Words(second) is [_, _, ..] counts && counts.All(IsCount) && Words(first).Length > 2 * counts.Length
                )
            );
    }

    private static bool IsRegular(Grid grid) =>
        HeaderSearch.Find(grid) is { } header
            ? SpacedCells.Irregular(grid, header) is null
            : BareMatrix.Of(grid) is { IsRegular: true };

    private static (int Known, int Values) Score(Grid grid)
    {
        var cells = grid.Rows.SelectMany(row => row.Cells).Take(5000).ToArray();
        var values = cells.Count(CellShapes.IsValue);
        var known = grid.Delimiter == Spaces ? 0 : JobFields.Layout.HeaderOf(grid.Rows).Fields;
        return (known, values - cells.Count(cell => Separated().IsMatch(cell.Text) && !cell.IsValue()));
    }

    // What is left of two cells when the wrong separator is tried.
    [GeneratedRegex(@"[,;\t|][0-9]|[0-9][,;\t|]|[0-9] +[0-9]")]
    private static partial Regex Separated();

    private Grid Whole() =>
        Probe.Delimiter == Spaces
            ? SpacedCells.Of(file.Text)
            : DelimitedText.Grid(file.Text, Probe.Delimiter!, Limits.MaxOperations);

    private Grid BestStart()
    {
        var head = file.Text[..Math.Min(ProbeLength, file.Text.Length)];
        var tried = DelimitedText
            .Delimiters.Where(delimiter => head.Contains(delimiter, StringComparison.Ordinal))
            .Select(Start)
            .Select(grid => (Grid: grid, Score: Score(grid)))
            .ToList();

        // Only commas also occur in a table that is aligned with spaces.
        var isSeparated = tried.Exists(it =>
            it.Score.Known > 0
            || (
                it.Score.Values > 0
                && (it.Grid.Delimiter != "," || HeaderSearch.Find(it.Grid) is { Fit: >= Fit.Likely })
            )
        );
        if (!isSeparated && Start(Spaces) is var spaced)
        {
            tried.Add((spaced, Score(spaced)));
        }

        return tried.MaxBy(it => it.Score).Grid;
    }

    private Grid Start(string delimiter)
    {
        if (delimiter != Spaces)
        {
            var rows = DelimitedText.Unframed(DelimitedText.Rows(file.Text, delimiter, isProbe: true), delimiter);
            return new([.. rows.Take(ProbeRows)]) { Delimiter = delimiter };
        }

        var (lines, start) = (0, new StringBuilder());
        foreach (var line in file.Text.AsSpan().EnumerateLines())
        {
            if (lines++ == ProbeRows || start.Length > ProbeLength)
            {
                break;
            }

            start.Append(line).Append('\n');
        }

        return SpacedCells.Of(start.ToString());
    }
}
