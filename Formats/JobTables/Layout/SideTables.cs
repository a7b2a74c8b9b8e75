namespace FlowShopMip.Formats;

/// <summary>
/// Finds a second table beyond an empty column, such as opening hours beside the jobs. It has names of its own.
/// </summary>
internal static class SideTables
{
    /// <summary>Its columns are marked as apart, and as ignored where they surely hold nothing of the jobs.</summary>
    public static HeadedTable Marked(HeadedTable table)
    {
        if (
            Blocks(table) is not [_, _, ..] blocks
            || blocks.FindAll(block => IsTable(table, block)) is not [_, _, ..] tables
        )
        {
            return table;
        }

        var main = tables.MaxBy(block =>
            (block[0].Text.IsId && block[0].Text.Words is not ["name"], block.Sum(it => table.ProfileOf(it).Filled))
        )!;
        var (apart, beside) = (new HashSet<Heading>(), new HashSet<Heading>());
        foreach (var block in tables.Where(block => block != main && !ContinuesJobs(block, main)))
        {
            var isUneven = table.Rows.Exists(row => Shows(row, block) != Shows(row, main));
            var figures = block.Skip(1).Where(it => it.Field is null && ColumnGuess.Of(it.Text) != Guess.Other);
            var areNamesOwn = table
                .CellsOf(block[0])
                .Where(cell => !cell.IsEmpty)
                .CountBy(cell => cell.Text)
                .All(it => it.Value == 1);
            apart.UnionWith(areNamesOwn ? block : []);
            beside.UnionWith(
                !areNamesOwn || block.Exists(it => it.Text.Words.Any(Vocabulary.Quantities.Has)) ? []
                : isUneven || block[0].Text.IsMachineLabel ? block
                : figures.Where(it => it.Text.IsBareTime)
            );
        }

        return table.With(it =>
            beside.Contains(it) ? it with { IsApart = true, IsIgnored = true, Field = null }
            : apart.Contains(it) ? it with { IsApart = true }
            : it
        );
    }

    private static bool Shows(Row row, List<Heading> block) => block.Exists(it => !row[it.Column].IsEmpty);

    private static bool IsTable(HeadedTable table, List<Heading> block) =>
        table.ProfileOf(block[0]) is var names
        && (names.IsNames || names.IsMostly(CellShape.Date) || block[0].Text.IsId)
        && block.Skip(1).Any(it => table.ProfileOf(it).MayBeTimes);

    // An empty column may also just set groups of the jobs' columns apart.
    private static bool ContinuesJobs(List<Heading> block, List<Heading> main) =>
        (block[0].Text.Text == main[0].Text.Text && !block[0].IsBlank)
        || block.Exists(it =>
            JobFields.IsMoment(it.Field)
            || JobFields.IsWait(it.Field)
            || it.Field is "weight" or "family" or "after"
            || ProblemFields.MachineOf(it.Field ?? "") > 0
        )
        || (
            !block[0].Text.IsMachineLabel
            && block.Skip(1).Any(it => ColumnGuess.IsSurelyMachine(it.Text) && !it.Text.IsMachineLabel)
        );

    private static List<List<Heading>> Blocks(HeadedTable table)
    {
        var blocks = new List<List<Heading>>();
        foreach (var heading in table.Headings)
        {
            var follows =
                blocks is [.., [.., var last]]
                && (last.Column == heading.Column - 1 || !table.Header!.Rows[^1][heading.Column - 1].IsEmpty);
            blocks.AddRange(
                follows
                    ? []
                    :
                    [
                        [],
                    ]
            );
            blocks[^1].Add(heading);
        }

        return blocks;
    }
}
