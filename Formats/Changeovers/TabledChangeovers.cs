namespace FlowShopMip.Formats;

/// <summary>Builds a shop whose changeovers come from files of their own, in whatever unit those have.</summary>
internal static class TabledChangeovers
{
    private const string Option = "--changeover-table";
    private const int Places = 4;

    /// <summary>Builds the instance, with each file in the options read as a changeover.</summary>
    public static Instance Build(Draft draft, ReadOptions options)
    {
        var settings = options.MachineSettings.Where(setting => setting.ChangeoverTable is not null).ToList();
        if (settings.Count == 0)
        {
            return new InstanceBuilder(draft, options).Build();
        }

        settings.ForEach(setting =>
            Numbers.At(() => Option, () => MachineChoice.Find(draft, setting.Machine, draft.MachineNumbers))
        );
        string[] families = [.. draft.Families.Distinct()];
        var tables = settings
            .Select(setting => setting.ChangeoverTable!)
            .Distinct()
            .ToDictionary(
                file => file,
                file => Numbers.At(() => Option, () => ChangeoverTable.Read(file, families, options))
            );
        var unit = UnitOfPlainNumbers(draft, options);
        var rounded = tables.ToDictionary(it => it.Key, it => Rounded(it.Value, unit));
        options = options with
        {
            MachineSettings =
            [
                .. options.MachineSettings,
                .. settings.Select(it => new MachineSetting(it.Machine) { Changeover = rounded[it.ChangeoverTable!] }),
            ],

            // A table of lengths such as 0:30 has no plain numbers whose unit could be in doubt.
            Unit =
                options.Unit
                ?? (tables.Values.All(it => it.Times.Values.All(time => time.Unit is not null)) ? unit : null),
        };
        var shop = new InstanceBuilder(draft, options).Build();
        tables.Values.SelectMany(table => table.Notes).ToList().ForEach(note => options.Warn?.Invoke(note));
        tables.Values.SelectMany(table => table.Warnings).ToList().ForEach(options.Doubt);
        if (unit is not { } given || tables.Values.All(table => IsExact(table, given, given)))
        {
            return shop;
        }

        var sources = tables.ToDictionary(it => (object)rounded[it.Key], it => it.Value);
        var byMachine = MachineFeatures
            .Of(draft, options, ProblemFields.General)
            .Where(feature => sources.ContainsKey(feature.Value))
            .ToDictionary(feature => feature.Machine - 1, feature => sources[feature.Value]);
        return Unrounded((IShopInstance)shop, byMachine, given, options);
    }

    private static TimeUnit? UnitOfPlainNumbers(Draft draft, ReadOptions options)
    {
        var quiet = options with
        {
            Problem = draft.Stages is null ? ProblemNames.FlowShop : ProblemNames.HybridFlowShop,
            Warn = null,
            OnWarning = null,
        };
        return UnitChoice.Of(draft, new(draft, quiet), quiet).Given;
    }

    private static Changeover Rounded(ChangeoverTable table, TimeUnit? unit)
    {
        if (unit is null && table.Times.Values.Any(time => time.Unit != table.StatedUnit))
        {
            throw new InputException(
                $"{Option}: {table} gives lengths of time, so the shop's plain numbers need a unit. "
                    + "Give it with --unit s, min, h or d."
            );
        }

        if ((unit, table.StatedUnit) is (null, { } stated))
        {
            table.Warnings.Add(
                $"{table} is in {stated.Plural()}, and the shop's other times are taken to be so too. "
                    + "Give their unit with --unit."
            );
        }

        return Converted(table, time => unit is { } given ? decimal.Round(time.In(given, given), Places) : time.Amount);
    }

    private static Changeover Converted(ChangeoverTable table, Func<MatrixTime, decimal> convert) =>
        new(table.Times.Select(pair => KeyValuePair.Create(pair.Key, convert(pair.Value))));

    private static bool IsExact(ChangeoverTable table, TimeUnit unit, TimeUnit given) =>
        table.Times.Values.Select(time => time.In(unit, given)).All(time => decimal.Round(time, Places) == time);

    // 20 minutes are no exact decimal in hours, so all times move to a finer unit, as they do for a job's.
    private static Instance Unrounded(
        IShopInstance shop,
        Dictionary<int, ChangeoverTable> byMachine,
        TimeUnit given,
        ReadOptions options
    )
    {
        var unit = shop.Unit!.Value;
        while (unit > TimeUnit.Second && !byMachine.Values.All(table => IsExact(table, unit, given)))
        {
            unit--;
        }

        var scale = Rescaling.Between(shop.Unit.Value, unit);
        ShopJob[] jobs = [.. (shop.Dated?.Jobs ?? shop.Jobs).Select(scale.Of)];
        ShopMachine[] machines = [.. (shop.Dated?.Machines ?? shop.Machines).Select(scale.Of)];
        foreach (var (index, table) in byMachine)
        {
            machines[index] = machines[index] with { Changeover = Converted(table, time => time.In(unit, given)) };
        }

        if (unit != shop.Unit)
        {
            options.Warn?.Invoke(
                $"Some changeovers are no exact decimals in {shop.Unit.Value.Plural()}, "
                    + $"so all times are held and reported in {unit.Plural()}."
            );
        }

        return ShopBuilder.Create(
            jobs,
            machines,
            shop is HybridFlowShopInstance ? shop.Layout : null,
            shop.Calendar is { } calendar ? calendar with { Unit = unit } : null,
            (shop.Objective, shop.Instance.Name, unit)
        );
    }
}
