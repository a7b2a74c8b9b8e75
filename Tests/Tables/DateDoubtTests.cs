using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

/// <summary>Columns of due dates. In these texts a semicolon is between any two jobs' dates.</summary>
public class DateDoubtTests : WithWorkbooks
{
    private const string May11 = "starts-at 2026-05-11T06:00";

    [Theory]
    [InlineData("01.01.1753")]
    [InlineData("1900-01-01 00:00:00")]
    [InlineData("30/12/1899")]
    [InlineData("0001-01-01T00:00:00")]
    [InlineData("0000-00-00")]
    [InlineData("00.00.0000")]
    [InlineData("1970-01-01")]
    [InlineData("31.12.9999")]
    [InlineData("12/31/9999")]
    [InlineData("9999-12-31 23:59:59")]
    [InlineData("31-DEC-4712")]
    [InlineData("31.12.99")]
    [InlineData("2079-06-06")]
    [InlineData("2099-09-09")]
    [InlineData("99991231")]
    [InlineData("0")]
    public void AMarkerIsNoDate(string marker)
    {
        Assert.Equal("a:9,8@42 b:9,8 c:9,8@66", Sure(Dues("Due", $"20260512;{marker};20260513")));
        Assert.Contains($"'{marker}' stands for no date", Line);
    }

    [Theory]
    [InlineData("0@1")]
    [InlineData("1@1")]
    [InlineData("2958465@1")]
    [InlineData("2958465.9999999@1")]
    public void AMarkerInAWorkbookIsNoDate(string marker) =>
        Assert.Equal("a:9,8@42 b:9,8", Sure(Cells($"46154@1;{marker}")));

    [Theory]
    [InlineData("Due", "05.12.2026;05.11.2026", "|dates mdy", "42 18")]
    [InlineData("Due", "05.12.2026;05.13.2026", "", "42 66")]
    [InlineData("Due", "12.05.2026;13.05.2026", "|dates mdy", "42 66")]
    [InlineData("Due (dd/mm/yyyy)", "12/05/2026;11/05/2026", "", "42 18")]
    [InlineData("Due date MM-DD-YY", "05-12-26;05-11-26", "", "42 18")]
    [InlineData("Due [JJ/MM/AAAA]", "12/05/2026;11/05/2026", "", "42 18")]
    [InlineData("Due (mm.dd.yyyy hh:mm)", "05.12.2026 08:00", "", "26")]
    [InlineData("Due (day/month/year)", "12/05/2026", "", "42")]
    [InlineData("Due (month first)", "05/12/2026", "", "42")]
    [InlineData("Due", "1000000;1000000", "", "1000000 1000000")]
    [InlineData("Due (dd/mm)", "12/05/2026", "", "42")]
    [InlineData("Due¶;;;TT/MM/JJJJ", "12/05/2026", "", "42")]
    [InlineData("Due (yy/mm/dd)", "26/05/12;26/5/13", "", "42 66")]
    [InlineData("Due (YYMMDD)", "260512;260513", "", "42 66")]
    [InlineData("Due", "2026-05-11 00:00;2026-05-12 00:00;2026-05-13 00:00", "|column due=Due", "-6 18 42")]
    [InlineData("Due", "2026-05-12 00:00;2026-05-12 08:00;2026-05-13 00:00", "", "18 26 42")]
    [InlineData("Due", "2025-01-06;2026-04-01;2026-05-12", "", "-11742 -942 42")]
    [InlineData("Due", "2026-03-02;2026-04-01", "", "-1662 -942")]
    [InlineData("Due", "2026-11-05;2026-12-31;2028-06-30", "", "4290 5634 18762")]
    [InlineData("Due", "05.06.2026;06.07.2026", "", "618 1362")]
    [InlineData("Due", "2569-05-12", "|column due=Due", "4759890")]
    [InlineData("Due", "12.5;20;31.25", "", "12.5 20 31.25")]
    [InlineData("Due", "1000;2000;3500", "", "1000 2000 3500")]
    [InlineData("Due", "30;99999;40", "", "30 99999 40")]
    [InlineData("Due", "-30;-5;0", "", "-30 -5 0")]
    [InlineData("Due (h)", "11.05;12.05", "", "11.05 12.05")]
    public void OrdinaryAndSettledDatesGetNoWarning(string header, string dates, string options, string hours) =>
        Assert.Equal(
            hours,
            string.Join(' ', Sure(Dues(header, dates, May11 + options)).Split(' ').Select(job => job.Split('@')[1]))
        );

    [Theory]
    [InlineData("11.05;12.05;13.05", "a day and a month")]
    [InlineData("11,05;29,05;2,06", "a day and a month")]
    [InlineData("5.11;5.12;5.13", "a day and a month")]
    [InlineData("11.5.;12.5.;14.5.", "date")]
    [InlineData("11.5;12.5;14.5", "a day and a month")]
    [InlineData("1105;1205;1405", "a day and a month")]
    [InlineData("260512;260513", "lost its format")]
    [InlineData("120526;10626", "lost its format")]
    [InlineData("51226;51326", "lost its format")]
    [InlineData("12052026;13052026", "lost its format")]
    [InlineData("202605121400", "lost its format")]
    [InlineData("1778544000000", "lost its format")]
    [InlineData("202620;202621", "lost its format")]
    [InlineData("126132;126133", "lost its format")]
    [InlineData("260512;999999;260513", "lost its format")]
    [InlineData("25690513;25690512", "far beyond")]
    [InlineData("13/05/2569;12/05/2569", "543 years after")]
    [InlineData("1405-02-22", "years before")]
    [InlineData("2026-05-12;2062-05-13", "row 3")]
    [InlineData("26.05.24;26.05.25;26.05.26", "year first")]
    [InlineData("05.12.2026;05.11.2026", "--dates mdy")]
    public void DatesInDisguiseOrFarOffAreRefused(string dates, string cause) =>
        AssertRefused(() => Dues("Due", dates), "column D", cause);

    [Theory]
    [InlineData("260512;260513")]
    [InlineData("46154;46155")]
    public void DatesInDisguiseAreRefusedWithoutAStart(string dates) =>
        AssertRefused(() => Dues("Due", dates, ""), "--starts-at");

    [Fact]
    public void DoubtfulDueDatesDoNotMatterToTheMakespan() =>
        Assert.Equal("a:9,8@260512", Sure(Dues("Due", "260512", "objective makespan")));

    [Theory]
    [InlineData("2026-05-11 00:00;2026-05-12 00:00;2026-05-13 00:00", May11, "00:00", "a:9,8@18")]
    [InlineData("2025-05-12;2025-05-13", May11, "1 year before", "a:9,8@-8718")]
    [InlineData("2027-05-12;2027-05-13", May11, "1 year after", "a:9,8@8802")]
    [InlineData("2026-12-05;2026-11-05", May11, "swapped", "a:9,8@5010")]
    [InlineData("11.05;12.05;13.05", "", "a day and a month", "a:9,8@11.05")]
    [InlineData("61200;86400;90000", "", "far beyond", "a:9,8@61200")]
    [InlineData("0.5;1;1.5", "", "far before any job", "a:9,8@0.5")]
    public void ALikelierReadingIsWarnedOfUntilItIsConfirmed(string dates, string options, string cause, string first)
    {
        Assert.StartsWith(
            first,
            AssertWarned(given => Read(Text("Due", dates), given), options, cause, "--column due=Due")
        );
        Sure(Dues("Due", dates, options + "|column due=Due"));
    }

    [Fact]
    public void JsonIsOnlyWarnedOf() =>
        AssertWarned(
            options =>
                Read(
                    """{"calendar": {"startsAt": "2026-05-11", "unit": "h"}, "jobs": [{"p": [1], "due": "2569-05-12"}]}""",
                    options
                ),
            "",
            "543 years after"
        );

    [Fact]
    public void DatesThatASpreadsheetSwappedAreRefused()
    {
        AssertRefused(() => Cells("'14/05/2026;46361@1;46331@1"), "swapped", "'14/05/2026' stayed text");
        AssertRefused(() => Cells("46361@1;46331@1"), "swapped");
        Assert.Equal("a:9,8@90 b:9,8@42", Sure(Cells("'14/05/2026;46154@1")));
    }

    [Theory]
    [InlineData("Job,Saw,Due date,Time¶a,7,2026-05-12,14:00¶b,3,2026-05-12,")]
    [InlineData("Job,Saw,Due date,Due time¶a,7,2026-05-12,2:00 PM¶b,3,2026-05-12,")]
    [InlineData("Job,Due time,Saw,Due date¶a,1400,7,20260512¶b,,3,20260512")]
    [InlineData("Job,Saw,Due,¶,,Date,Time¶a,7,2026-05-12 00:00,14:00:00¶b,3,2026-05-12,24:00")]
    [InlineData("Job,Saw,Due date,Due time¶a,7,2026-05-12,14:00¶b,3,2026-05-12,", "|column due=Due date")]
    [InlineData("Auftrag;Sägen;Termin;Uhrzeit¶a;7;12.05.2026;14:00¶b;3;12.05.2026;", "|column due=Termin")]
    [InlineData("Pedido;Corte;Entrega;Hora¶a;7;12.05.2026;14:00¶b;3;12.05.2026;", "|column due=Entrega")]
    [InlineData("Job,Saw,Due,Foo¶a,7,2026-05-12,14:00¶b,3,2026-05-12,")]
    [InlineData("Job,Machine,Duration,Due date,Time¶a,X,7,2026-05-12,14:00¶b,X,3,2026-05-12,")]
    [InlineData("Job,a,b¶Saw,7,3¶Due date,2026-05-12,2026-05-12¶Due time,14:00,", "|layout columns")]
    [InlineData("Job,Due,Time¶a,2026-05-12 14:00,7:00¶b,2026-05-12,3:00")]
    [InlineData("Job,Due,Saw¶a,2026-05-12 14:00,7:00¶b,2026-05-12,3:00")]
    [InlineData("Job,Order date,Time,Saw,Due¶a,2026-05-01,09:12,7,2026-05-12 14:00¶b,2026-05-02,10:40,3,2026-05-12")]
    public void ADateAndItsTimeMayBeInTwoColumns(string text, string options = "") =>
        Assert.Equal("a:7@32 b:3@42", SureJobs(text, $"{May11}|unit h{options}"));

    [Fact]
    public void AReleaseAndAWorkbooksDateMayHaveTheirTimeInAnotherColumn()
    {
        var workbook = new Xlsx(
            Data("Job|Saw (h)|Release date|Release time|Due|Time\na|7|46153@1|0.5@2|46154@1|0.25@2")
        )
        {
            Styles = StylesOf("dd.mm.yyyy", "h:mm"),
        };

        Assert.Equal("a:7>6@24", Sure(Read(workbook, With(May11))));
        Assert.Contains("due from 'Due' and 'Time'", Line);
    }

    [Theory]
    [InlineData("a,7,,14:00¶b,1,2026-05-12,15:00", "has no date")]
    [InlineData("a,7,2026-05-12 09:00,14:00", "not the time that the date has")]
    [InlineData("a,7,2026-05-12,noon¶b,1,2026-05-12,15:00¶c,1,2026-05-12,15:00", "no time of day")]
    public void ATimeThatDoesNotFitItsDateIsRefused(string rows, string cause) =>
        AssertRefused(() => SureJobs($"Job,Saw (h),Due,Time¶{rows}", May11), "row 2", cause, "--ignore Time");

    private static string Text(string header, string dates) =>
        $"Job;Saw (h);Paint (h);{header.Replace('¶', '\n')}"
        + string.Concat(dates.Split(';').Select((date, job) => $"\n{(char)('a' + job)};9;8;{date}"));

    private Instance Dues(string header, string dates, string options = May11) =>
        Read(Text(header, dates), With(options));

    private Instance Cells(string dates) =>
        Read(new Xlsx(Data(Text("Due", dates).Replace(';', '|'))) { Styles = StylesOf("mm-dd-yy") }, With(May11));
}
