using System.Text;

namespace FlowShopMip.Tests;

/// <summary>Units, lengths of time, dates and encodings in tables. In these texts ¶ is a line break.</summary>
public class TimeCellTests : WithWorkbooks
{
    private const string Monday = "starts-at 2026-03-02T06:00|unit h";

    [Theory]
    [InlineData("M1 (Std),M2 (Sek)")]
    [InlineData("M1 [hrs],M2 [mins]")]
    [InlineData("Saw in h,Paint in min")]
    [InlineData("saw_hours,paint_s")]
    [InlineData("M1-h,M2-min")]
    [InlineData("Hours on M1,Minutes on M2")]
    [InlineData("M1 (h) planned,M2 (min) planned")]
    [InlineData("SawMinutes,PaintSeconds")]
    [InlineData("Пила (ч),Печь (мин)")]
    [InlineData("M1 (小时),M2 (分钟)")]
    [InlineData("M1 (days),M2 (weeks)")]
    public void DifferentUnitsAreRefusedNamingBoth(string headers) =>
        AssertRefused(() => Read($"Job,{headers}\na,1,2"), ["unit", .. headers.Split(',')]);

    [Theory]
    [InlineData("Job,M1 (Std),M2 [hours]¶a,1,2", "", "a:1,2", TimeUnit.Hour)]
    [InlineData("Job,Foo（ｈ）,Bar（ｈ）¶a,１２,２．５", "", "a:12,2.5", TimeUnit.Hour)]
    [InlineData("Job,M1 (Saw),M2 (Mill)¶a,1,2", "", "a:1,2", null)]
    [InlineData("Job,M1 (h),M2 (h)¶a,1,2", "unit min", "a:1,2", TimeUnit.Hour)]
    [InlineData("Job,M1,M2¶a,1:10,26:00:30", "", "a:70,1560.5", TimeUnit.Minute)]
    [InlineData("Job,M1,M2¶a,1:30,0:45", "unit h", "a:1.5,0.75", TimeUnit.Hour)]
    [InlineData("Job,M1,M2,Due¶a,1:10,2,3", "unit h", "a:70,120@180", TimeUnit.Minute)]
    [InlineData("Job,M1,M2¶a,0:00:20,0", "", "a:20,0", TimeUnit.Second)]
    [InlineData("Job,M1 (mm:ss),M2 (mm:ss)¶a,1:10,0:05", "", "a:70,5", TimeUnit.Second)]
    [InlineData("Job;M1;M2¶a;1,5 h;2 Std.", "", "a:1.5,2", TimeUnit.Hour)]
    [InlineData("Job,M1,M2,M3,M4¶a,1h30,1 h 5 min,PT2H,1 days 01:00:00", "", "a:90,65,120,1500", TimeUnit.Minute)]
    [InlineData("Job,M1,M2,Due¶a,1:00,2:00,2:30", "", "a:60,120@150", TimeUnit.Minute)]
    [InlineData("Job,M1,M2,Due¶a,1,2,2026-03-02 06:20", Monday, "a:60,120@20", TimeUnit.Minute)]
    [InlineData(
        "Job,M1,M2,Due¶a,1:00,2:00,2026-03-02 07:00",
        "starts-at 2026-03-02T06:00",
        "a:60,120@60",
        TimeUnit.Minute
    )]
    public void TimesAreHeldInAUnitThatIsExact(string text, string options, string jobs, TimeUnit? unit)
    {
        var shop = Read(text.Replace('¶', '\n'), With(options));

        Assert.Equal((jobs, unit), (JobsOf(shop), shop.Unit));
    }

    [Fact]
    public void TheOptionsGoIntoTheFinerUnitToo()
    {
        var shop = (FlowShopInstance)Read("Job,M1,M2\na,1:10,2\nb,1,1", With("unit h|changeover 0.5"));

        Assert.Equal(30, shop.Machines[0].Changeover.Time);
        Assert.Contains(Notes, note => note.Contains("held and reported in minutes", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("2026-03-04 14:00", 56)]
    [InlineData("2026-03-04T14:00:00.000", 56)]
    [InlineData("2026/3/4 2:00 PM", 56)]
    [InlineData("4.3.2026 14.00 Uhr", 56)]
    [InlineData("Wed 4 Mar 2026 14:00", 56)]
    [InlineData("March 4th, 2026 at 2pm", 56)]
    [InlineData("2026-03-04 00:00", 42)]
    [InlineData("2026-03-04 24:00", 66)]
    [InlineData("2026-03-04", 66)]
    [InlineData("04.03.26", 66)]
    [InlineData("04-Mar-26", 66)]
    [InlineData("4. März 2026", 66)]
    [InlineData("4 de marzo de 2026", 66)]
    [InlineData("2026年3月4日", 66)]
    [InlineData("20260304", 66)]
    [InlineData("03/03/2026", 42)]
    [InlineData("13/03/2026", 282)]
    [InlineData("3/13/26", 282)]
    [InlineData("2026-03-01", -6)]
    [InlineData("56", 56)]
    public void ADueDateWithoutATimeIsTheEndOfItsDay(string date, int hours) =>
        Assert.Equal($"a:1,2@{hours}", Jobs($"Job;M1;M2;Due¶a;1;2;{date}", Monday));

    [Theory]
    [InlineData("Job,M1,Release,Due¶a,1,2026-03-04,2026-03-04", "", "a:1>42@66")]
    [InlineData("Job,M1,Release¶a,1,2026-02-20", "", "a:1")]
    [InlineData("Job,M1,Due¶a,1,04/03/2026", "|dates dmy", "a:1@66")]
    [InlineData("Job,M1,Due¶a,1,03/04/2026", "|dates mdy", "a:1@66")]
    [InlineData("Job,M1,Due¶a,1,03/04/2026¶b,1,03/13/2026", "", "a:1@66 b:1@282")]
    [InlineData("Job,M1,Due,Order date¶a,1,04/03/2026,27/02/2026", "", "a:1@66")]
    [InlineData("Job M1 Due¶a 1 2026-03-04 14:00¶b 2 2026-03-04", "", "a:1@56 b:2@66")]
    public void OtherDatesOrTheOptionSettleTheOrder(string text, string options, string jobs) =>
        Assert.Equal(jobs, Jobs(text, Monday + options));

    [Theory]
    [InlineData("2026-03-04", "unit h", "--starts-at")]
    [InlineData("20260304", "unit h", "--starts-at")]
    [InlineData("2026-03-04", "starts-at 2026-03-02", "--unit")]
    [InlineData("04/03/2026", Monday, "--dates")]
    [InlineData("13/03/2026", Monday + "|dates mdy", "month 13")]
    [InlineData("04/03/2026\nb,1,2,13/03/2026\nc,1,2,03/13/2026", Monday, "Write all dates alike")]
    [InlineData("26/03/04", Monday, "four digits")]
    [InlineData("2026-02-30", Monday, "no day 30")]
    [InlineData("2026-03-04T14:00Z", Monday, "time zone")]
    [InlineData("2026-03-04 14:00+01:00", Monday, "time zone")]
    [InlineData("4 March", Monday, "with its year")]
    [InlineData("46085", Monday, "lost its format")]
    [InlineData("14:00", Monday, "time of day")]
    [InlineData("14:00", "unit h", "time of day")]
    public void ADateThatCannotBePlacedIsRefused(string date, string options, string cause) =>
        AssertRefused(() => Read($"Job,M1,M2,Due\na,1,2,{date}", With(options)), "column", cause);

    [Theory]
    [InlineData("Job,M1,M2¶a,1:10,2", "", "--unit")]
    [InlineData("Job,M1,M2¶a,1:10,2:00", "changeover 5", "--unit")]
    [InlineData("Job,M1 (min),M2 (min)¶a,1:10,2:00", "", "(mm:ss)")]
    [InlineData("Job,M1 (h),M2¶a,1,2", "unit min", "one unit")]
    [InlineData("Job,Machine,Time,Unit¶a,X,7,h¶a,Y,12,min", "", "minutes here, and hours elsewhere")]
    [InlineData("Job,Saw,Paint,Foo¶a,7,1,2026-03-03", "", "--column due=Foo and --starts-at")]
    [InlineData("Job,M1 (h),M2 (xyz)¶a,1,2", "", "may be another unit")]
    [InlineData("Job,M1 (shifts),M2 (shifts)¶a,1,2", "starts-at 2026-03-02", "Convert them")]
    [InlineData("Job,M1,M2¶a,2026-03-04,2", Monday, "is a calendar date")]
    [InlineData("Job,M1,M2¶a,1,2", "open Mon 6-14", "--starts-at")]
    [InlineData("Job,M1,M2¶a,1,2", Monday + "|open Kiln=Mon 6-14", "no machine 'Kiln'")]
    [InlineData("Job,M1,M2¶a,1,2", Monday + "|problem job-count-maintenance", "--starts-at does not fit")]
    public void ATimeWithoutAClearUnitIsRefused(string text, string options, string cause) =>
        AssertRefused(() => Jobs(text, options), cause);

    [Theory]
    [InlineData("46085", "dd.mm.yyyy", "a:1@66")]
    [InlineData("46085", "yyyy-mm-dd hh:mm", "a:1@42")]
    [InlineData("46085.583333333", "dd.mm.yyyy", "a:1@56")]
    public void AWorkbooksFormatTellsADayFromItsMidnight(string days, string format, string jobs)
    {
        var workbook = new Xlsx(Xlsx.Data($"Job|M1|Due\na|1|<c s='1'><v>{days}</v></c>"))
        {
            Styles =
                $"<numFmts><numFmt numFmtId='164' formatCode='{format}'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs>",
        };

        Assert.Equal(jobs, JobsOf(Read(workbook, With(Monday))));
    }

    [Theory]
    [InlineData("windows-1251", 1251, "петля")]
    [InlineData("cp1250", 1250, "żółć")]
    [InlineData("shift_jis", 932, "歯車")]
    public void ANamedCodePageIsUsed(string name, int page, string id)
    {
        var path = Save("jobs.csv", $"Job,M1,M2\n{id},1,2", CodePagesEncodingProvider.Instance.GetEncoding(page));

        Assert.Equal([id], ReadFile(path, With($"encoding {name}")).JobIds);
        Assert.Empty(Notes);
        AssertRefused(() => ReadFile(path, With("encoding klingon")), "--encoding", "'klingon'");
    }

    [Theory]
    [InlineData("Job,M1,M2\nа,1,2\nб,3,4\nв,5,6\nИтого,9,12")]
    [InlineData("Заказ,Пила,Количество\nа,1,2\nб,3,4\nв,5,6")]
    public void WordsThatMatterMustBeLegible(string text) =>
        AssertRefused(
            () => ReadFile(Save("jobs.csv", text, CodePagesEncodingProvider.Instance.GetEncoding(1251))),
            "--encoding"
        );

    [Fact]
    public void AStrayByteLeavesAFileUtf8() =>
        Assert.Equal(
            ["Süd", "5°"],
            ReadFile(Save("jobs.csv", [.. "Job,M1,M2\nSüd,1,2\n5"u8, 0xB0, .. ",3,4"u8])).JobIds
        );

    private string Jobs(string text, string options) => JobsOf(Read(text.Replace('¶', '\n'), With(options)));
}
