namespace FlowShopMip.Problems;

/// <summary>Adds the rules of the same-order problems: operation k on machine k, and one order on both.</summary>
internal abstract class SequencedChecker(SequencedInstance instance) : TimelineChecker(instance)
{
    private static readonly EntryKind[] WorkKinds = [EntryKind.Setup, EntryKind.Operation];

    protected sealed override void CheckProblemRules()
    {
        var order = JobSpans.CommonOrder(Jobs);
        for (var machine = 1; machine <= 2; machine++)
        {
            foreach (var job in order)
            {
                CheckMachine(job, machine);
                CheckWork(job, machine);
            }

            CheckTurns(order, machine);
        }

        CheckStops(order);
    }

    /// <summary>Checks how long one job's work on one machine lasts.</summary>
    protected abstract void CheckWork(int job, int machine);

    protected virtual void CheckStops(int[] order) { }

    private void CheckMachine(int job, int machine)
    {
        foreach (var kind in WorkKinds)
        {
            if (
                Jobs[job]
                    .Find(kind, machine)
                    ?.Pieces.Find(machine == 1 ? piece => piece.Machine != 1 : piece => piece.Machine != 2) is
                { } stray
            )
            {
                Report($"Machine {stray.Machine} runs {Describe(stray)}, which belongs on machine {machine}.");
            }
        }
    }

    private void CheckTurns(int[] order, int machine)
    {
        for (var position = 1; position < order.Length; position++)
        {
            var (earlier, later) = (order[position - 1], order[position]);
            if (IsBefore(Jobs[later].TurnStart(machine), Jobs[earlier].Operation(machine).End))
            {
                Report(
                    $"Job '{Id(later)}' follows job '{Id(earlier)}' on machine 1, so it must wait for it on both "
                        + $"machines, but it takes machine {machine} at {Jobs[later].TurnStart(machine)}, before "
                        + $"{Jobs[earlier].Operation(machine).End}."
                );
            }
        }
    }
}
