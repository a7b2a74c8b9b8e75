using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Picks the way to cut text at its spaces that gives every job as many cells as the header has.</summary>
internal static class SpacedCells
{
    private const string Spaces = " ";

    /// <summary>Between spaces, an empty cell leaves no trace, and the values behind it would move.</summary>
    public static void RequireRegular(Grid grid, HeaderBlock header)
    {
        if (grid.Delimiter == Spaces && Irregular(grid, header) is { } row)
        {
            var (width, headed) = (header.Main.Cells.Length, grid.RowName(header.Main));
            throw new InputException(
                Invariant(
                    $"{grid.RowName(row)}: it has {row.Cells.Length} cells, but the header in {headed} has {width}. "
                ) + "Align the columns two spaces apart, or separate them with commas."
            );
        }
    }

    public static Row? Irregular(Grid grid, HeaderBlock header) =>
        grid
            .Rows.Skip(header.End)
            .FirstOrDefault(row =>
                row.Cells.Length != header.Main.Cells.Length && row.HasValues && !RemarkRows.HasRemarksLabel(row)
            );

    // A cut that finds a header comes before one that passes it over as a title.
    public static Grid Of(string text)
    {
        Grid? headed = null;
        var words = new Grid(SpacedText.Words(text, BelongTogether)) { Delimiter = Spaces };
        var isBare = words
            .Rows.Take(TableLayout.MostRowsAboveHeader)
            .All(row => row.Cells.All(CellShapes.IsValueOrDash));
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
}
