using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>A job whose operation on machine k, started at time t, takes Pk + Rate · t.</summary>
/// <param name="Id">A unique name.</param>
/// <param name="P1">Time on machine 1 if started at time 0.</param>
/// <param name="P2">Time on machine 2 if started at time 0.</param>
/// <param name="Rate">Extra time for each unit of time before the operation starts.</param>
public sealed record DeterioratingJob(string Id, double P1, double P2, double Rate);

/// <summary>
/// Least makespan when jobs take longer the later they start (Jafari et al., 2016). Times are doubles, and optimal
/// means within a relative 1e-9 of the best schedule that has one common order.
/// </summary>
public sealed class DeterioratingJobsInstance : SequencedInstance
{
    private const double MaxDecimalExponent = 300;
    private const double SmallestPositiveValue = 1e-100;

    /// <summary>Creates an instance whose machines are free from <paramref name="start"/>.</summary>
    /// <exception cref="InputException">A value is negative, or times could grow past the range of a double.</exception>
    public DeterioratingJobsInstance(IReadOnlyList<DeterioratingJob> jobs, double start = 0, string? name = null)
        : base(name, [.. jobs.Select(job => job.Id)])
    {
        Jobs = [.. jobs];
        Start = Require(null, "start", start);
        Shop = new(new double[JobCount], new double[JobCount], new double[JobCount], Start);
        double total = Start,
            exponent = 0,
            steepest = 0;
        for (var job = 0; job < JobCount; job++)
        {
            total += Shop.P1[job] = Require(job, "p1", Jobs[job].P1);
            total += Shop.P2[job] = Require(job, "p2", Jobs[job].P2);
            Shop.Rate[job] = Require(job, "rate", Jobs[job].Rate);
            exponent += Math.Log10(1 + Shop.Rate[job]);
            steepest = Math.Max(steepest, Shop.Rate[job]);
        }

        // The longest path meets every job once and one job twice.
        exponent += Math.Log10(1 + steepest) + Math.Log10(Math.Max(1, total));
        if (exponent > MaxDecimalExponent)
        {
            throw new InputException(
                null,
                "jobs",
                Invariant($"times could deteriorate to 1e{exponent:F0}, beyond the range of a double ")
                    + Invariant($"(the limit is 1e{MaxDecimalExponent}); use fewer jobs or lower rates.")
            );
        }
    }

    /// <inheritdoc />
    public override string Problem => ProblemNames.DeterioratingJobs;

    /// <inheritdoc />
    public override Objective Objective => Objective.Makespan;

    /// <summary>The jobs, in the order given.</summary>
    public IReadOnlyList<DeterioratingJob> Jobs { get; }

    /// <summary>When both machines become free.</summary>
    public double Start { get; }

    internal DeterioratingShop Shop { get; }

    internal override bool HasExactCosts => false;

    internal override Cost Evaluate(ReadOnlySpan<int> plan) =>
        SequencedShop.Evaluate<DeterioratingShop, DeterioratingState>(Shop, plan);

    internal override Schedule Timeline(ReadOnlySpan<int> plan)
    {
        var entries = new List<ScheduleEntry>(2 * JobCount);
        var state = Shop.Start;
        foreach (var job in plan)
        {
            var next = Shop.Append(state, job);
            entries.Add(Operation(job, 1, state.M1, next.M1));
            entries.Add(Operation(job, 2, Math.Max(next.M1, state.M2), next.M2));
            state = next;
        }

        return new(entries);
    }

    internal ScheduleEntry Operation(int job, int machine, double start, double end) =>
        new(EntryKind.Operation, machine, Quantity.FromDouble(start), Quantity.FromDouble(end), JobIds[job], machine);

    private protected override TimelineChecker CreateChecker() => new DeterioratingChecker(this);

    private static double Require(int? job, string field, double value) =>
        value switch
        {
            0 => 0,
            >= SmallestPositiveValue and <= double.MaxValue => value,
            > 0 and < SmallestPositiveValue => throw new InputException(
                job,
                field,
                Invariant($"{value} is too small to compute with; use 0.")
            ),
            < 0 => throw new InputException(job, field, Invariant($"{value} is negative; it must be zero or more.")),
            _ => throw new InputException(job, field, Invariant($"{value} is not a finite number.")),
        };
}
