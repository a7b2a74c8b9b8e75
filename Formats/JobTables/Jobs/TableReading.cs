namespace FlowShopMip.Formats;

/// <summary>What it takes to say in one line how a table was understood.</summary>
/// <param name="Table">Its jobs.</param>
/// <param name="Id">Null if they have default ids.</param>
/// <param name="MachinesFrom">The column that names each operation's machine, if one does.</param>
/// <param name="Remarks">Sentences on its rows.</param>
/// <param name="Dates">Knows the order in which they were read.</param>
internal sealed record TableReading(
    HeadedTable Table,
    Heading? Id,
    Heading? MachinesFrom,
    string[] Remarks,
    TableDates Dates
)
{
    /// <param name="draft">With the machines that the user chose.</param>
    /// <param name="problem">Only its fields are listed.</param>
    /// <param name="unit">That of the instance.</param>
    /// <param name="ignored">A sentence on the columns that are left out.</param>
    public string Line(Draft draft, ProblemFields problem, TimeUnit? unit, string? ignored)
    {
        var columns = draft
            .Columns.Where(it => problem.Has(it.Key))
            .OrderBy(it => ProblemFields.MachineOf(it.Key))
            .ToArray();
        string[] Shown(char kind) => [.. columns.Where(it => it.Key[0] == kind).Select(it => it.Value.Heading.Shown)];
        var (times, setups) = (Shown('p'), Shown('s'));
        var route = draft.MachineNumbers.Select(machine =>
            draft.MachineNames.ElementAtOrDefault(machine - 1) is { } name
                ? SafeText.Quoted(name)
                : Numbers.Count(machine)
        );
        string?[] parts =
        [
            Id is null ? null : $"id from {Id.Shown}",
            times.Length == 0 ? null
            : MachinesFrom is not null
                ? $"machines {RowList.Listed(route)} from {MachinesFrom.Shown}, with times from {times[0]}"
            : $"{(times.Length == 1 ? "machine" : "machines")} {RowList.Listed(times)}",
            setups.Length == 0 ? null : $"setups {RowList.Listed(MachinesFrom is null ? setups : setups[..1])}",
            .. columns
                .Where(it => ProblemFields.MachineOf(it.Key) == 0)
                .Select(it => $"{it.Key} from {it.Value.Heading.Shown}"),
            unit is null ? null : $"times in {unit.Value.Plural()}",
            Dates.Order is null
                ? null
                : $"dates with the {(Dates.Order == DateOrder.DayFirst ? "day" : "month")} first",
        ];
        var layout = Table.Layout switch
        {
            JobLayout.Rows => "one in each row",
            JobLayout.Columns => "one in each column",
            _ => "with a row for each operation",
        };
        var jobs = $"{Numbers.Count(draft.Jobs.Count)} {(draft.Jobs.Count == 1 ? "job" : "jobs")}";
        var source = Table.Grid.Sheet is { } sheet ? $"the sheet '{sheet}'" : "the table";
        string?[] sentences =
        [
            $"Read {source} as {jobs}, {layout}: {string.Join("; ", parts.OfType<string>())}.",
            ignored,
            .. Remarks,
        ];
        return string.Join(' ', sentences.OfType<string>()) + Table.Grid.OtherSheets;
    }
}
