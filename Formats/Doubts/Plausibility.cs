namespace FlowShopMip.Formats;

/// <summary>
/// The one pass that asks whether the shop as read can be the shop that was meant. It changes no reading.
/// </summary>
internal static class Plausibility
{
    /// <returns>The warnings and the notes.</returns>
    /// <exception cref="InputException">Another reading fits as well.</exception>
    public static List<Doubt> Judge(Draft draft, ReadOptions options)
    {
        var shop = new ShopAsRead(draft, options);
        var doubts = new List<Doubt>();
        foreach (var doubt in DoubtsOf(shop))
        {
            doubts.Add(doubt.IsRefusal ? throw new InputException(doubt.Text) : doubt);
        }

        return doubts;
    }

    // JSON and benchmark files say what each value is, so only their dates can be amiss.
    private static IEnumerable<Doubt> DoubtsOf(ShopAsRead shop) =>
        shop.Draft.Reading is not { } reading
            ? new DateDoubts(shop).All()
            : new SheetDoubts(shop, reading)
                .All()
                .Concat(new LayoutDoubts(shop, reading).All())
                .Concat(new QuantityDoubts(shop, reading).All())
                .Concat(new LeftOutDoubts(shop, reading).All())
                .Concat(new MachineDoubts(shop, reading).All())
                .Concat(new SkipDoubts(shop, reading).All())
                .Concat(new ParallelDoubts(shop, reading).All())
                .Concat(new WaitDoubts(shop, reading).All())
                .Concat(new FieldDoubts(shop, reading).All())
                .Concat(new DateDoubts(shop).All())
                .Concat(new NumberedDateDoubts(shop, reading).All());
}
