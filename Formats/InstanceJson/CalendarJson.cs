namespace FlowShopMip.Formats;

/// <summary>The unit and the calendar in the instance file. Their texts are those of the command's options.</summary>
internal static class CalendarJson
{
    public static TimeUnit ReadUnit(JsonValue unit) =>
        unit.As(text =>
            UnitWords.Find(Names.Narrow(text))?.Unit ?? (TimeUnit)Names.IndexIn(TimeUnits.Symbols, text, "unit")
        );

    /// <summary>The settings with the file's 'calendar' added.</summary>
    public static ReadOptions Read(JsonValue calendar, ReadOptions settings, Action<string> onDoubt)
    {
        var fields = calendar.Fields(["startsAt", "unit", "open", "closed", "dates"]);
        var order =
            settings.Dates
            ?? fields.GetValueOrDefault("dates")?.As(text => (DateOrder)Names.IndexIn(["dmy", "mdy"], text, "order"));
        var unit = fields.TryGetValue("unit", out var own) ? ReadUnit(own) : settings.Unit;
        IEnumerable<JsonValue> Items(string name) =>
            !fields.TryGetValue(name, out var value) ? []
            : value.IsList ? value.Items
            : [value];
        return unit != (settings.Unit ?? unit)
            ? throw own!.Fault("the file has another 'unit' outside its calendar; keep one.")
            : settings with
            {
                StartsAt = fields.GetValueOrDefault("startsAt")?.As(text => ShopCalendar.ParseMoment(text, order)),
                Unit = unit,

                // A file that once opened must still do so, where an option can be refused and typed again.
                Open = [.. Items("open").SelectMany(item => item.As(text => OpeningHours.Read(text, onDoubt)))],
                Closed = [.. Items("closed").SelectMany(item => item.As(text => ClosedPeriod.Parse(text, order)))],
                Dates = order,
            };
    }

    public static JsonDocument Of(ShopCalendar calendar)
    {
        var document = new JsonDocument
        {
            { "startsAt", DateText.Iso(calendar.StartsAt) },
            { "unit", calendar.Unit.Symbol() },
        };
        document.AddIfGiven("open", calendar.Open.Count > 0 ? calendar.Open.Select(hours => $"{hours}") : null);
        document.AddIfGiven("closed", calendar.Closed.Count > 0 ? calendar.Closed.Select(period => $"{period}") : null);
        return document;
    }
}
