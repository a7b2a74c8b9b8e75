namespace FlowShopMip.Tests;

/// <summary>Tables of parallel machines. In these texts ¶ is a line break.</summary>
public class StageTableTests : ReadingTests
{
    private const string Place = "stage Place=Line A,Line B";
    private const string Shop = "Place(Line A|Line B) Glaze(Glaze) a:4|5,1 b:2|-,3 c:-|6,7";
    private const string Wide = "Job,Line A,Line B,Glaze¶a,4,5,1¶b,2,,3¶c,,6,7";

    [Theory]
    [InlineData(Wide, Place)]
    [InlineData("Job;Line A (h);Line B (h);Glaze (h)¶a;4;5;1¶b;2;-;3¶c;n/a;6;7¶Total;6;11;11", Place)]
    [InlineData("Job,Line A,Line B,Glaze¶a,4,5,1¶b,2,0,3¶c,0,6,7", Place + "|zeros skip")]
    [InlineData("Machine,a,b,c¶Line A,4,2,¶Line B,5,,6¶Glaze,1,3,7", Place)]
    [InlineData("Job,Glaze,Line A,Line B¶a,1,4,5¶b,3,2,¶c,7,,6", Place + "|machines Place,Glaze")]
    [InlineData("Job,Machine,Time¶a,Line B,5¶a,Line A,4¶a,Glaze,1¶b,Line A,2¶b,Glaze,3¶c,Line B,6¶c,Glaze,7", Place)]
    [InlineData(
        "Job,Operation,Machine,Time¶a,Place,Line A,4¶,Place,Line B,5¶,Glaze,Glaze,1¶b,Place,Line A,2"
            + "¶,Glaze,Glaze,3¶c,Place,Line B,6¶,Glaze,Glaze,7",
        ""
    )]
    [InlineData(
        "Job,Step,Operation,Machine,Time¶a,20,Glaze,Glaze,1¶a,10,Place,Line A,4¶b,10,Place,Line A,2"
            + "¶b,20,Glaze,Glaze,3¶c,10,Place,Line B,6¶c,20,Glaze,Glaze,7¶a,10,Place,Line B,5",
        ""
    )]
    public void EveryLayoutGivesTheSameStages(string text, string options)
    {
        Assert.Equal(Shop, Stages(text, options));
        Assert.Contains("stages 'Place' ('Line A", Line);
        Assert.Contains("2 machines barred to a job", Line);
        Assert.DoesNotContain("--stage", string.Concat(Notes));
    }

    [Theory]
    [InlineData("Job,Step,Machine,Time¶a,1,X,7¶a,2,Y,5¶a,2,Z,6¶b,1,X,1¶b,2,W,2", "X(X) (Y|Z|W) a:7,5|6|- b:1,-|-|2")]
    [InlineData("Job,Step,Machine,Time¶a,1,Y,5¶a,1,Z,6¶b,1,X,1¶b,2,Z,2¶b,2,W,3", "X(X) (Y|Z|W) a:-,5|6|- b:1,-|2|3")]
    [InlineData("Job,Step,Machine,Time¶a,1,M2,5¶a,1,M1,6¶a,2,M3,1¶b,1,M1,2¶b,2,M3,2", "(M1|M2) M3(M3) a:6|5,1 b:2|-,2")]
    [InlineData(
        "Job,Stage,Machine,Time¶a,Oven,Oven,1¶a,oven.,Kiln,2¶a,Pack,P,2¶b,Oven,Oven,3¶b,Pack,P,4",
        "(Oven|Kiln) Pack(P) a:1|2,2 b:3|-,4"
    )]
    public void MachinesThatAreAlternativesForAnyJobMakeAStage(string text, string expected) =>
        Assert.Equal(expected, Stages(text, ""));

    [Theory]
    [InlineData("Job,Step,Machine,Time¶a,1,X,7¶a,1,X,5¶b,1,X,1¶b,2,Y,2", "", "row 3", "same job and machine")]
    [InlineData("Job,Step,Time¶a,1,7¶a,1,5¶a,2,1¶b,1,1¶b,2,2", "", "row 3", "--column machine=")]
    [InlineData("Job,Stage,Machine,Time¶a,1,1,7¶a,1,2,5¶a,2,1,3¶a,2,2,4¶b,1,1,1", "", "row 4", "a name of its own")]
    [InlineData("Job,Step,Machine,Time¶a,1,X,7¶a,1,Y,5¶b,1,X,1¶b,2,Y,2", "", "row 5", "at most once")]
    [InlineData("Job,Step,Machine,Time,Max wait¶a,1,X,7,1¶a,1,Y,5,2¶a,2,Z,1,¶b,1,X,1,", "", "row 3", "whole stage")]
    [InlineData("Job,Line A,Line B,Glaze,Max wait after Line A¶a,4,5,1,2¶b,2,,3,", Place, "row 2", "whole stage")]
    [InlineData("Job,Line A,Line B,Glaze¶a,4,5,1¶b,,,¶c,1,2,3", Place, "row 3", "no time on any machine")]
    [InlineData(
        "Job,Work center,Machine,Time¶a,Place,A,1¶a,Place,B,2¶b,Place,A,3¶b,Heat,O,4",
        "",
        "row 2",
        "--column step=\"Work center\""
    )]
    [InlineData("Job,Saw,Oven,Due¶a,1,2,3¶b,4,5,6", "parallel Due:2", "--parallel", "no machine 'Due'")]
    public void WhatFitsNoStagesIsRefused(string text, string options, string place, string cause) =>
        AssertRefused(() => Stages(text, options), place, cause);

    [Theory]
    [InlineData("a,1,X,7¶,,Y,5¶,2,Z,1¶b,1,X,1¶,,Y,2¶,2,Z,3", "row 3", "no step")]
    [InlineData("a,1,Saw,7¶a,1,Drill,5¶b,1,Saw,1¶b,1,Drill,2", "(Step)", "--ignore Step")]
    [InlineData("a,1,X,7¶a,1,Y,¶a,2,Z,1¶b,1,Y,1¶b,2,Z,3", "row 3", "forgotten")]
    [InlineData("a,1,Line A,7¶a,1,Line B,5¶a,2,Z,1¶b,1,Lien A,1¶b,2,Z,3", "'Lien A'", "spell them alike")]
    public void RowsThatMayMeanOtherStagesAreWarnedOf(string rows, string place, string cause)
    {
        Read($"Job,Step,Machine,Time¶{rows}".Replace('¶', '\n'));
        Assert.Contains(place, Assert.Single(Warnings));
        Assert.Contains(cause, Warnings[0]);
    }

    [Theory]
    [InlineData("1.1", "11")]
    [InlineData("-", "-")]
    public void StepsThatOnlyLookAlikeAreNoAlternatives(string first, string second) =>
        Assert.Equal("a:7,5 b:1,2", SureJobs($"Job,Step,Machine,Time¶a,{first},X,7¶a,{second},Y,5¶b,1,X,1¶b,2,Y,2"));

    [Fact]
    public void ColumnsOfSetupsAndWaitsServeAStageOrOneMachine()
    {
        var shop = (HybridFlowShopInstance)Read(
            "Job,Line A,Line B,Test,Pack,Place setup,Line B setup,Test setup,Max wait after Place,Min wait after Test\n"
                + "a,4,5,0:30,1,1,2,3,9,7\nb,,6,1,1,1,3,0,,",
            With(Place + "|parallel Test:2|unit min")
        );
        Assert.Equal([4m, 5, 30, 30, 1], shop.Jobs[0].P);
        Assert.Equal([1m, 2, 3, 3, 0], shop.Jobs[0].Setup);
        Assert.Equal([0m, 3, 0, 0, 0], shop.Jobs[1].Setup);
        Assert.Equal([9, 9, null, null, null], shop.Jobs[0].MaxWait);
        Assert.Equal([null, null, 7, 7, null], shop.Jobs[0].MinWait);
        Assert.Contains("'Test' on 2 like machines", Line);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void ABarredMachineRaisesNoDoubtButAForgottenStageDoes()
    {
        Assert.EndsWith("c:6|-,7", Stages("Job,Line A,Line B,Glaze¶a,4,5,1¶b,2,1,3¶c,6,,7", Place));
        Assert.EndsWith("c:6|-,7", Stages("Job,Line A,Line B,Glaze¶a,4,,1¶b,2,,3¶c,6,,7", Place));
        Read("Job,Line A,Line B,Glaze\na,4,,1\nb,,,3\nc,6,2,7", With(Place + "|parallel Glaze:2"));
        Assert.Contains("forgotten", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("Job,Line A,Line B,Oven¶a,4,5,1¶b,2,,3¶c,,6,7", "Line=Line A,Line B", true)]
    [InlineData("Job,Saw,Press 1,Press 2¶a,1,4,-¶b,2,-,3", "Press=Press 1,Press 2", false)]
    [InlineData("Job,Line 1,Line 2,Pack¶a,1,4,2¶b,2,5,3¶c,3,3,3", "Line=Line 1,Line 2", false)]
    [InlineData("Job,Operation,Machine,Time¶a,Bake,Old,7¶a,Pack,Z,1¶b,Bake,New,5¶b,Pack,Z,2", "Bake=Old,New", false)]
    [InlineData(
        "Job,Operation,Machine,Time¶a,Bake,X,7¶a,Pack,Z,1¶b,Bake,X,5¶b,Pack,Z,2¶a,Bake,Y,6¶b,Bake,Y,4",
        "Bake=X,Y",
        true
    )]
    [InlineData("Job,Sand,Coat 1,Coat 2¶a,1,4,2¶b,2,5,-¶c,3,3,3", "", false)]
    [InlineData("Job,Machine A,Machine B,Pack¶a,1,-,2¶b,-,5,3¶c,3,3,3", "", false)]
    public void MachinesThatLookParallelAreMentioned(string text, string stage, bool isWarned)
    {
        Assert.IsType<FlowShopInstance>(Read(text.Replace('¶', '\n')));
        Assert.Equal(isWarned, Warnings.Count > 0);
        Assert.Equal(
            stage,
            Notes.Find(note => note.Contains("--stage", StringComparison.Ordinal))?.Split('"')[1] ?? ""
        );
        if (stage != "")
        {
            Warnings.Clear();
            Assert.StartsWith(stage.Split('=')[0], Stages(text, $"stage {stage}").Replace("Saw(Saw) ", ""));
            Assert.IsType<FlowShopInstance>(
                Read(text.Replace('¶', '\n'), With("problem flow-shop") with { Strict = true })
            );
        }
    }

    [Fact]
    public void SeededShopsComeBackFromWideAndLongTables()
    {
        var random = new SeededRandom(3);
        for (var round = 0; round < 40; round++)
        {
            string[] names = [.. new[] { "Cut", "Weld", "Paint", "Pack" }.Take((int)random.Between(2, 4))];
            var machines = Array.ConvertAll(
                names,
                name => Vectors.Of((int)random.Between(2, 3), at => $"{name} {at + 1}")
            );
            var all = machines.SelectMany((own, stage) => own.Select(name => (Stage: stage, Name: name))).ToArray();

            // The first job can go anywhere, and each can go to the last machine.
            var times = Vectors.Of(
                (int)random.Between(2, 8),
                job =>
                    Vectors.Of(
                        all.Length,
                        at =>
                            job > 0 && at < all.Length - 1 && random.Between(0, 2) == 0
                                ? null
                                : (decimal?)random.Between(5, 60)
                    )
            );
            var expected = new HybridFlowShopInstance(
                [.. times.Select((job, index) => ShopJob.Visiting($"J{index + 1}", job))],
                [.. names.Zip(machines, (name, own) => ShopStage.Of(name, own.Length))]
            );
            var wide = times.Select((job, index) => $"\nJ{index + 1},{string.Join(',', job)}");
            var options = With(
                string.Join('|', names.Zip(machines, (name, own) => $"stage {name}={string.Join(',', own)}"))
            );
            Assert.Equal(
                JsonOf(expected),
                JsonOf(Read($"Job,{string.Join(',', all.Select(it => it.Name))}{string.Concat(wide)}", options))
            );
            var rows =
                from job in times.Index()
                from cell in all.Zip(job.Item)
                where cell.Second is not null
                select $"\nJ{job.Index + 1},{names[cell.First.Stage]},{cell.First.Name},{cell.Second}";
            Assert.Equal(JsonOf(expected), JsonOf(Read($"Job,Operation,Machine,Time{string.Concat(rows)}")));
        }
    }

    private string Stages(string text, string options)
    {
        var shop = Read(text.Replace('¶', '\n'), With(options));
        Assert.Empty(Warnings);
        return StagesOf(shop);
    }
}
