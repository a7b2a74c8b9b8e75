using FlowShopMip.Problems;
using Google.OrTools.Sat;
using static FlowShopMip.Models.ShopVariables;

namespace FlowShopMip.Models;

/// <summary>
/// One machine of a stage: the turns of the jobs that choose it do not overlap. Changeovers and stops put them in a
/// circuit.
/// </summary>
internal sealed class ChosenTurns : Successions
{
    private readonly Dictionary<int, OperationIntervals> operations;
    private readonly CpModel model;
    private readonly Station station;

    /// <param name="variables">The model's.</param>
    /// <param name="i">The machine.</param>
    /// <param name="own">The operations that it can take, at least one.</param>
    /// <param name="downtime">Null if it is never closed by the horizon.</param>
    /// <param name="hasStops">Whether its stops are modelled.</param>
    public ChosenTurns(
        ShopVariables variables,
        int i,
        OperationIntervals[] own,
        DowntimeLiterals? downtime,
        bool hasStops
    )
        : base(variables, i, Array.ConvertAll(own, it => it.Operation.Job), $"_m{i + 1}")
    {
        (model, station) = (variables.Model, variables.Shop.Machines[i]);
        operations = own.ToDictionary(it => it.Operation.Job);
        Stops = hasStops ? StopLiterals.Of(variables, this, i) : null;
        var preparations = new Preparations(variables, this, i, Stops);
        var hasPieces = downtime is { Resumes: false };
        var turns = Jobs.ToDictionary(
            j => j,
            j =>
                hasPieces
                    ? preparations.UnbrokenTurnBefore(StartOf(j), j, downtime!)
                    : preparations.Compact(preparations.TurnBefore(StartOf(j), j), j)
        );
        var isCircuit = station.Changeovers is not null || Stops is not null;
        foreach (var j in Jobs)
        {
            model.Add(turns[j] >= 0).When(Runs(j));
            foreach (var a in isCircuit ? Others(j) : [])
            {
                model.Add(turns[j] >= EndOf(a)).OnlyEnforceIf(Next(a, j));
            }
        }

        // Beside a circuit this is implied, and lets CP-SAT reason about the machine's load.
        model.AddNoOverlap(
            Jobs.Where(j => station.P[j] > 0)
                .Select(j =>
                    hasPieces && !isCircuit && station.Setup[j] > 0
                        ? Held(j, turns[j])
                        : Fixed(j, hasPieces ? 0 : station.Setup[j])
                )
                .ToArray()
        );
        foreach (var j in Jobs.Where(j => !isCircuit && station.P[j] == 0))
        {
            OrderEmpty(j, turns);
        }
    }

    /// <summary>Whether it stops before each job, or null if its stops are not modelled.</summary>
    public Dictionary<int, BoolVar>? Stops { get; }

    public override ILiteral? Runs(int job) => operations[job].RunsOn(Machine);

    /// <summary>
    /// next[a,b] ⇒ position[b] = position[a] + 1, and it is 0 for the first job and those of other machines
    /// </summary>
    protected override Dictionary<int, IntVar> AddPositions()
    {
        var positions = Jobs.ToDictionary(j => j, NewPosition);
        foreach (var (j, position) in positions)
        {
            model.Add(position == 0).OnlyEnforceIf([.. Others(j).Select(a => Next(a, j).Not())]);
            foreach (var a in Others(j))
            {
                model.Add(position == positions[a] + 1).OnlyEnforceIf(Next(a, j));
            }
        }

        return positions;
    }

    // Working time stands still in a downtime, where operations of no length must still keep their order.
    protected override void AddSuccession(int a, int b, BoolVar arc)
    {
        if (station.P[a] == 0 || station.P[b] == 0)
        {
            operations[b].Follow(operations[a], arc);
        }
    }

    private IntVar StartOf(int j) => operations[j].StartOn(Machine);

    private LinearExpr EndOf(int j) => StartOf(j) + station.P[j];

    private IntervalVar Fixed(int j, long setup) =>
        Runs(j) is { } runs
            ? model.NewOptionalFixedSizeIntervalVar(StartOf(j) - setup, setup + station.P[j], runs, Name(Machine, j))
            : model.NewFixedSizeIntervalVar(StartOf(j) - setup, setup + station.P[j], Name(Machine, j));

    /// <summary>A turn that a downtime may draw out between its setup and its operation.</summary>
    private IntervalVar Held(int j, LinearExpr turn)
    {
        var (name, least) = (Name(Machine, j), station.Setup[j] + station.P[j]);
        var length = Variables.Between(
            $"held_{name}",
            least,
            Math.Max(least, Variables.Horizon),
            it => it.On(Machine, j) is { } visit ? visit.End - visit.Setup.End + visit.Setup.Length : least
        );
        return Runs(j) is { } runs
            ? model.NewOptionalIntervalVar(turn, length, EndOf(j), runs, name)
            : model.NewIntervalVar(turn, length, EndOf(j), name);
    }

    /// <summary>An operation of no length takes its turn before or after each other one.</summary>
    private void OrderEmpty(int j, Dictionary<int, LinearExpr> turns)
    {
        foreach (var a in Others(j).Where(a => station.P[a] > 0 || a < j))
        {
            var isBefore = Variables.Boolean(
                $"j{a + 1}_before_{Name(Machine, j)}",
                it => it.On(Machine, a)?.Place < it.On(Machine, j)?.Place
            );
            foreach (var (first, second, isSo) in new[] { (a, j, isBefore), (j, a, isBefore.Not()) })
            {
                model.Add(turns[second] >= EndOf(first)).When(isSo, Runs(a), Runs(j));
                operations[second].Follow(operations[first], isSo, Runs(a), Runs(j));
            }
        }
    }
}
