using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

public class ConvertTests : ReadingTests
{
    private const string Week = "starts-at 2026-03-02T06:00|open Mon-Fri 06:00-22:00";

    private static readonly Dictionary<string, string> OptionsOfSamples = new()
    {
        ["week.xlsx"] = Week,
        ["boards.xlsx"] = Week + "|stage Place=Line A,Line B|parallel Test:3",
    };

    public static TheoryData<string> Samples =>
        [
            .. Directory
                .GetFiles(Sample(""))
                .Where(path => Path.GetExtension(path) != ".sbatch")
                .Select(Path.GetFileName)
                .Order(),
        ];

    [Theory]
    [MemberData(nameof(Samples))]
    public void EverySampleSolvesAlikeOnceConverted(string name) =>
        AssertConverts(
            ReadFile(Sample(name), With(OptionsOfSamples.GetValueOrDefault(name, "")) with { Strict = true })
        );

    [Theory]
    [InlineData("Job,Saw (h),Paint (h)\na,1,2\nb,3,1", "", "job-count-maintenance")]
    [InlineData("Job,Saw,Paint\na,1:10,0:20\nb,0:45,2:00", "unit h", "job-count-maintenance")]
    [InlineData("Job,Saw,Drill,Paint\na,1,5,2\nb,3,4,1", "machines Paint,Saw", "job-count-maintenance")]
    [InlineData("Job,Saw,Paint,Rate\na,1,2,0.000012\nb,3,1,0.2", "column rate=Rate", "deteriorating-jobs")]
    [InlineData("Job,Saw,Paint\na,1,2\nb,3,1", "problem flow-shop", "flow-shop")]
    [InlineData(
        "Job,Saw (h),Paint (h),Release,Due\na,1,2,2026-03-01,2026-03-02 08:20\nb,3,1,,2026-03-02",
        Week + "|open Paint=Fri 22:00-02:00,02:30-06:00|closed Saw=2026-03-03|changeover 0.5",
        "flow-shop"
    )]
    [InlineData("Job,Saw (h),Paint (h),Due\na,9,20,2026-03-02\nb,8,11,2026-03-03", Week, "flow-shop")]
    public void NamesUnitsAndDatesSurvive(string table, string options, string problem)
    {
        var instance = Read(table, With(options));

        AssertConverts(instance);
        Assert.Equal(problem, instance.Problem);
        Assert.Contains("\"name\": \"Paint\"", File.ReadAllText(PathOf("shop.json")));
    }

    [Fact]
    public void AStoredPapersProblemKeepsItsMachinesNames()
    {
        var path = Path.Combine(Root, "Tests", "Fixtures", "v1-named-machines", "stops.json");
        var instance = InstanceFile.Read(path);

        Converting.AssertSolvesAlike(instance, path);
        Assert.Equal(
            (ProblemNames.FlexibleMaintenance, TimeUnit.Hour, "Saw", "Paint"),
            (instance.Problem, instance.Unit.Value, Timetable.NameOf(instance, 1), Timetable.NameOf(instance, 2))
        );

        // A study's rows know the instance by this text, which never had the names.
        Assert.DoesNotContain("Saw", JsonOf(instance));
    }

    [Fact]
    public void TheTextShowsJobsRulesAndAWeek()
    {
        var shop = Read(
            """
            {"calendar": {"startsAt": "2026-03-02T06:00", "unit": "h", "closed": ["Saw=2026-04-03"],
                          "open": ["Mon-Fri 06:00-14:00", "Mon-Fri 14:00-18:00", "Paint=Sun,Mon 22:00-06:00"]},
             "machines": [{"name": "Saw", "downtime": [{"start": 2, "end": 3, "every": 24}], "resume": false},
                          {"name": "Paint", "maintenance": {"every": 2, "duration": 1}, "changeover": {"red": {"blue": 2}}}],
             "jobs": [{"id": "a\u001b", "p": [1, 2], "setup": [0, 0.5], "due": "2026-03-03", "family": "red"},
                      {"id": "b", "p": [3, 4], "release": "2026-03-01T10:00", "weight": 2, "family": "blue"}]}
            """
        );

        var text = Squeezed(Text(shop.ToReport().WriteText));

        Assert.DoesNotContain('\u001b', text);
        Assert.All(
            [
                "Minimises|weighted total tardiness\nUnit|hours\nStarts|Mon 2026-03-02 06:00",
                "Job|Saw|Paint setup|Paint|Release|Due|Weight|Family\n",
                "|1|0.5|2|Tue 2026-03-03 24:00|1|red\nb|3|4|Sun 2026-03-01 10:00|2|blue",
                "Saw|4|from Mon 2026-03-02 08:00 to Mon 2026-03-02 09:00, every 24 h|none: work waits",
                "Paint|6.5|by table|stops for 1 h after every 2 jobs",
                "red|0|2\nblue|0|0",
                "Fri|06:00-18:00|12\nSat|closed|0",
                "Mon|00:00-06:00, 22:00-24:00|8\nTue|00:00-06:00|6\nWed|closed|0",
                "Sun|22:00-24:00|2",
                "Fri 2026-04-03 00:00|Fri 2026-04-03 24:00|Saw",
            ],
            (string part) => Assert.Contains(part, text)
        );
    }

    [Fact]
    public void ALongTableShowsItsStartAndItsEnd()
    {
        var shop = new FlowShopInstance(
            Vectors.Of(1000, job => new ShopJob($"J{job + 1}", Vectors.Of(30, machine => (decimal)machine + 1)))
        );

        var jobs = shop.ToReport().Tables[0];

        Assert.Equal(
            (61, "J45", "…", "J1000"),
            (jobs.Rows.Count, jobs.Rows[44][0], jobs.Rows[45][0], jobs.Rows[^1][0])
        );
        Assert.Equal(["9", "…", "28", "29", "30"], jobs.Rows[0].TakeLast(5));
        Assert.Contains("of 1,000 jobs, and the first 9 and the last 3 of 30 machines", jobs.Note);
    }

    [Fact]
    public void TheCommandKeepsAShopWithItsOptions()
    {
        string[] shop = [Sample("week.xlsx"), "--starts-at", "2026-03-02T06:00", "--open", "Mon-Fri 6-22"];

        var converted = Flowshop(["convert", .. shop, "--changeover", "Paint:1", "--output", "shop.json", "--json"]);
        var again = Flowshop("convert", "shop.json", "--output", "shop.json");

        Assert.Equal((0, File.ReadAllText(PathOf("shop.json"))), (converted.Code, converted.Output));
        AssertProves(19m, InstanceFile.Read(PathOf("shop.json")), new());
        Assert.Equal(2, again.Code);
        Assert.Contains("would replace an input", again.Errors);
    }

    [Theory]
    [InlineData("convert")]
    [InlineData("solve")]
    public void StrictRefusesWhatIsOnlyWarnedOfOtherwise(string command)
    {
        string[] line = [command, Sample("week.xlsx"), "--starts-at", "2026-03-02", "--open", "09:00-05:00"];

        var (lenient, strict) = (Flowshop(line), Flowshop([.. line, "--strict"]));

        Assert.Equal((0, 2, ""), (lenient.Code, strict.Code, strict.Output));
        Assert.All([lenient.Output, strict.Errors], (string text) => Assert.Contains("through the night", text));
    }

    private static string Squeezed(string text) => Regex.Replace(text.ReplaceLineEndings("\n"), "  +", "|");

    private void AssertConverts(Instance instance)
    {
        InstanceFile.Write(instance, PathOf("shop.json"));
        Converting.AssertSolvesAlike(instance, PathOf("shop.json"));
    }
}
