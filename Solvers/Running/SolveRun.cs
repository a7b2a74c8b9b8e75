using System.Diagnostics;

namespace FlowShopMip.Solvers;

/// <summary>
/// What a method works with. Copies with fewer threads or less time share one <see cref="Standing"/>.
/// </summary>
internal sealed record SolveRun(Instance Instance, SolveOptions Options, Standing Standing)
{
    // Within what timers and waits accept.
    private static readonly TimeSpan LongestLimit = TimeSpan.FromDays(24);
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(0.5);

    public Catalog Catalog { get; init; } = Catalog.For(Instance);

    public int Threads { get; init; } = Options.Threads;

    /// <summary>Fires at the whole run's time limit, or when the user cancels.</summary>
    public CancellationToken Token { get; init; }

    public TimeSpan Remaining => TimeSpan.FromTicks(Math.Max(0, -Stopwatch.GetElapsedTime(Deadline).Ticks));

    public bool IsOutOfTime => Token.IsCancellationRequested || Stopwatch.GetTimestamp() >= Deadline;

    public bool ShouldStop => Standing.IsProved || Standing.IsInfeasible || IsOutOfTime;

    private long Deadline { get; init; } = After(Options.TimeLimit < LongestLimit ? Options.TimeLimit : LongestLimit);

    /// <summary>The same run, ending after this fraction of the time that is left.</summary>
    public SolveRun Share(double fraction) => this with { Deadline = After(Remaining * fraction) };

    /// <summary>The same run, ending after so many seconds at most.</summary>
    public SolveRun For(double seconds) =>
        seconds < Remaining.TotalSeconds ? this with { Deadline = After(TimeSpan.FromSeconds(seconds)) } : this;

    /// <summary>The same run, with a moment more if its time is up, to check what a backend has just found.</summary>
    public SolveRun Overtime() =>
        this with
        {
            Token = default,
            Deadline = After(IsOutOfTime || Remaining < Moment ? Moment : Remaining),
        };

    /// <summary>The same run on a solver that the user's parameters are not meant for.</summary>
    public SolveRun WithoutParameters() =>
        this with
        {
            Options = Options with { SolverOptions = new SolveOptions().SolverOptions },
        };

    /// <summary>The same run for a side solve, which is not logged either.</summary>
    public SolveRun Untuned() => (this with { Options = Options with { SolverLog = false } }).WithoutParameters();

    /// <summary>The seed of one thread's random choices.</summary>
    public long SeedOf(int worker) => ((long)Options.Seed << 16) + worker;

    public void Offer(ReadOnlySpan<int> plan) => Standing.Offer(plan);

    private static long After(TimeSpan time) =>
        Stopwatch.GetTimestamp() + (long)(time.TotalSeconds * Stopwatch.Frequency);
}
