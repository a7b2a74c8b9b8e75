using System.IO.Compression;
using System.Text;

namespace FlowShopMip.Tests;

public class InstanceFileTests : InScratchFolder
{
    private const string Taillard =
        "number of jobs, number of machines, initial seed, upper bound and lower bound :\n 3 3 1 9 9\nprocessing times :\n 1 2 3\n 4 5 6\n 7 8 9\n";
    private const string Vrf = "3 3\n0 1 1 4 2 7\n0 2 1 5 2 8\n0 3 1 6 2 9\n";
    private const string Fjs = "2 2 1.5\n2 2 1 3 2 4 1 2 5\n2 1 1 6 2 1 7 2 8\n";

    public static TheoryData<string> Problems => Labels();

    [Theory]
    [MemberData(nameof(Problems))]
    public void AWrittenInstanceReadsBackTheSame(string problem) =>
        Assert.All(
            Awkward(problem, 30, 4, 2),
            drawn =>
            {
                InstanceFile.Write(drawn.Instance, PathOf("instance.json"));
                Assert.Equal(drawn.Optimum, Enumerate(InstanceFile.Read(PathOf("instance.json"))));
                Assert.Equal(JsonOf(drawn.Instance), JsonOf(InstanceFile.Read(PathOf("instance.json"))));
            }
        );

    [Fact]
    public void JsonToleratesCaseEncodingsAndComments()
    {
        var text =
            "// plan\r\n{\"PROBLEM\": \"Flexible-Maintenance\", \"work_limit\": 1.2e2, \"MaintenanceDuration\": 5,\r\n \"Jobs\": [{\"P1\": 99999999.9999, \"p2\": 2, \"Due\": -3},]}";
        Assert.Equal(
            JsonOf(Flexible("99999999.9999,2,-3", 120, 5)),
            JsonOf(InstanceFile.Read(Save("shop.json", text, Encoding.Unicode)))
        );
    }

    [Fact]
    public void OptionsOverrideAFile()
    {
        Assert.Equal(
            999,
            (
                (FlexibleMaintenanceInstance)InstanceFile.Read(Sample("machine-shop.json"), new() { WorkLimit = 999 })
            ).WorkLimit
        );
        Assert.Equal(
            Objective.MeanFlowTime,
            InstanceFile.Read(Sample("lo-makespan.json"), new() { Objective = Objective.MeanFlowTime }).Objective
        );
        AssertRefused(
            () => InstanceFile.Read(Sample("forge.json"), new() { WorkLimit = 9 }),
            "--work-limit does not fit"
        );
    }

    [Theory]
    [InlineData("{\"jobs\": [{\"p1\": 1, \"p2\": 2}],\n \"workLimt\": 3}", "line 2", "Did you mean 'workLimit'")]
    [InlineData("{\"jobs\": [{\"p1\": 1}]}", "job 1, p2", "missing")]
    [InlineData(
        "{\"jobs\": [{\"p1\": 1, \"p2\": 2},\n{\"p1\": -1, \"p2\": 2}]}",
        "line 2, column 9, job 2, p1",
        "negative"
    )]
    [InlineData("{\"jobs\": [{\"p1\": 1, \"P1\": 3, \"p2\": 2}]}", "P1", "twice")]
    [InlineData("{\"jobs\": [{\"p1\": NaN, \"p2\": 2}]}", "job 1, p1", "not a finite number")]
    [InlineData("{\"jobs\": [{\"p1\": 1e-40, \"p2\": 2}]}", "job 1, p1", "four decimal places")]
    [InlineData("{\"jobs\": [{\"p1\": \"1,234\", \"p2\": 2}]}", "job 1, p1", "decimal point")]
    [InlineData("{\"version\": 2, \"jobs\": [], \"newField\": 1}", "version", "later release")]
    [InlineData("{\"jobs\": [{\"p1\": 1 \"p2\": 2}]}", "line 1", "not valid JSON")]
    [InlineData("{\"jobs\": [{\"p1\": 1, \"p2\": 2}]} {}", "line 1", "not valid JSON")]
    [InlineData("{\"jobs\": []}", "jobs", "give 1 to")]
    [InlineData(" ", "bad.json", "empty")]
    [InlineData("3 2\n1 2 3\n4 5\n", "line 3", "a time for each job")]
    [InlineData("3 2\n1 2 3\n", "line 1", "the file ends")]
    [InlineData("3 2\n1 2 3\n4 5x 6\n", "line 3, number 2", "not a finite number")]
    [InlineData("1 3 1\n2 1 1 5 1 3 5\n", "3 machines", "exactly two machines")]
    [InlineData("1 2 1\n3 1 1 5 1 2 5 1 1 5\n", "line 2", "3 operations")]
    public void BadFilesAreRefusedWithPlaceAndCause(string text, string place, string cause) =>
        AssertRefused(() => InstanceFile.Read(Save("bad.json", text)), place, cause);

    [Theory]
    [InlineData(Taillard, null)]
    [InlineData("3 3\r\n1 2 3\r\n4 5 6\r\n7 8 9", null)]
    [InlineData(Vrf, null)]
    [InlineData("2 3\n1 1\n1 1\n1 1\n" + Taillard, 2)]
    public void FlowShopBenchmarksAreToldApartByContent(string text, int? number) =>
        Assert.Equal(
            JsonOf(JobCount("7,1 8,2 9,3")),
            JsonOf(InstanceFile.Read(Save("x.txt", text), new() { Machines = (3, 1), InstanceNumber = number }))
        );

    [Theory]
    [InlineData(Fjs)]
    [InlineData("2 2\n2 2 0 3 1 4 1 1 5\n2 1 0 6 2 0 7 1 8\n")]
    public void FjsplibIsReadWithMachinesFromZeroOrOne(string text) =>
        Assert.Equal(
            [new("J1", 3, 4, null, 5), new("J2", 6, null, 7, 8)],
            ((VersatileMachinesInstance)InstanceFile.Read(Save("x.txt", text))).Jobs
        );

    [Fact]
    public void LimitsAreRefused()
    {
        using (var huge = File.Create(PathOf("huge.csv")))
        {
            huge.SetLength((64 << 20) + 1);
        }

        using (var archive = ZipFile.Open(PathOf("bomb.xlsx"), ZipArchiveMode.Create))
        {
            using var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml").Open();
            sheet.Write(new byte[(64 << 20) + 1]);
        }

        AssertRefused(() => InstanceFile.Read(PathOf("huge.csv")), "64 MB");
        AssertRefused(() => InstanceFile.Read(PathOf("bomb.xlsx")), "unpacked", "64 MB");
        AssertRefused(() => InstanceFile.Read(Save("deep.json", "{\"jobs\":" + new string('[', 100_000))), "nesting");
        AssertRefused(
            () => InstanceFile.Read(Save("many.csv", "p1,p2\n" + string.Concat(Enumerable.Repeat("1,2\n", 100_001)))),
            "100,000"
        );
        AssertRefused(
            () => InstanceFile.Read(Save("old.xls", [0xD0, 0xCF, 0x11, 0xE0, 0xA1])),
            "not a readable .xls workbook"
        );
        AssertRefused(() => InstanceFile.Read(PathOf("absent.json")), "no such file");
        AssertRefused(() => InstanceFile.Read(Folder), "folder");
    }

    public static TheoryData<string> Mutable =>
        [
            "samples/machine-shop.json",
            "samples/board-line.json",
            "samples/print-shop.json",
            "samples/two-cells.json",
            "samples/forge.json",
            "samples/orders.csv",
            "samples/orders.xlsx",
            "Tests/Fixtures/v1/print-shop.result.json",
            "Tests/Fixtures/v1/print-shop.result.csv",
            "Tests/Fixtures/v1/print-shop.result.xlsx",
            "Tests/Fixtures/v1/rows.csv",
            Taillard,
            Vrf,
            Fjs,
            "Tests/Fixtures/v1-flow-shop/joinery.json",
            "Tests/Fixtures/v1-calendar/week.json",
            "Job,M1,M2,M3,S1,Release,Due,Weight,Family,After\na,1,2,3,1,0,9,2,x,\nb,4,5,6,,2,,,y,a\n",
            "2\n3\n20 9\n1 2 3\n4 5 6\n0 7\n8 0\n0 9\n1 0\n0 2\n3 0\n",
            "2 2\n0 1 1 2\n0 3 1 4\nSSD\nM0\n0 7\n8 0\nM1\n0 9\n1 0\nReldue\n-1 5 -1 2\n3 9 -1 1\n",
        ];

    [Theory]
    [MemberData(nameof(Mutable))]
    public void AMutatedFileGivesAResultOrACleanError(string source) => Mutate(source, rounds: 100);

    [Theory]
    [Trait("Needs", "Minutes")]
    [MemberData(nameof(Mutable))]
    public void HundredsOfMutantsOfAFileGiveAResultOrACleanError(string source) => Mutate(source, rounds: 400);

    private void Mutate(string source, int rounds)
    {
        var original = source.EndsWith('\n')
            ? Encoding.UTF8.GetBytes(source)
            : File.ReadAllBytes(Path.Combine(Root, source));
        var options = new ReadOptions
        {
            Machines = source is Taillard or Vrf ? (1, 2) : null,
            WorkLimit = source.Contains("orders", StringComparison.Ordinal) ? 200 : null,
            MaintenanceDuration = source.Contains("orders", StringComparison.Ordinal) ? 5 : null,
        };
        var (random, shop, refused) = (new SeededRandom(11), ReadSample("print-shop"), 0);
        for (var round = 0; round < rounds; round++)
        {
            var path = Save(
                "mutant",
                source.EndsWith("xlsx", StringComparison.Ordinal) && round % 4 > 0
                    ? Mutations.OfSheet(original, random)
                    : Mutations.OfBytes(original, random)
            );
            var error = Record.Exception(() =>
                _ = source switch
                {
                    _ when source.EndsWith("rows.csv", StringComparison.Ordinal) => Experiments.Study.ReadRows(path),
                    _ when source.EndsWith("result.json", StringComparison.Ordinal) && round % 2 == 0 =>
                        ResultFile.Read(path),
                    _ when source.Contains("result", StringComparison.Ordinal) => shop.Check(
                        ResultFile.ReadSchedule(path, shop)
                    ),
                    _ => (object)
                        FlowShop.Solve(
                            InstanceFile.Read(path, options),
                            new() { TimeLimit = TimeSpan.FromMilliseconds(5) }
                        ),
                }
            );
            Assert.True(error is null or InputException, $"round {round}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 1, rounds - 1);
    }
}
