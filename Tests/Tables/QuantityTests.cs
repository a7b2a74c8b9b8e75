namespace FlowShopMip.Tests;

/// <summary>Times for each piece. In these texts ¶ is a line break.</summary>
public class QuantityTests : ReadingTests
{
    private const string Whole = "a:20,30 b:4,20";

    [Theory]
    [InlineData("Job,Qty,Saw (min/pc),Paint (min/pc)")]
    [InlineData("Job,Order quantity,Saw min per piece,Paint min per piece")]
    [InlineData("Job,Lot size,Saw time per unit,Paint time per unit")]
    [InlineData("Job,Units,Foo (h each),Bar (h each)")]
    [InlineData("job,qty,saw_min_per_pc,paint_min_per_pc")]
    [InlineData("Job,Qty,Saw unit time,Paint unit time")]
    [InlineData("Job,Qty,M1 (s/pc),M2 (s/pc)")]
    [InlineData("Job,Pcs,Cutting per piece,Painting per piece")]
    [InlineData("Auftrag,Stückzahl,Sägen [min/Stk.],Lackieren [min/Stk.]")]
    [InlineData("Auftrag,Menge,Stückzeit Foo,Stückzeit Bar")]
    [InlineData("Commande,Quantité,Coupe (min/pièce),Pliage (min/pièce)")]
    [InlineData("Заказ,Количество,Пила (мин/шт),Печь (мин/шт)")]
    [InlineData("Job,Parts,Saw (min/part),Paint (min/part)")]
    [InlineData("Ordine,Pezzi,Taglio (min/pz),Piega (min/pz)")]
    [InlineData("Job,Sheets,Print (s/sheet),Fold (s/sheet)")]
    [InlineData("Job,Weight (kg),Mix (min/kg),Fill (min/kg)")]
    [InlineData("Job,Qty,Saw,Paint¶,pcs,min/pc,min/pc")]
    [InlineData("Job,Qty,Minutes per piece,¶,,Saw,Paint")]
    [InlineData("Job,Foo,Saw,Paint", "column quantity=Foo")]
    [InlineData("Job,Foo,Saw (min/pc),Paint (min/pc)", "column qty=Foo")]
    public void TimesForEachPieceAreMultipliedByTheQuantity(string header, string options = "")
    {
        Assert.Equal(Whole, SureJobs($"{header}¶a,10,2,3¶b,4,1,5", options));
        Assert.Contains("times for each piece multiplied by '", Line);
        Assert.DoesNotContain("no use", Line);
    }

    [Theory]
    [InlineData("Job,Qty,Machine,Run (min/pc)¶a,10,X,2¶a,10,Y,3¶b,4,X,1¶b,4,Y,5")]
    [InlineData("Job,Qty,Machine,Time per unit¶a,10,X,2¶,,Y,3¶b,4,X,1¶,,Y,5")]
    [InlineData("Job,Machine,Qty,min/pc¶a,X,10,2¶a,Y,5,6¶b,X,4,1¶b,Y,2,10")]
    [InlineData("Job,a,b¶Qty,10,4¶Saw (min/pc),2,1¶Paint (min/pc),3,5", "layout columns")]
    [InlineData("Job,Qty,Machine 1,Time 1 (min/pc),Machine 2,Time 2 (min/pc)¶a,10,X,2,Y,3¶b,4,X,1,Y,5")]
    [InlineData("Job,Qty,Saw (min/pc),Oven (min)¶a,10,2,30¶b,4,1,20")]
    [InlineData("Job,Qty,Saw (h/100 pcs),Paint (h/100 pcs)¶a,1000,2,3¶b,400,1,5")]
    [InlineData("Job,Qty,Saw (mm:ss per piece),Paint (mm:ss per piece)¶a,10,2:00,3:00¶b,4,1:00,5:00", "unit min")]
    [InlineData("Job,Qty,Price per piece,Paint (min/pc),Saw (min/pc)¶a,10,9,3,2¶b,4,9,5,1", "machines Saw,Paint")]
    [InlineData("Job,Qty,Saw (min/pc),Paint (min/pc)¶a,10,20,30¶b,4,4,20", "ignore Qty")]
    [InlineData("Job,Qty,Saw (min/order),Paint (min/order)¶a,10,20,30¶b,4,4,20")]
    [InlineData("Job,Qty,M/C 1 (min),M/C 2 (min)¶a,10,20,30¶b,4,4,20")]
    [InlineData("Job,Saw (min/pc),Paint (min/pc)¶a,20,30¶b,4,20")]
    public void InEveryLayoutAndOnlyWhereTheHeaderSaysSo(string text, string options = "") =>
        Assert.Equal(Whole, SureJobs(text, options));

    [Fact]
    public void ASetupCountsOnce() =>
        Assert.Equal("a:20,30/5,6", SureJobs("Job,Qty,Machine,Setup (min),Run (min/pc)¶a,10,X,5,2¶a,10,Y,6,3"));

    [Theory]
    [InlineData("Job,Order qty,Open qty,Saw (min/pc)¶a,10,4,2", "--column quantity=")]
    [InlineData("Job,Qty,Saw (min/pallet),Paint (min/pallet)¶a,10,4,2", "--column quantity=Qty")]
    [InlineData("Job,Batch,Saw (min/pc),Paint (min/pc)¶a,10,4,2", "--column quantity=Batch")]
    [InlineData("Times in minutes per piece¶Job,Qty,Saw,Paint¶a,10,4,2", "--ignore Qty")]
    [InlineData("Job,Qty,Machine,Time,Unit¶a,10,X,2,min/pc¶a,10,Y,3,min/pc", "--column quantity=Qty")]
    [InlineData("Job,Qty,Saw (min/pc)¶a,,2¶b,3,2", "row 2, column C (Saw (min/pc)): its quantity in 'Qty'")]
    [InlineData("Job,Qty,Saw (min/pc)¶a,-5,2", "no number of pieces")]
    [InlineData("Job,Qty,Saw (min/pc)¶a,1e12,1e20", "limit")]
    public void AQuantityInDoubtIsRefused(string text, string cause) => AssertRefused(() => SureJobs(text), cause);

    [Theory]
    [InlineData("Job,Množství,Saw (min/ks),Paint (min/ks)¶a,10,2,3¶b,4,1,5", "--column quantity=Množství")]
    [InlineData("Job,Qty,Saw cycle time,Paint cycle time¶a,10,20,30¶b,4,4,20", "--column quantity=Qty")]
    public void ALikelyOneIsWarnedOf(string text, string option) =>
        Assert.Equal(Whole, AssertWarned(options => Read(text.Replace('¶', '\n'), options), "", option));
}
