using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Cuts a text file into cells, with the separator that makes the most sense of its start.</summary>
internal sealed partial class TextCells(InputFile file)
{
    private const string Spaces = " ";
    private const int ProbeRows = 2 * TableLayout.MostRowsAboveHeader;
    private const int ProbeLength = 1 << 16;

    public Grid Grid =>
        field ??= (
            Probe.Delimiter == Spaces
                ? Spaced(file.Text)
                : DelimitedText.Grid(file.Text, Probe.Delimiter!, Limits.MaxOperations)
        ) with
        {
            IsEncodingGuessed = file.IsEncodingGuessed,
        };

    /// <summary>Whether its start rules out a benchmark file.</summary>
    public bool IsSurelyTable =>
        Probe.Delimiter is not (Spaces or "\t")
        || (HeaderSearch.Find(Probe) is { Fit: >= Fit.Likely } && (Probe.Delimiter != Spaces || IsRegular(Probe)));

    /// <summary>Whether it has rows of one length, under a header or counts that fit them.</summary>
    public bool IsTable =>
        IsSurelyTable
        || (
            IsRegular(Grid)
            && !(BenchmarkText.StartsWithCounts(file.Text) && HeaderSearch.Find(Grid) is { Fit: Fit.Possible })
        );

    private Grid Probe => field ??= BestStart();

    /// <summary>Between spaces, an empty cell leaves no trace, and the values behind it would move.</summary>
    public static void RequireRegular(Grid grid, HeaderBlock header)
    {
        if (grid.Delimiter == Spaces && Irregular(grid, header) is { } row)
        {
            throw new InputException(
                Invariant(
                    $"{grid.RowName(row)}: it has {row.Cells.Length} cells, but the header in {grid.RowName(header.Main)} has "
                )
                    + Invariant(
                        $"{header.Main.Cells.Length}. Align the columns two spaces apart, or separate them with commas."
                    )
            );
        }
    }

    private static bool IsRegular(Grid grid) =>
        HeaderSearch.Find(grid) is { } header
            ? Irregular(grid, header) is null
            : BareMatrix.Of(grid) is { IsRegular: true };

    private static Row? Irregular(Grid grid, HeaderBlock header) =>
        grid
            .Rows.Skip(header.End)
            .FirstOrDefault(row =>
                row.Cells.Length != header.Main.Cells.Length
                && row.Cells.Any(CellShapes.IsValue)
                && !RemarkRows.HasRemarksLabel(row)
            );

    // A cut that finds a header comes before one that passes it over as a title.
    private static Grid Spaced(string text)
    {
        Grid? headed = null;
        var words = new Grid(SpacedText.Words(text, BelongTogether)) { Delimiter = Spaces };
        var isBare = words.Rows.Take(ProbeRows).All(row => row.Cells.All(CellShapes.IsValue));
        foreach (var grid in isBare ? [] : SpacedText.Cuts(text, words.Rows).Select(rows => words with { Rows = rows }))
        {
            if (HeaderSearch.Find(grid) is { } header)
            {
                if (Irregular(grid, header) is null)
                {
                    return grid;
                }

                headed ??= header.Fit >= Fit.Likely ? grid : null;
            }
        }

        return headed ?? words;
    }

    private static bool BelongTogether(string last, string word)
    {
        if (!char.IsLetter(last[0]))
        {
            return false;
        }

        var (before, after) = (last.ToLowerInvariant(), word.ToLowerInvariant());
        var isCounted =
            Vocabulary.Machines.Has(before)
            || before is "job" or "order" or "stage" or "step" or "time" or "setup" or "duration";
        return (isCounted && (word.All(char.IsAsciiDigit) || word is [>= 'A' and <= 'Z']))
            || (
                char.IsLetter(word[0])
                && !after.Any(char.IsDigit)
                && JobFields.Layout.FieldOf($"{last} {word}") is not null
            );
    }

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
        var text = file.Text;
        var start =
            text.Length > ProbeLength && text.AsSpan(ProbeLength).IndexOfAny('\r', '\n') is >= 0 and var end
                ? text[..(ProbeLength + end)]
                : text;
        return delimiter == Spaces
            ? Spaced(string.Join('\n', start.ReplaceLineEndings("\n").Split('\n').Take(ProbeRows)))
            : new([
                .. DelimitedText
                    .Unframed(DelimitedText.Rows(text, delimiter, isProbe: true), delimiter)
                    .Take(ProbeRows),
            ])
            {
                Delimiter = delimiter,
            };
    }
}
