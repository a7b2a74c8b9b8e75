using FlowShopMip.Models;
using Newtonsoft.Json.Linq;

namespace FlowShopMip.Tests;

public class BackendOptionTests : InScratchFolder
{
    private static Instance Hard => Generated("flow-shop", 9, 0, ("machines", 6));

    [Theory]
    [InlineData("strong-mip", Backend.Scip, "limits/gap", "0.9")]
    [InlineData("strong-mip", Backend.Scip, "limits/absgap", "900")]
    [InlineData("strong-mip", Backend.Scip, "limits/solutions", "1")]
    [InlineData("strong-mip", Backend.Scip, "numerics/feastol", "0.001")]
    [InlineData("strong-mip", Backend.Highs, "mip_rel_gap", "0.9")]
    [InlineData("strong-mip", Backend.Highs, "mip_abs_gap", "900")]
    [InlineData("strong-mip", Backend.CpSat, "relative_gap_limit", "0.9")]
    [InlineData("strong-mip", Backend.CpSat, "fix_variables_to_their_hinted_value", "true")]
    [InlineData("interval-cp", Backend.CpSat, "absolute_gap_limit", "900")]
    [InlineData("interval-cp", Backend.CpSat, "fix_variables_to_their_hinted_value", "true")]
    public void AnOptionThatEndsTheSearchEarlyGivesNoProof(string method, Backend backend, string name, string value)
    {
        var shop = (FlowShopInstance)Hard;
        var options = new SolveOptions
        {
            Method = method,
            Backend = backend,
            Threads = 1,
            WarmStart = false,
            Start = shop.ScheduleInOrder(shop.JobIds),
            SolverOptions = new Dictionary<string, string> { [name] = value },
        };
        using var model = MipModel.Strong(shop, backend);
        var extended =
            method == "strong-mip"
                ? FlowShop.SolveModel(model, options)
                : FlowShop.SolveIntervalModel(ShopIntervalModel.Build(shop), options);
        foreach (var result in new[] { FlowShop.Solve(shop, options), extended })
        {
            Assert.Equal(SolveStatus.Feasible, result.Status);
            Assert.True(result.Bound <= FlowShop.Solve(shop).Objective);
        }
    }

    [Theory]
    [InlineData("strong-mip", Backend.Highs, "mip_rel_gap=0 threads=2")]
    [InlineData("strong-mip", Backend.Highs, "threads=3 mip_rel_gap=0")]
    [InlineData("strong-mip", Backend.Highs, "mip_rel_gap=0")]
    [InlineData("strong-mip", Backend.CpSat, "num_search_workers=2")]
    [InlineData("interval-cp", Backend.CpSat, "num_search_workers=2")]
    [InlineData("interval-cp", Backend.CpSat, "num_search_workers=1")]
    public void AnOptionThatPassesItsTrialLetsTheBackendProve(string method, Backend backend, string given)
    {
        var shop = Generated("flow-shop", 6, 0, ("machines", 4));
        AssertProves(Enumerate(shop), shop, With(method, backend, given));
    }

    [Theory]
    [InlineData("2,2,0.0001 1,3,0.0002 2,2,0 1,1,0.0001", 0)]
    [InlineData("1,2,0.0001 1,2,0.0001 3,3,0.0001 2,3,0.0002 2,3,0.0003", 1)]
    public void CbcPassesOverNoGainThatAProofMustSee(string jobs, double start)
    {
        var instance = Deteriorating(jobs, start);
        var (optimum, cold) = (Enumerate(instance).ToDouble(), new SolveOptions { WarmStart = false });
        using var model = MipModel.Strong(instance, Backend.Cbc);
        Assert.All(
            [
                FlowShop.SolveModel(model, cold),
                FlowShop.Solve(instance, cold with { Method = "strong-mip", Backend = Backend.Cbc }),
            ],
            result => Assert.Equal(optimum, result.Bound.Value.ToDouble(), 1e-9 * optimum)
        );
    }

    [Fact]
    public void OptionsThatCollideAreRefused() =>
        AssertRefused(
            () => FlowShop.Solve(Hard, With("strong-mip", Backend.CpSat, "num_workers=2 num_search_workers=2")),
            "together",
            "num_workers, num_search_workers"
        );

    [Theory]
    [InlineData("scip", "limits/nonsense=1")]
    [InlineData("scip", "limits/nodes=many")]
    [InlineData("highs", "nonsense=1")]
    [InlineData("highs", "mip_rel_gap=-1")]
    [InlineData("cp-sat", "nonsense=1")]
    [InlineData("cp-sat", "num_workers=-3")]
    [InlineData("cp-sat", "num_workers=1 relative_gap_limit:1")]
    [InlineData("cbc", "ratioGap=1")]
    public void AnUnknownOptionOrValueIsRefused(string backend, string option)
    {
        var run = FlowshopProcess(
            "solve",
            Sample("forge.json"),
            "--method",
            "strong-mip",
            "--backend",
            backend,
            "--solver-option",
            option,
            "--json"
        );
        Assert.Equal((2, ""), (run.Code, run.Output));
        Assert.Contains(backend, run.Errors);
    }

    [Theory]
    [InlineData("paper-mip", "scip", "SCIP Status")]
    [InlineData("paper-mip", "highs", "HiGHS")]
    [InlineData("paper-mip", "cbc", "CBC MILP")]
    [InlineData("paper-mip", "cp-sat", "CP-SAT")]
    [InlineData("interval-cp", "cp-sat", "CP-SAT")]
    public void TheLogGoesToStandardError(string method, string backend, string text)
    {
        var path = Save("shop.json", JsonOf(Versatile("1,2,3,4 5,3,2,6 4,4,1,7", Objective.Makespan)));
        var run = FlowshopProcess(
            "solve",
            path,
            "--method",
            method,
            "--backend",
            backend,
            "--solver-log",
            "--no-warm-start",
            "--json"
        );
        Assert.Equal("optimal", (string)JObject.Parse(run.Output)["status"]);
        Assert.Contains(text, run.Errors);
    }

    [Fact]
    public void AMethodWithoutABackendRefusesItsOptions() =>
        AssertRefused(() => FlowShop.Solve(Hard, new() { SolverLog = true }), "auto uses no backend", "strong-mip");

    [Fact]
    public void AnOrderOrAStoredResultIsTheStart()
    {
        var (path, stored) = (Save("shop.json", Generated("flow-shop", 12, 1)), PathOf("best.xlsx"));
        var best = JObject.Parse(Flowshop("solve", path, "--output", stored, "--json").Output);
        Assert.NotEqual((int)best["objective"], Unimproved());
        Assert.Equal((int)best["objective"], Unimproved("--start-from", stored));
        Assert.Equal((int)best["objective"], Unimproved("--start-order", string.Join(',', best["sequence"])));
        Assert.Contains(
            "--start-order: The order is not usable",
            Flowshop("solve", path, "--start-order", "J1").Errors
        );
        AssertRefused(() => FlowShop.Solve(Hard, new() { Start = new([]) }), "not a valid schedule", "missing");

        int Unimproved(params string[] start) =>
            (int)
                JObject.Parse(
                    Flowshop([
                        "solve",
                        path,
                        "--method",
                        "local-search",
                        "--iterations",
                        "0",
                        "--json",
                        .. start,
                    ]).Output
                )["objective"];
    }

    [Fact]
    public void TheModelCommandCountsFamiliesAndAgreesWithBound()
    {
        var path = Sample("machine-shop.json");
        var model = JObject.Parse(Flowshop("model", path, "--method", "paper-mip", "--json").Output);
        var bounds = JObject.Parse(Flowshop("bound", path, "--json").Output)["bounds"];
        Assert.Equal(
            (decimal)bounds.Single(bound => (string)bound["name"] == "paper-lp")["value"],
            (decimal)model["lpValue"]
        );
        Assert.Equal(97, model["rows"].Sum(family => (int)family["count"]));
        Assert.Equal(100, (int)model["variables"].Single(family => (string)family["name"] == "x_j_k")["integers"]);
        Assert.Matches(@"work_carried_k +9 ", Flowshop("model", path).Output);
    }

    [Theory]
    [MemberData(nameof(FormulationTests.Problems), MemberType = typeof(FormulationTests))]
    public void AStrongModelThatStopsEarlyStillReportsItsLpBound(string problem)
    {
        var instance = Generated(problem, 6, 0, ("max-time", 20));
        var options = new SolveOptions
        {
            Method = "strong-mip",
            Backend = Backend.Scip,
            SolverOptions = new Dictionary<string, string> { ["limits/totalnodes"] = "0" },
        };
        Assert.False(
            Agreement.Exceeds(FlowShop.Inspect(instance).LpValue.Value, FlowShop.Solve(instance, options).Bound.Value)
        );
    }

    [Fact]
    public void ARelaxationThatIsCutOffIsNotCalledOptimal()
    {
        using var model = MipModel.Strong(Shops.Plain(seed: 1, jobs: 8, machines: 4));
        var whole = FlowShop.SolveRelaxation(model);
        var stopped = Enumerable
            .Range(1, 60)
            .Select(steps => new Dictionary<string, string> { ["max_number_of_iterations"] = $"{2 * steps}" })
            .Select(limit => FlowShop.SolveRelaxation(model, new() { SolverOptions = limit }))
            .ToLookup(relaxation => relaxation.Status);
        Assert.NotEmpty(stopped[RelaxationStatus.Unknown]);
        Assert.All(stopped[RelaxationStatus.Optimal], relaxation => Assert.Equal(whole.Value, relaxation.Value, 1e-6));
    }

    private static SolveOptions With(string method, Backend backend, string given) =>
        new()
        {
            Method = method,
            Backend = backend,
            WarmStart = false,
            SolverOptions = given.Split(' ').Select(it => it.Split('=')).ToDictionary(it => it[0], it => it[1]),
        };
}
