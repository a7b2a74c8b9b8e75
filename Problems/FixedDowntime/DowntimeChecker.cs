namespace FlowShopMip.Problems;

internal sealed class DowntimeChecker(FixedDowntimeInstance instance) : SequencedChecker(instance)
{
    private readonly Downtime down = instance.Downtime;

    protected override bool Allows(EntryKind kind) =>
        kind is EntryKind.Operation or EntryKind.Setup or EntryKind.Downtime;

    protected override void CheckWork(int job, int machine)
    {
        var times = instance.Jobs[job];
        var operation = Jobs[job].Operation(machine);
        CheckResumable(operation, machine == 1 ? times.P1 : times.P2);

        var setupLength = machine == 1 ? times.Setup1 : times.Setup2;
        if (Jobs[job].Find(EntryKind.Setup, machine) is { } setup)
        {
            CheckResumable(setup, setupLength);
            if (setup.End > operation.Start)
            {
                Report(
                    $"Job '{Id(job)}' starts on machine {machine} at {operation.Start}, before its setup ends at "
                        + $"{setup.End}."
                );
            }
        }
        else if (setupLength > 0)
        {
            Report($"The setup of job '{Id(job)}' on machine {machine} is missing.");
        }
    }

    // The instance fixes the downtime, so a timeline may leave it out but may not move it.
    protected override void CheckStops(int[] order)
    {
        foreach (var stop in Stops.Where(s => s.Machine != down.Machine || s.Start != down.Start || s.End != down.End))
        {
            Report(
                $"The timeline has machine {stop.Machine} down from {stop.Start} to {stop.End}, but the instance "
                    + $"has machine {down.Machine} down from {(Quantity)down.Start} to {(Quantity)down.End}."
            );
        }
    }

    private void CheckResumable(WorkSpan work, Quantity length)
    {
        var onDownMachine = work.Machine == down.Machine;
        if (
            onDownMachine
            && work.Pieces is [var first, var second]
            && first.End == down.Start
            && second.Start == down.End
        )
        {
            var worked = first.End - first.Start + (second.End - second.Start);
            if (worked != length)
            {
                Report($"The two parts of {Describe(first)} add up to {worked}, but it takes {length}.");
            }

            return;
        }

        CheckUninterrupted(work, length);
        var clash = work.Pieces.Find(piece =>
            piece.Start < piece.End && piece.Start < down.End && piece.End > down.Start
        );
        if (onDownMachine && down.Start < down.End && clash is not null)
        {
            Report(
                $"Machine {down.Machine} is down from {(Quantity)down.Start} to {(Quantity)down.End}, yet runs "
                    + $"{Describe(clash)} from {clash.Start} to {clash.End}."
            );
        }
    }
}
