namespace FlowShopMip.Formats;

/// <summary>A week of opening hours for each set of machines that share them, and the times off.</summary>
internal static class CalendarOverview
{
    private const int MostTimesOff = 40;

    // Any Monday will do.
    private static readonly DateTime Monday = new(2001, 1, 1);

    public static IEnumerable<TextTable> Of(IShopInstance shop)
    {
        var weeks = Array.ConvertAll(shop.Dated!.HoursByMachine(), Week);
        var alike = Enumerable
            .Range(0, weeks.Length)
            .GroupBy(machine => string.Join('\n', weeks[machine].Select(day => day[1])));
        foreach (var machines in alike)
        {
            var names =
                machines.Count() == weeks.Length
                    ? "all machines"
                    : RowList.Listed(machines.Select(machine => Excerpt.LabelOf(shop.Instance, machine)));
            yield return new($"Opening hours of {names}", ["Day", "Open", "Hours"], weeks[machines.First()]);
        }

        if (shop.Calendar!.Closed is { Count: > 0 } closed)
        {
            var (shown, times) = (new Excerpt(closed.Count, MostTimesOff), new TimeText(shop.Instance));
            yield return shown.Table(
                "Closed",
                [
                    new("From", index => DateText.Show(closed[index].From)),
                    new("Until", index => times.End(shop.Calendar.TimeOf(closed[index].Until))),
                    new("Machine", index => closed[index].Machine ?? "all"),
                ],
                Excerpt.Note(shown.Cut("times off"))
            );
        }
    }

    // From the closures that the solvers get, so a night shift shows on both of its days.
    private static string[][] Week(OpeningHours[] hours)
    {
        Closure[] closures = [.. Closures.Between(hours, Monday)];
        return Vectors.Of<string[]>(
            7,
            day =>
            {
                var spans = OpenSpans(closures, TimeSpan.FromDays(day)).ToArray();
                return
                [
                    $"{Monday.AddDays(day).DayOfWeek}"[..3],
                    spans.Length == 0 ? "closed" : string.Join(", ", spans.Select(ShiftSpans.Show)),
                    Numbers.Show(spans.Sum(span => TimeUnit.Hour.Count(span.End - span.Start))),
                ];
            }
        );
    }

    private static IEnumerable<ShiftSpan> OpenSpans(Closure[] closures, TimeSpan midnight)
    {
        var (opens, end) = (midnight, midnight + TimeSpan.FromDays(1));
        foreach (var closure in closures.Where(it => it.End > midnight && it.Start < end).Append(new(end, end, false)))
        {
            if (closure.Start > opens)
            {
                yield return new(opens, closure.Start);
            }

            opens = closure.End;
        }
    }
}
