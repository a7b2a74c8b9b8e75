using static FlowShopMip.Tests.Xlsx;

namespace FlowShopMip.Tests;

/// <summary>Times and rows as other programs write them. In these texts ¶ is a line break.</summary>
public class SpellingTests : WithWorkbooks
{
    [Theory]
    [InlineData("1 03:00:00", "27")]
    [InlineData("1.03:00:00", "27")]
    [InlineData("1:03:00:00", "27")]
    [InlineData("1 03:30", "27.5")]
    [InlineData("+01 03:00:00.000000", "27")]
    [InlineData("0.30000000000000004", "0.3")]
    [InlineData("2.9999999999999996", "3")]
    [InlineData("2.700000000000000178e+00", "2.7")]
    [InlineData("2.700000047683716", "2.7")]
    [InlineData("1234.6000000000001", "1234.6")]
    [InlineData("5.551115123125783e-17", "0")]
    [InlineData("-5.551115123125783e-17", "0")]
    [InlineData("5 1/2", "5.5")]
    [InlineData("5-3/4", "5.75")]
    [InlineData("1/8", "0.125")]
    [InlineData("5½", "5.5")]
    [InlineData("¾", "0.75")]
    [InlineData("1 1/2 h", "1.5")]
    [InlineData("1 1/3", "1.3333")]
    public void ATimeIsReadInAnySeparatorAndLayout(string time, string hours) =>
        Assert.All(
            [
                "Job,Foo,Bar¶J1,@,2¶J2,3,@¶J3,@,1",
                "Job,Machine,Time¶J1,X,@¶J1,Y,2¶J2,X,3¶J2,Y,@¶J3,X,@¶J3,Y,1",
                "Job,J1,J2,J3¶M1,@,3,@¶M2,2,@,1",
            ],
            table =>
                Assert.All(
                    ",;\t|",
                    separator =>
                        Assert.Equal(
                            "J1:@,2 J2:3,@ J3:@,1".Replace("@", hours),
                            SureJobs(table.Replace(',', separator).Replace("@", time), "unit h")
                        )
                )
        );

    [Fact]
    public void NoiseGoesFromEveryKindOfFile()
    {
        Assert.Equal("J1:0.3,2", SureJobs("{\"jobs\": [{\"p\": [0.30000000000000004, 2]}]}"));
        Assert.Equal(
            "J1:0.3,2 J2:1,1 J3:2,2",
            SureJobs("3.000000000000000444e-01 2.0e+00¶1.0e+00 1.0e+00¶2.0e+00 2.0e+00")
        );
    }

    [Theory]
    [InlineData("Job,M1,M2¶a,1.1666666666666667,2", "more than four")]
    [InlineData("Job,M1,M2¶a,1000.00001,2", "more than four")]
    [InlineData("Job,M1,M2¶a,3/2,2", "not a number")]
    [InlineData("Job,M1,M2,Due¶a,1,2,3/4¶b,1,2,8", "with its year")]
    [InlineData("Job,Foo,Bar¶a,1/2,2¶b,1/4,1 1/2", "could be a machine")]
    [InlineData("Job,M1,M2,Due¶a,1,2,5¶b,1,2,6¶¶c,,,2026-05-13", "row 5, column B")]
    [InlineData("Job,Qty,Saw,Paint¶WO-1,5,1,2¶WO-2,5,1,2¶¶WO-17,8,,", "row 5, column C")]
    [InlineData("3¶1,2,3,4,5,6,7¶7,6,5,4,3,2,2¶5,5,1,1,2,2,3", "--layout")]
    public void WhatOnlyLooksLikeThemIsRefused(string text, string cause) => AssertRefused(() => SureJobs(text), cause);

    [Theory]
    [InlineData("Job,Foo,Bar¶---,---,---¶a,7,12¶b,13,4¶c,3,9¶¶(3 rows affected)")]
    [InlineData("Job;Foo;Bar¶=====;===;===¶a;7;12¶b;13;4¶c;3;9¶=====;===;===")]
    [InlineData("Job\tFoo\tBar¶___\t___\t___¶a\t7\t12¶b\t13\t4¶c\t3\t9")]
    [InlineData("Job | Foo | Bar¶----+-----+----¶a | 7 | 12¶b | 13 | 4¶c | 3 | 9¶(3 rows)")]
    [InlineData("Job,Thread,Foo,Bar¶a,1/2,7,12¶b,3/4,13,4¶c,1 1/4,3,9")]
    [InlineData("Job,Foo,Bar,Due¶a,7,12,¶b,13,4,¶c,3,9,¶¶Printed,,,2026-05-13")]
    public void RulesAndFootersAreNoJobs(string text) => Assert.Equal("a:7,12 b:13,4 c:3,9", SureJobs(text));

    [Fact]
    public void ARuleInAWorkbookIsNoJobEither() =>
        Assert.Equal("a:7,12", Sure(Read(new Xlsx(Data("Job|Saw|Paint\n'---|'---|'---\na|7|12")))));

    [Theory]
    [InlineData("3¶7,12,¶13,4,¶3,9,")]
    [InlineData("3;;¶7;12;¶13;4;¶3;9;")]
    [InlineData("3¶7 12¶13 4¶3 9")]
    [InlineData("3¶7\t12\t¶13\t4\t¶3\t9\t")]
    [InlineData("2¶7,12¶13,4¶3,9")]
    [InlineData("3¶7,13,3¶12,4,9")]
    [InlineData("3¶J1,7,12¶J2,13,4¶J3,3,9")]
    [InlineData("3,2,¶7,12,¶13,4,¶3,9,")]
    public void OneCountMayStandAboveBareTimes(string text) => Assert.Equal("J1:7,12 J2:13,4 J3:3,9", SureJobs(text));

    [Theory]
    [InlineData("Job|Saw|Paint\na|30@1|1.5@2", "", "a:30,90", TimeUnit.Minute)]
    [InlineData("Job|Saw|Paint\na|30@1|1.5@2\nb|2@2|45", "unit min", "a:30,90 b:120,45", TimeUnit.Minute)]
    [InlineData("Job|Saw (min)|Paint (h)\na|30@1|1.5@2", "unit h", "a:0.5,1.5", TimeUnit.Hour)]
    [InlineData("Job|Saw|Paint|Due\na|30@1|10@1|2@2", "", "a:30,10@120", TimeUnit.Minute)]
    [InlineData("Job|Saw|Paint\na|3@2|1.5", "changeover 1", "a:3,1.5", TimeUnit.Hour)]
    [InlineData("Job|Saw|Foo|Paint\na|3|70@3|1.5", "", "a:3,1.5", null)]
    [InlineData("Job|Saw (mm:ss)|Paint (mm:ss)\na|0.1875@4|1.0625@5", "unit min", "a:4.5,25.5", TimeUnit.Minute)]
    [InlineData("Job|Saw (mm:ss)|Paint (mm:ss)\na|0.03125@4|0.003125@6", "", "a:45,270", TimeUnit.Second)]
    [InlineData("Job|Saw (mm:ss)|Paint (mm:ss)\na|0.003125@5|0.00625@5", "unit min", "a:4.5,9", TimeUnit.Minute)]
    [InlineData("Job|Saw (h)|Paint (h)\na|0.25@4|1.25@4", "", "a:6,30", TimeUnit.Hour)]
    public void AWorkbooksTimesAreWhatItShows(string rows, string options, string jobs, TimeUnit? unit)
    {
        var shop = Read(Shown(rows), With(options));

        Assert.Equal((jobs, unit), (Sure(shop), shop.Unit));
    }

    [Fact]
    public void AFormatThatContradictsItsHeaderIsDoubted()
    {
        AssertRefused(() => Read(Shown("Job|Saw (min)|Paint (min)\na|30|1.5@2")), "column C", "shown in hours");
        AssertWarned(options => Read(Shown("Job|Saw (min)|Paint (min)\na|0.1875@4|0.25@4"), options), "", "(mm:ss)");
    }

    [Fact]
    public void MinutesThatASpreadsheetSavedAsHoursAreMinutes() =>
        Assert.Equal("a:4.5,25.5", SureJobs("Job,Saw (mm:ss),Paint (mm:ss)¶a,4:30,25:30:00", "unit min"));

    private static Xlsx Shown(string rows) =>
        new(Data(rows)) { Styles = StylesOf("0\" min\"", "0.00\\ \\h", "0.00 [$€-407]", "h:mm", "[h]:mm:ss", "mm:ss") };
}
