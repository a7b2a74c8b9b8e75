namespace FlowShopMip.Tests;

/// <summary>What each column means. In these texts ¶ is a line break.</summary>
public class ColumnTests : ReadingTests
{
    private const string Three = "a:7,12 b:13,4 c:3,9";

    [Theory]
    [InlineData("Job,Punching,Folding")]
    [InlineData("Job,Machine A,Machine D")]
    [InlineData("job,p_machine1,p_machine2")]
    [InlineData("Produkt,Foo,Bar")]
    [InlineData("Задание,Пила,Печь")]
    [InlineData("Job,M0,M1")]
    [InlineData("Job,S1,S2")]
    [InlineData("Job,Machine 101,Machine 205")]
    [InlineData("Job,M1,Painting")]
    [InlineData("Job,Press no. 7,Order picking")]
    [InlineData("Job,First,Second")]
    [InlineData("Job,Time,Time")]
    public void ColumnsOfNumbersAreTheMachines(string header) =>
        Assert.Equal(Three, Jobs($"{header}¶a,7,12¶b,13,4¶c,3,9"));

    [Theory]
    [InlineData("Qty")]
    [InlineData("Order quantity")]
    [InlineData("Menge")]
    [InlineData("Unit price (€)")]
    [InlineData("Cutting cost")]
    [InlineData("Batch size")]
    [InlineData("Customer no.")]
    [InlineData("Weight (kg)")]
    [InlineData("Foo (mm)")]
    [InlineData("Foo (g/m)")]
    [InlineData("Output per hour")]
    [InlineData("Number of cuts")]
    [InlineData("Priority")]
    [InlineData("Hole dia")]
    [InlineData("Foo actual")]
    [InlineData("Total time (min)")]
    [InlineData("Order no")]
    public void OtherFiguresAreLeftOutAndNamed(string header)
    {
        Assert.Equal(Three, Jobs($"Job,Foo,{header},Bar¶a,7,50,12¶b,13,20,4¶c,3,35,9"));
        Assert.Contains($"no use for them: '{header}'.", Line);
    }

    [Theory]
    [InlineData("Job,Station 2,Station 1¶a,12,7¶b,4,13¶c,9,3")]
    [InlineData("No,Product,Foo,Bar¶1,a,7,12¶2,b,13,4¶3,c,3,9")]
    [InlineData(",Job,Foo,Bar¶0,a,7,12¶1,b,13,4¶2,c,3,9")]
    [InlineData("Job,M1,M2,Foo¶a,7,12,1¶b,13,4,2¶c,3,9,5")]
    [InlineData("Job,M1,M2,Ready,Weight¶a,7,12,yes,12 kg¶b,13,4,no,3 kg¶c,3,9,yes,")]
    [InlineData("Job,M1,M2,Label,Arrival¶a,7,12,4711,truck¶b,13,4,4712,rail¶c,3,9,4713,")]
    [InlineData("Job,M1,M2,Transport time 1,Transport time 2¶a,7,12,1,2¶b,13,4,3,4¶c,3,9,5,6")]
    [InlineData("Line,Job,P1,P2¶1,a,7,12¶2,b,13,4¶3,c,3,9")]
    [InlineData("Job,Saw,Colour,Paint¶a,7,red,12¶b,13,blue,4¶c,3,red,9")]
    [InlineData("Job,Machine 1,Time 1,Machine 2,Time 2¶a,1,7,2,12¶b,1,13,2,4¶c,1,3,2,9")]
    [InlineData("Job,Machine,Time,Machine,Time¶a,Saw,7,Paint,12¶b,Saw,13,Paint,4¶c,Saw,3,Paint,9")]
    [InlineData("Job,M1,M2,P1,P2¶a,5,3,7,12¶b,5,3,13,4¶c,5,3,3,9")]
    [InlineData("Job,Op 1 machine,Op 1 time,Op 2 machine,Op 2 time¶a,0,7,1,12¶b,0,13,1,4¶c,0,3,1,9")]
    [InlineData("Auftrag;Maschine 1;Dauer 1;Maschine 2;Dauer 2¶a;1;7;2;12¶b;1;13;2;4¶c;1;3;2;9")]
    [InlineData("Job,Foo 1,Bar 1,Foo 2,Bar 2¶a,1,7,2,12¶b,1,13,2,4¶c,1,3,2,9", "layout rows")]
    [InlineData("Job,Bar,Baz,Foo¶a,12,1,7¶b,4,2,13¶c,9,5,3", "machines Foo,Bar")]
    [InlineData("Job,Bar,Baz,Foo¶a,12,1,7¶b,4,2,13¶c,9,5,3", "machines 3,1")]
    [InlineData("Job,M1 (h),M2 (h),Qty¶a,7,1,12¶b,13,2,4¶c,3,5,9", "machines M1 (h),Qty")]
    [InlineData("Job,Foo,Baz,Bar¶a,7,1,12¶b,13,2,4¶c,3,5,9", "ignore baz")]
    [InlineData("Job,Tag,X,Y¶1,a,12,7¶2,b,4,13¶3,c,9,3", "column id=Tag|column p1=Y|column p2=X")]
    public void ValuesAndOptionsHelpToTell(string text, string options = "") =>
        Assert.Equal(Three, Jobs(text, options));

    [Theory]
    [InlineData("Job,Saw setup,Saw,Setup time Paint,Paint time¶a,1,7,2,12")]
    [InlineData("Job,Setup,,Processing,¶,M1,M2,M1,M2¶a,1,2,7,12")]
    [InlineData("Job,Machine 1,,Machine 2,¶,Setup,Time,Setup,Time¶a,1,7,2,12")]
    [InlineData("Job,Saw,,Paint,¶,Setup,Run time,Setup,Run time¶a,1,7,2,12")]
    [InlineData("Job,S0,M0,S1,M1¶a,1,7,2,12")]
    [InlineData("Job,Setup,Saw,Setup,Paint¶a,1,7,2,12", "column setup1=B|column setup2=4")]
    public void SetupsFindTheirMachines(string text, string options = "") =>
        Assert.Equal("a:7,12/1,2", Jobs(text, options));

    [Theory]
    [InlineData("Foo,Bar,Baz¶11,7,12¶12,13,4¶13,3,9¶14,1,1", "11:7,12 12:13,4 13:3,9 14:1,1")]
    [InlineData("Job\\Machine,1,2¶1,7,12¶2,13,4", "1:7,12 2:13,4")]
    [InlineData("Book,Printing,Binding¶1,7,12¶2,13,4¶3,1,1", "1:7,12 2:13,4 3:1,1")]
    [InlineData("Auftrag,Bar,Baz¶4711,7,12¶815,13,4", "4711:7,12 815:13,4")]
    [InlineData(",M1,M2¶0,7,12¶1,13,4", "0:7,12 1:13,4")]
    [InlineData("Product,M1,M2¶x,7,12¶y,13,4", "J1:7,12 J2:13,4")]
    [InlineData("Product,M1,M2,M3¶x,7,12,1¶y,13,4,1", "x:7,12,1 y:13,4,1")]
    [InlineData("No,Customer,M1,M2¶1,x,7,12¶2,y,13,4", "J1:7,12 J2:13,4")]
    [InlineData("Job,M1,M2,Painting,Process time¶a,7,12,3,22", "a:7,12,3")]
    [InlineData("Job,M1,M2,M3,M4¶a,1,7,2,12¶b,1,13,2,4", "a:1,7,2,12 b:1,13,2,4")]
    public void NumbersAreIdsOrTimesByTheirCompany(string text, string jobs) => Assert.Equal(jobs, Jobs(text));

    [Theory]
    [InlineData("Job,M1,M2,Rate¶a,7,12,0.4", "")]
    [InlineData("id,p1,p2,rate¶a,7,12,45", "")]
    [InlineData("Job,M1,M2,Deterioration rate¶a,7,12,45", "")]
    [InlineData("Job,M1,M2,Rate¶a,7,12,45", "problem deteriorating-jobs")]
    [InlineData("Job,M1,M2,Rate¶a,7,12,45", "column rate=Rate")]
    public void ARateCountsWhereItIsPlausibleOrConfirmed(string text, string options) =>
        Assert.IsType<DeterioratingJobsInstance>(Read(text.Replace('¶', '\n'), With(options)));

    [Theory]
    [InlineData("Job,M1,M2,Rate¶a,7,12,45", "", "--problem deteriorating-jobs", "--ignore Rate")]
    [InlineData("Job,M1,M2,Rate (€/h)¶a,7,12,1.5", "", "column D", "--ignore")]
    [InlineData("Job,M1,M2,Due,Weight¶a,7,12,9,1250", "", "--column weight=Weight", "--ignore Weight")]
    [InlineData("Job,M1,M2,Ready¶a,7,12,1¶b,1,1,0", "", "--column release=Ready", "--ignore Ready")]
    [InlineData("Job,Saw,Paint,Liefertermin¶a,7,12,20", "", "--column due=Liefertermin", "--ignore")]
    [InlineData("Job,Saw,Paint,Delivery date¶a,7,12,2026-03-03", "", "--column due=\"Delivery date\"", "--ignore")]
    [InlineData("Job,M1,M2,Foo¶a,7,12,2026-03-03", "starts-at 2026-03-02|unit h", "--column due=Foo", "--ignore Foo")]
    [InlineData("j,p1j,p2j,d_j¶1,7,12,20¶2,1,1,1¶3,1,1,1", "", "--column due=", "--ignore")]
    [InlineData("job,a,b,d¶x,7,12,20¶y,1,1,1¶z,1,1,1", "", "column D (d)", "--column")]
    [InlineData("Job,Foo,Bar,Baz¶a,7,12,19¶b,13,4,17¶c,3,9,12", "", "--machines", "--ignore Baz")]
    [InlineData("Job,Saw,Foo¶a,7,46085", "starts-at 2026-03-02|unit h|column due=Foo", "row 2", "lost its format")]
    [InlineData("Job,Start,Saw,Paint¶a,5,7,12", "", "--column release=Start", "--ignore Start")]
    [InlineData("Job,Setup,Saw,Paint¶a,5,7,12", "", "--column setup1=Setup", "--ignore Setup")]
    [InlineData("Job,Painting,M1,M2¶a,5,7,12", "", "further machine", "--machines")]
    [InlineData("Job,Saw (h),Paint (h),Foo¶a,5,7,12", "", "column D (Foo)", "--machines")]
    [InlineData("Job,Saw,Batch foo¶a,5,7¶b,1,1", "", "column C", "--machines")]
    [InlineData("Job,Saw,,Paint¶a,5,7,12", "", "column C", "--ignore C")]
    [InlineData("Foo,Bar,Baz¶4711,7,12¶5230,13,4¶4009,1,1", "", "--column id=Foo", "--machines")]
    [InlineData("Job,Saw,Paint¶a,7,ca. 12¶b,13,ca. 4", "", "row 2, column C (Paint)", "not a number")]
    [InlineData("Job,Foo,Bar¶a,7,12¶b,13,?¶c,3,?", "", "row 3, column C (Bar)", "not a number")]
    [InlineData("Job,Machine 1,Time 1,Machine 2,Time 2¶a,1,7,2,12¶b,2,13,1,4", "", "job 'b'", "job 'a'")]
    [InlineData("Job,Price,Qty¶a,7,12", "", "found no jobs", "--machines")]
    [InlineData("Job,M1,M2¶a,7,12", "ignore Rate", "--ignore: there is no column 'Rate'", "'Job', 'M1', 'M2'")]
    [InlineData("Job,M1,M2,Foo¶a,7,12,1", "column dew=Foo", "--column", "Did you mean 'due'")]
    [InlineData("{\"jobs\": [{\"p\": [1]}]}", "layout rows", "--layout", "for tables")]
    public void WhatMayMeanTwoThingsIsRefused(string text, string options, string first, string second) =>
        AssertRefused(() => Jobs(text, options), first, second);

    [Fact]
    public void OneLineSaysHowTheTableWasRead()
    {
        var shop = (FlowShopInstance)Read(
            "Nr;Säge [h];Lack [h];Menge;Liefertermin\nA1;7;12;5;20\nA2;1,5;4;6;9\nSumme;8,5;16;11;",
            With("column due=Liefertermin|column id=Nr")
        );

        Assert.Equal(
            "Read the table as 2 jobs, one in each row: id from 'Nr'; machines 'Säge [h]', 'Lack [h]'; due from 'Liefertermin'; "
                + "times in hours. Ignored, as flow-shop has no use for them: 'Menge'. Ignored row 4, which holds totals.",
            Line
        );
        Assert.Equal(["Säge", "Lack"], shop.Machines.Select(machine => machine.Name));
    }

    private string Jobs(string text, string options = "") => JobsOf(Read(text.Replace('¶', '\n'), With(options)));
}
