namespace FlowShopMip.Problems;

/// <summary>One span of opening hours as it is written, such as 9-5.</summary>
internal sealed record WrittenSpan(string Text, WrittenClock From, WrittenClock To);

/// <summary>Measured from the midnight before the first span of its list.</summary>
internal readonly record struct ShiftSpan(TimeSpan Start, TimeSpan End);

/// <summary>Works out which half of the day, and which day, each span in a list of opening hours means.</summary>
internal static class ShiftSpans
{
    public static readonly TimeSpan HalfDay = TimeSpan.FromHours(12);

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan LongestBreak = TimeSpan.FromHours(2);

    /// <param name="written">In their order.</param>
    /// <param name="isDaily">Then it makes no difference on which day a span starts.</param>
    /// <param name="onDoubt">Told of spans with two readings, which are then taken literally. Null refuses them.</param>
    /// <exception cref="InputException">A span has two plausible readings.</exception>
    public static List<ShiftSpan> Of(WrittenSpan[] written, bool isDaily, Action<string>? onDoubt)
    {
        try
        {
            return AsMeant(written, isDaily);
        }
        catch (InputException doubt) when (onDoubt is not null)
        {
            var spans = written.Select(Literal).ToList();
            onDoubt($"Opening hours were read as {string.Join(',', spans.Select(Show))}, but {doubt.Message}");
            return spans;
        }
    }

    /// <summary>A stored file has 09:00-05:00 for a shift of 20 hours, but a person may mean the office's.</summary>
    public static IEnumerable<string> Doubts(OpeningHours hours)
    {
        if (
            hours.From.Hour is >= 7 and <= 11
            && hours.To.Hour is >= 3 and <= 6
            && hours.Length.TotalHours is > 17 and < 23
        )
        {
            var (from, to) = (hours.From.ToTimeSpan(), hours.To.ToTimeSpan());
            yield return $"The opening hours '{hours}' run through the night. If they end in the afternoon, write "
                + $"{Show(new(from, to + HalfDay))}; if not, write {Show(new(from, Day))},{Show(new(Day, to + Day))}.";
        }
    }

    public static string Show(ShiftSpan span) =>
        $"{ClockText.Show(TimeOfDay(span.Start))}-{ClockText.Show(Next(span.End, TimeSpan.Zero, Day))}";

    private static List<ShiftSpan> AsMeant(WrittenSpan[] written, bool isDaily)
    {
        var has24Hours = written
            .SelectMany(span => new[] { span.From, span.To })
            .Any(clock => clock is { SaysHalf: false, FitsBothHalves: false });
        List<ShiftSpan> spans = [];
        foreach (var span in written)
        {
            TimeSpan? lastEnd = spans.Count > 0 ? spans[^1].End : null;
            var hours = (span.From.FitsBothHalves, span.To.FitsBothHalves) switch
            {
                (true, true) when !has24Hours => WithoutHalves(span, lastEnd),
                (true, false) when span.To.SaysHalf => WithOneHalf(span, isFirst: lastEnd is null),
                (false, true) when span.From.SaysHalf => WithOneHalf(span, isFirst: lastEnd is null),
                _ => Literal(span),
            };
            spans.Add(lastEnd is { } end && !isDaily ? Following(end, hours, span) : hours);
        }

        return spans;
    }

    private static ShiftSpan Literal(WrittenSpan span) => new(span.From.Time, Next(span.To.Time, span.From.Time, Day));

    private static ShiftSpan WithoutHalves(WrittenSpan span, TimeSpan? lastEnd)
    {
        var (from, to) = (span.From.Time, span.To.Time);

        // Files are stored with both ends in full.
        if ((span.From.IsInFull && span.To.IsInFull) || span.To.IsPadded || (span.From.IsPadded && from < to))
        {
            return Literal(span);
        }

        // As in 8-12,1-5.
        if (lastEnd is { } end)
        {
            return Within12Hours(TimeOfDay(end + Until(from, end, HalfDay)), to);
        }

        // 2-10 and 10-6 are also the usual names of a late shift and a night shift.
        var (early, late) = (Within12Hours(from, to), Within12Hours(TimeOfDay(from + HalfDay), to));
        return from < to && from.Hours >= 5 ? early
            : from > to && from.Hours is >= 6 and <= 9 ? early
            : throw Ambiguous(span, early, late, Literal(span));
    }

    // The shorter reading is the usual one, but 6-10pm may well be two shifts from the morning on.
    private static ShiftSpan WithOneHalf(WrittenSpan span, bool isFirst)
    {
        var (from, to) = (span.From.Time, span.To.Time);
        var length = Next(to, from, HalfDay) - from;
        ShiftSpan Lasting(TimeSpan time)
        {
            var start = span.From.SaysHalf ? from : TimeOfDay(to - time);
            return new(start, start + time);
        }

        var (shorter, longer) = (Lasting(length), Lasting(length + HalfDay));
        return isFirst && longer.Start.Hours is >= 5 and <= 9 && longer.End < Day
            ? throw Ambiguous(span, shorter, longer)
            : shorter;
    }

    private static ShiftSpan Following(TimeSpan lastEnd, ShiftSpan hours, WrittenSpan span)
    {
        var pause = Until(hours.Start, lastEnd, Day);
        return pause <= LongestBreak ? new(lastEnd + pause, lastEnd + pause + (hours.End - hours.Start))
            : lastEnd <= Day ? hours
            : throw new InputException(
                $"'{span.Text}' follows hours that pass midnight, so it could be on these days or the next. "
                    + "Give it apart, with days of its own."
            );
    }

    private static ShiftSpan Within12Hours(TimeSpan start, TimeSpan end) => new(start, Next(end, start, HalfDay));

    /// <summary>How long it is from now until the clock shows the time, on a dial of that period.</summary>
    private static TimeSpan Until(TimeSpan time, TimeSpan now, TimeSpan period) =>
        new((((time - now).Ticks % period.Ticks) + period.Ticks) % period.Ticks);

    /// <summary>When the clock next shows the time, strictly after now.</summary>
    private static TimeSpan Next(TimeSpan time, TimeSpan now, TimeSpan period) =>
        now + period - Until(now, time, period);

    private static TimeSpan TimeOfDay(TimeSpan time) => Until(time, TimeSpan.Zero, Day);

    private static InputException Ambiguous(WrittenSpan span, params ShiftSpan[] readings) =>
        new(
            $"the hours '{span.Text}' could be {string.Join(" or ", readings.Select(Show).Distinct())}. "
                + "Write the one that you mean, or am or pm at both ends."
        );
}
