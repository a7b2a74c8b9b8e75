extern alias Command;

using TimeBudget = Command::FlowShopMip.Cli.TimeBudget;

namespace FlowShopMip.Tests;

public class TimeBudgetTests
{
    private static readonly string[] ThreeFiles = [null, ".xlsx", ".html", ".svg"];

    [Theory]
    [InlineData(10, 4.7)]
    [InlineData(5000, 3.9)]
    [InlineData(20_000, 3.13)]
    public void WritingLeavesTheSolveMostOfTheTime(int jobs, double seconds) =>
        Assert.Equal(seconds, Budget(jobs, limit: 5).Options.TimeLimit.TotalSeconds, 0.01);

    [Theory]
    [InlineData(5000, 5, SolveStatus.Feasible, 3.9, true)]
    [InlineData(5000, 5, SolveStatus.Optimal, 3.9, false)]
    [InlineData(5000, 5, SolveStatus.Feasible, 0.2, false)]
    [InlineData(5000, 60, SolveStatus.Feasible, 59, false)]
    [InlineData(10, 1, SolveStatus.Feasible, 0.7, false)]
    public void AShortageIsToldOnlyIfItCutTheSolveShort(
        int jobs,
        int limit,
        SolveStatus status,
        double seconds,
        bool isTold
    )
    {
        var result = new SolveResult
        {
            Problem = ProblemNames.FlowShop,
            Method = "auto",
            Status = status,
            Seconds = seconds,
        };
        Assert.Equal(
            isTold
                ?
                [
                    "Time was short: of 5 s, reading took 0.3 s and 0.8 s were kept for writing. A higher --time-limit, or fewer outputs, may give a much better plan.",
                ]
                : [],
            Budget(jobs, limit).Shortage(result)
        );
    }

    [Fact]
    public void WritingThatCannotEndInTimeIsForetold()
    {
        Assert.Null(Budget(5000, limit: 5).Overrun);
        Assert.Contains("6 s past the time limit", Budget(20_000, limit: 5).Overrun);
    }

    private static TimeBudget Budget(int jobs, int limit) =>
        new(
            new() { TimeLimit = TimeSpan.FromSeconds(limit) },
            TimeSpan.FromSeconds(0.3),
            new FlowShopInstance([.. Enumerable.Range(0, jobs).Select(job => new ShopJob($"{job}", new decimal[20]))]),
            ThreeFiles
        );
}
