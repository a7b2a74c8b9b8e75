namespace FlowShopMip.Problems;

/// <summary>Adds the rules of the same-order problems: operation k on machine k, and one order on all.</summary>
internal abstract class SequencedChecker(SequencedInstance instance) : TimelineChecker(instance)
{
    protected sealed override void CheckProblemRules()
    {
        var common = Order();
        for (var machine = 1; machine <= MachineCount; machine++)
        {
            var order = Array.FindAll(common, job => Jobs[job].Has(machine));
            foreach (var job in order)
            {
                CheckPlace(Jobs[job].Find(EntryKind.Setup, machine), machine);
                CheckPlace(Jobs[job].Operation(machine), machine);
            }

            CheckMachine(machine, order);
            CheckTurns(order, machine);
        }
    }

    protected virtual int[] Order() => JobSpans.CommonOrder(Jobs);

    /// <summary>Checks how long the work on one machine lasts, and its stops, given the jobs that visit it.</summary>
    protected abstract void CheckMachine(int machine, int[] order);

    private void CheckPlace(WorkSpan? work, int machine)
    {
        for (var index = 0; index < work?.Pieces.Count; index++)
        {
            if (work.Pieces[index] is var piece && piece.Machine != machine)
            {
                Report($"Machine {piece.Machine} runs {Describe(piece)}, which belongs on machine {machine}.");
                return;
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
                var first = Enumerable.Range(1, machine).First(it => Jobs[earlier].Has(it) && Jobs[later].Has(it));
                Report(
                    $"Job '{Id(later)}' follows job '{Id(earlier)}' on machine {first}, so it must wait for it on "
                        + $"{(MachineCount == 2 ? "both" : "all")} machines, but it takes machine {machine} at "
                        + $"{Jobs[later].TurnStart(machine)}, before {Jobs[earlier].Operation(machine).End}."
                );
            }
        }
    }
}
