using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// One operation's times, its choice of a machine, and the downtime there. Like machines share a calendar's literals.
/// </summary>
internal sealed class OperationIntervals
{
    private readonly ShopVariables variables;
    private readonly Dictionary<int, BoolVar> choices = [];
    private readonly Dictionary<int, IntVar> working = [];

    /// <param name="variables">The model's.</param>
    /// <param name="operation">The operation.</param>
    /// <param name="groups">The like machines that can take it.</param>
    /// <param name="downtime">By machine.</param>
    /// <param name="isPooled">Whether its machine is chosen only after the solve.</param>
    /// <param name="isOpen">Whether a user adds constraints. A head would then pass for a date of theirs.</param>
    public OperationIntervals(
        ShopVariables variables,
        StageOperation operation,
        int[][] groups,
        DowntimeLiterals?[] downtime,
        bool isPooled,
        bool isOpen
    )
    {
        (this.variables, Operation) = (variables, operation);
        var (model, stations, j) = (variables.Model, variables.Shop.Machines, operation.Job);
        Start = variables.Between(
            $"start_{operation.Name}",
            isOpen ? 0 : operation.Head,
            operation.LatestEnd - operation.Shortest,
            it => operation.In(it).Start
        );
        End = variables.Between(
            $"end_{operation.Name}",
            isOpen ? 0 : operation.EarliestEnd,
            operation.LatestEnd,
            it => operation.In(it).End
        );
        Rank = operation.MayBeEmpty
            ? variables.Integer($"rank_{operation.Name}", variables.Shop.OperationCount, it => operation.In(it).Rank)
            : null;
        if (!isPooled && operation.Machines.Length > 1)
        {
            choices = operation.Machines.ToDictionary(
                i => i,
                i => variables.Boolean($"runs_{Name(i, j)}", it => it.On(i, j) is not null)
            );
            model.AddExactlyOne(choices.Values);
        }

        Length =
            operation.Shortest
            + LinearExpr.Sum(choices.Select(it => (stations[it.Key].P[j] - operation.Shortest) * it.Value));
        MaySplit = Array.Exists(operation.Machines, i => stations[i].MaySplit(j));
        IsInterruptible = Array.Exists(operation.Machines, i => stations[i].MaySplit(j) && downtime[i] is not null);
        model.Add(IsInterruptible ? End >= Start + Length : End == Start + Length);
        foreach (var group in groups)
        {
            AddDowntime(group, downtime[group[0]], groups.Length == 1);
        }
    }

    public StageOperation Operation { get; }

    public IntVar Start { get; }

    public IntVar End { get; }

    /// <summary>Orders the operations of no length that tie. Null if it is never one of those.</summary>
    public IntVar? Rank { get; }

    /// <summary>Its time on the machine that it gets.</summary>
    public LinearExpr Length { get; }

    public bool MaySplit { get; }

    /// <summary>Whether it may be split before the horizon.</summary>
    public bool IsInterruptible { get; }

    /// <summary>A literal for each machine, or none if there is no choice.</summary>
    public IReadOnlyDictionary<int, BoolVar> Choices => choices;

    /// <summary>Of a machine that can take it: whether it does, or null if that is sure.</summary>
    public BoolVar? RunsOn(int i) => choices.GetValueOrDefault(i);

    /// <summary>Its start if it runs on the machine: in working time if work resumes there.</summary>
    public IntVar StartOn(int i) => working.GetValueOrDefault(i, Start);

    /// <summary>condition ⇒ start ≥ the other's end, and if both can be empty also a higher rank</summary>
    public void Follow(OperationIntervals first, params ILiteral?[] conditions)
    {
        variables.Model.Add(Start >= first.End).When(conditions);
        if (Rank is not null && first.Rank is not null)
        {
            variables.Model.Add(Rank > first.Rank).When(conditions);
        }
    }

    private void AddDowntime(int[] group, DowntimeLiterals? downtime, bool isSure)
    {
        if (downtime is null && !IsInterruptible)
        {
            return;
        }

        var (j, runs) = (Operation.Job, isSure ? null : RunsOnAny(group));
        if (downtime is { Resumes: true })
        {
            var start = downtime.TieOperation(j, Start, End, it => Operation.In(it, group), runs);
            Array.ForEach(group, i => working[i] = start);
            return;
        }

        var p = variables.Shop.Machines[group[0]].P[j];
        variables.Model.Add(End == Start + p).When(runs);
        downtime?.KeepInOneGap(Start, p, runs);
    }

    private BoolVar RunsOnAny(int[] group)
    {
        if (group is [var only])
        {
            return choices[only];
        }

        var runs = variables.Boolean(
            $"runs_like_{Name(group[0], Operation.Job)}",
            it => Operation.In(it, group) is not null
        );
        variables.Model.AddExactlyOne([.. group.Select(i => choices[i]), runs.Not()]);
        return runs;
    }
}
