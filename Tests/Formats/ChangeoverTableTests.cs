using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

public class ChangeoverTableTests : WithWorkbooks
{
    private const string Jobs = "Job,Saw,Paint,Family\na,1,2,red\nb,2,1,blue\nc,1,1,white";
    private const string InHours = "Job,Saw (h),Paint (h),Family\na,1,2,red\nb,2,1,blue\nc,1,1,white";
    private const string Plain = "From/To,red,blue,white\nred,0,1,2\nblue,3,0,4\nwhite,5,6,0";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData(Plain)]
    [InlineData(",red,blue,white\nred,-,1,2\nblue,3,x,4\nwhite,5,6,")]
    [InlineData("Colour changes\n\n;White;Red;Blue\n red ;2,0;0;1\nblue;4;3;0\nwhite;0;5;6\n\nAsk the foreman")]
    [InlineData("       red  blue  white\nred      0     1      2\nblue     3     0      4\nwhite    5     6      0")]
    [InlineData("\"red\",\"blue\",\"white\"\nred,0,1,2\nblue,3,0,4\nwhite,5,6,0")]
    [InlineData("| |red|blue|white|\n|-|-|-|-|\n|red|0|1|2|\n|blue|3|0|4|\n|white|5|6|0|")]
    [InlineData(",,To\n,,red,blue,white\nFrom,red,0,1,2\n,blue,3,0,4\n,white,5,6,0")]
    [InlineData(",,From\n,,red,blue,white\nTo,red,0,3,5\n,blue,1,0,6\n,white,2,4,0")]
    [InlineData("To \\ From\tred\tblue\twhite\nred\t0\t3\t5\nblue\t1\t0\t6\nwhite\t2\t4\t0")]
    [InlineData("To → / From ↓,red,blue,white,green\nred,0,1,2,?\nblue,3,0,4,9\nwhite,5,6,0,9\ngreen,9,9,9,0")]
    public void AMatrixIsReadHoweverItIsLaidOut(string matrix)
    {
        var shop = ReadWith(Jobs, matrix);

        Assert.Equal("1 2 3 4 5 6", TimesOf(shop));
        Assert.Null(shop.Machines[0].Changeover);
        Assert.Empty(warnings);
        AssertProves(10m, shop, new());
    }

    [Fact]
    public void JobsWithoutFamiliesGoByTheirIds()
    {
        var shop = ReadWith("Job,Saw,Paint\n1,1,2\n2,2,1\n3,4,4", ",1,2,3\n1,0,2,3\n2,1,0,3\n3,2,1,0");

        Assert.Equal(
            (3m, 1m),
            (shop.Machines[1].Changeover.Between("2", "3"), shop.Machines[1].Changeover.Between("3", "2"))
        );
    }

    [Theory]
    [InlineData(InHours, "", "", "1.5", "h 1.5 1")]
    [InlineData(InHours, "", "", "1 1/3", "h 1.3333 1")]
    [InlineData(InHours, "", "", "0.30000000000000004", "h 0.3 1")]
    [InlineData(InHours, "", "From/To (min)", "90", "h 1.5 1")]
    [InlineData(InHours, "", "From/To (min)", "20", "min 20 60")]
    [InlineData(InHours, "starts-at 2026-03-02|open Mon 6-14", "", "0:20", "min 20 60")]
    [InlineData(InHours, "starts-at 2026-03-02|open Mon 6:20-14", "", "20 min", "min 20 60")]
    [InlineData(InHours, "", "(mm:ss)", "0:20", "s 20 3600")]
    [InlineData(Jobs, "unit min", "Changeovers in hours\n", "0.5", "min 30 1")]
    [InlineData(Jobs, "unit min", "Valid for 30 days\n", "5", "min 5 1")]
    [InlineData("Job,Saw,Paint,Family\na,1:00,2:00,red\nb,2:00,1:00,blue", "", "", "1h30", "min 90 60")]
    public void ItsTimesComeInTheUnitOfTheShop(string jobs, string options, string corner, string time, string expected)
    {
        var matrix = $"{corner},red,blue,white\nred,,{time},\nblue,,,\nwhite,,,";

        var shop = ReadWith(jobs, matrix, With(options));

        var changeover = shop.Machines[1].Changeover.Between("red", "blue");
        Assert.Equal(expected, $"{shop.Unit.Value.Symbol()} {(Quantity)changeover} {(Quantity)shop.Jobs[0].P[0]}");
        Assert.Equal(options.Contains("open"), shop.Machines[0].Downtime.Count > 0);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData(",red,blue,wite\nred,0,1,2\nblue,3,0,4\nwite,5,6,0", "no row or column for 'white'", "also has 'wite'")]
    [InlineData(",red,blue,white\nred,0,1,2\nblue,3,0,4", "no row for 'white'", "take no time")]
    [InlineData(",red,blue,white\nred,0,1,2\nblue,,0,4\nwhite,,,0", "one way only", "from 'blue' to 'red'")]
    [InlineData("(min),red,blue,white\nred,0,1,2\nblue,3,0,4\nwhite,5,6,0", "is in minutes", "--unit")]
    public void WhatMayBeAnOversightIsWarnedOf(string matrix, string cause, string detail)
    {
        Assert.Equal(1, ReadWith(Jobs, matrix).Machines[1].Changeover.Between("red", "blue"));
        Assert.Contains(detail, Assert.Single(warnings));
        AssertRefused(() => ReadWith(Jobs, matrix, new() { Strict = true }), cause);
    }

    [Theory]
    [InlineData("0,1\n3,0", "found no from-to matrix")]
    [InlineData(",red,blue\nred,0,never\nblue,3,0", "row 2, column C (blue): 'never' is not a number")]
    [InlineData(",red,blue\nred,0,-1\nblue,3,0", "row 2, column C (blue)")]
    [InlineData(",red,blue\nred,0,1,5\nblue,3,0", "more values than headers")]
    [InlineData(",red,blue\nred,0,1\nblue,3,0\nred,0,2", "'red' has two rows")]
    [InlineData(",oak,pine\noak,0,1\npine,3,0", "--column family=")]
    [InlineData(",red,blue\nred,0,0:30\nblue,3,0", "--unit")]
    [InlineData("(min),red,blue\nred,0,1:30\nblue,3,0", "(mm:ss)")]
    [InlineData("(shifts),red,blue\nred,0,1\nblue,3,0", "in shifts")]
    public void ABadMatrixIsRefusedWithItsPlace(string matrix, string cause) =>
        AssertRefused(() => ReadWith(Jobs, matrix), "--changeover-table", "matrix.csv", cause);

    [Fact]
    public void ASheetOfTheShopsOwnWorkbookIsReadOrElseNamed()
    {
        static string Sheet(string csv) => Data(csv.Replace(',', '|'));
        var path = Save(new Xlsx(new Tab("Colours", Sheet(Plain)), new Tab("Orders", Sheet(Jobs))));
        FlowShopInstance Using(TableFile table) =>
            (FlowShopInstance)ReadFile(path, For("Paint", table) with { Strict = true });

        Assert.Equal(["a", "b", "c"], ReadFile(path, new() { OnWarning = warnings.Add }).JobIds);
        Assert.Contains($"--changeover-table \"MACHINE={path}#Colours\"", Assert.Single(warnings));
        Assert.Equal(3, ReadFile(path, new() { Sheet = "Orders", Strict = true }).JobCount);
        Assert.Equal("1 2 3 4 5 6", TimesOf(Using(TableFile.Parse($"{path}#Colours"))));
        Assert.Equal("1 2 3 4 5 6", TimesOf(Using(new(path))));
        AssertRefused(() => Using(new(path, "Colors")), "Did you mean 'Colours'");
        AssertRefused(() => ReadFile(path, For("Oven", new(path))), "--changeover-table: there is no machine 'Oven'");
    }

    [Theory]
    [InlineData("Job|1|2\n1|4|5\n2|6|7\n3|8|9", 0)]
    [InlineData("Job|A|B\nA|4|5\nB|6|7\nC|8|9", 0)]
    [InlineData("Job|p1|p2\nP1|4|5\nP2|6|7", 0)]
    [InlineData("|A|B\nA|0|5\nB|6", 1)]
    [InlineData("From/To|1|2\n1|4|5\n2|6|7", 1)]
    [InlineData("|oak|pine\noak|4|5\npine|6|7", 1)]
    public void JobsThatAreNamedLikeTheMachinesAreNoMatrix(string sheet, int matrices)
    {
        var path = Save(new Xlsx(new Tab("Notes", Data("Plan")), new Tab("Times", Data(sheet))));

        Assert.Equal(matrices, InputFile.Parse(path, 1, file => ChangeoverSheets.SetAside(file, path, new())).Count);
    }

    [Fact]
    public void TheCommandTakesATableForAllWithAnException()
    {
        Save("no#1.csv", Plain);
        string[] convert = ["convert", Save("jobs.csv", Jobs), "--changeover-table", "all=no#1.csv"];

        var machines = Flowshop([.. convert, "--changeover", "Saw:7", "--json"]).Json["machines"];

        Assert.Equal((7, 4), ((int)machines[0]["changeover"], (int)machines[1]["changeover"]["blue"]["white"]));
    }

    [Fact]
    public void NoOutputReplacesTheMatrixAndNoStudySolvesIt()
    {
        string[] table = ["--changeover-table", $"all={Save("shops/matrix.csv", Plain)}"];
        Save("shops/~$open.xlsx", "in use");

        var solved = Flowshop(["solve", Save("shops/jobs.csv", Jobs), .. table, "--output", "shops/matrix.csv"]);
        var replacing = Flowshop(["study", "shops", .. table, "--output", "shops/matrix.csv"]);
        Flowshop(["study", "shops", .. table, "--methods", "auto", "--output", "rows.csv"]);

        Assert.Equal((2, 2, Plain), (solved.Code, replacing.Code, File.ReadAllText(PathOf("shops/matrix.csv"))));
        Assert.Contains("would replace an input", solved.Errors);
        Assert.Contains("jobs.csv", Assert.Single(File.ReadAllLines(PathOf("rows.csv")).Skip(1)));
    }

    private static ReadOptions For(string machine, TableFile table, ReadOptions options = null) =>
        (options ?? new()) with
        {
            MachineSettings = [new(machine) { ChangeoverTable = table }],
        };

    private static string TimesOf(FlowShopInstance shop) =>
        string.Join(
            ' ',
            from before in shop.Jobs
            from after in shop.Jobs
            where before != after
            select (Quantity)shop.Machines[1].Changeover.Between(before.Family, after.Family)
        );

    private FlowShopInstance ReadWith(string jobs, string matrix, ReadOptions options = null) =>
        (FlowShopInstance)Read(
            jobs,
            For("Paint", new(Save("matrix.csv", matrix)), options) with
            {
                OnWarning = warnings.Add,
            }
        );
}
