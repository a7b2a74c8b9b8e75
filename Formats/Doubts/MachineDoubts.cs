using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Is each column that was taken for a machine like the others, in its header and in its size?</summary>
internal sealed class MachineDoubts(ShopAsRead shop, TableReading reading)
{
    // How many times its neighbours' size is refused, and how many warned of. An oven is easily 20 times as slow as a
    // press, and a column between two machines, or in a table without a header, is more likely one too.
    private const double RefusedAtEdge = 40;
    private const double WarnedAtEdge = 25;
    private const double RefusedBetween = 150;
    private const double WarnedBetween = 60;

    // Between the least figure of one group and the largest of the other, since a few jobs can differ by chance.
    private const double LeastGap = 6;

    // An operation of more days than this is rare, so a smaller ratio tells against it.
    private const double LongestDays = 7;
    private const double RefusedIfLong = 15;

    private readonly HeadedTable table = reading.Table;
    private readonly Heading[] columns = [.. shop.Machines.Select(it => it.Column!)];

    public IEnumerable<Doubt> All()
    {
        Func<Doubt?>[] questions =
            reading.Meanings.AreMachinesGuessed && shop.Options.MachineOrder is null
                ? [OfJobNumbers, OfLetters, OfSideTable, OfHeaders, OfSize, OfClocks]
                : [OfClocks];
        return questions.Select(ask => ask()).OfType<Doubt>();
    }

    // Its header, an option or the counts above the table say that it is a machine. Curing may take weeks, but for that
    // Coating life is not enough.
    private static bool IsSure(Heading column, bool isLong) =>
        column.Field is not null
        || column.IsChosenMachine
        || (
            column.Text.IsMachine
            && (
                !isLong
                || new HeaderText(column.Text.Words[^1])
                    is { IsMachine: true }
                        or { IsTime: true }
                        or { Name.Length: 1 }
            )
        );

    private Doubt? OfJobNumbers()
    {
        if (
            reading.Id is not null
            || new IdColumn(table, [.. columns.Where(it => it.Field is null)]).FirstNumbers is not { } first
        )
        {
            return null;
        }

        long[] numbers = [.. table.CellsOf(first).Select(cell => cell.Whole()!.Value)];
        var areCounted =
            numbers.Length > 3
                ? numbers.Max() - numbers.Min() == numbers.Length - 1 && numbers.Min() <= 1
                : numbers.Length == 3 && CellShapes.CountOff(table.CellsOf(first));
        var rest = shop.Machines.Where(it => it.Column != first).SelectMany(it => it.Times);
        return areCounted || (numbers.Min() >= 1000 && numbers.Min() / 10 > rest.Max(time => (double?)time))
            ? Doubt.Refusal(
                $"{table.Place(first)}: these could be the jobs' numbers or a machine's times. Say which with "
                    + $"--column id={first.Argument}, or name the machines with --machines."
            )
            : null;
    }

    private Doubt? OfLetters()
    {
        if (
            Array.Find(columns, it => table.Grid.IsEncodingGuessed && DecodedText.LooksGarbled(it.Text.Text)) is
            { } garbled
        )
        {
            return Doubt.Refusal(
                $"{table.Place(garbled)}: this header cannot be read. Name the file's code page with --encoding."
            );
        }

        // In the textbooks, d, r and w are due dates, releases and weights.
        var letters = string.Concat(columns.Select(it => it.Text.Name));
        return
            !"abcdefghijklmnopqrstuvwxyz".Contains(letters, StringComparison.Ordinal)
            && Array.Find(columns, it => it.Text.Name is "d" or "r" or "w") is { } symbol
            ? Doubt.Of(
                table,
                symbol,
                "this could be a machine, but also a due date, a release or a weight",
                "--machines or --column"
            )
            : null;
    }

    private Doubt? OfSideTable()
    {
        bool IsLoneTime(Heading it) =>
            it.Text.IsBareTime
            && columns.Count(other => other.Text.IsBareTime) == 1
            && columns.Length > 2
            && !Array.Exists(table.Headings, other => other.Column == it.Column - 1);
        return
            Array.Find(
                columns,
                it =>
                    it is { IsChosen: false, IsChosenMachine: false }
                    && (it.IsApart || (!table.Grid.IsTransposed && IsLoneTime(it)))
            )
                is { } apart
            ? Doubt.Of(
                table,
                apart,
                "beyond the empty column, this could be a machine or part of another table",
                Doubt.NameMachines
            )
            : null;
    }

    // Among headers that all say hours, one that says nothing is hardly a machine.
    private Doubt? OfHeaders()
    {
        // Line A and Line B of one stage say nothing of how the other stages are headed.
        var open = Array.FindAll(columns, it => !it.IsChosenMachine || it.Text.Unit is not null);
        var plain = Array.FindAll(open, it => it is { Field: null, Text: { IsTime: false, IsMachine: false } });
        var timed = open.Count(it =>
            it.Text.Unit is not null || it.Field is not null || Vocabulary.Machines.HasAny(it.Text.Words)
        );
        return plain is [var odd, ..] && timed > 1 && timed + plain.Length == open.Length
            ? Doubt.Of(
                table,
                odd,
                "unlike the other machines' headers, this says nothing of a machine or a time",
                Doubt.NameMachines
            )
            : null;
    }

    // The machines fall into two groups at the widest gap in size. The smaller group, or else the slower, is the odd
    // one.
    private Doubt? OfSize()
    {
        MachineAsRead[] sorted = [.. shop.Machines.Where(it => it.Typical > 0).OrderBy(it => it.Typical)];
        if (sorted.Length < 2 || table.Rows.Count < 2 || reading.Meanings.Quantity is not null)
        {
            return null;
        }

        var gap = Enumerable
            .Range(1, sorted.Length - 1)
            .MaxBy(index => sorted[index].Typical / sorted[index - 1].Typical);
        var (below, above) = (sorted[gap - 1], sorted[gap]);
        var (ratio, isLong) = (
            above.Typical / below.Typical,
            above.Typical * shop.Unit?.Length().TotalDays > LongestDays
        );
        var isLarge = isLong || 2 * gap >= sorted.Length;
        var (group, rest) = isLarge ? (sorted[gap..], sorted[..gap]) : (sorted[..gap], sorted[gap..]);
        var areApart = above.Times.Where(time => time > 0).Min() > LeastGap * below.Times.Max();
        if (!areApart || group.Select(it => it.Column!).FirstOrDefault(it => !IsSure(it, isLong)) is not { } column)
        {
            return null;
        }

        int[] places = [.. rest.Select(it => it.Column!.Column)];
        var isBetween = column.IsBlank || (places.Min() < column.Column && column.Column < places.Max());
        var (warned, refused) = isBetween ? (WarnedBetween, RefusedBetween) : (WarnedAtEdge, RefusedAtEdge);
        var isRefusal = isLarge && ratio >= (isLong ? RefusedIfLong : refused);
        var cause = Invariant(
            $"its figures are about {ratio:N0} times {(isLarge ? "larger" : "smaller")} than the other machines' times"
        );
        return isRefusal || ratio >= (isLarge ? warned : 2 * warned)
            ? Doubt.Of(table, column, $"{cause}, so it may be no machine", Doubt.NameMachines, isRefusal)
            : null;
    }

    // A spreadsheet takes 4:30 for hours and minutes, whatever the header says.
    private Doubt? OfClocks() =>
        Array.Find(
            columns,
            it =>
                it.Text is { Unit.Unit: TimeUnit.Minute or TimeUnit.Second, IsMinutesAndSeconds: false }
                && table.ProfileOf(it)[CellShape.Length] > 0
                && table
                    .CellsOf(it)
                    .Any(cell =>
                        cell is { Length.TotalHours: >= 1, Style: { Format: CellFormat.Clock, ShowsSeconds: false } }
                    )
        )
            is { } column
            ? Doubt.Warning(
                $"{table.Place(column)}: its cells are read as hours and minutes, "
                    + "but may mean minutes and seconds. Say which in the header, with (h:mm) or (mm:ss)."
            )
            : null;
}
