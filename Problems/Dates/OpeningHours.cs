using System.Text.RegularExpressions;

namespace FlowShopMip.Problems;

/// <summary>A shift that comes again every week.</summary>
/// <param name="Days">The days on which it starts.</param>
/// <param name="From">When it starts.</param>
/// <param name="To">When it ends: on the next day, unless this is later than <paramref name="From"/>.</param>
public sealed partial record OpeningHours(IReadOnlyList<DayOfWeek> Days, TimeOnly From, TimeOnly To)
{
    private static readonly DayOfWeek[] Week = [.. Enum.GetValues<DayOfWeek>()[1..], DayOfWeek.Sunday];

    /// <summary>A name or a number from 1. Null stands for every machine that has no hours of its own.</summary>
    public string? Machine { get; init; }

    internal TimeSpan Length => To == From ? TimeSpan.FromDays(1) : To - From;

    /// <summary>
    /// Reads <c>Mon-Fri 06:00-14:00</c> or <c>Paint=Mon,Wed 06:00-12:00,13:00-17:00</c>. Without days, it is every day.
    /// <c>9-5</c> and <c>2-10pm</c> are on a 12-hour clock, and in <c>22:00-02:00,02:30-06:00</c> the second span is on
    /// the next day.
    /// </summary>
    /// <returns>One item for each span of hours.</returns>
    /// <exception cref="InputException">The text has another form, or two plausible readings.</exception>
    public static IReadOnlyList<OpeningHours> Parse(string text) => Read(text, onDoubt: null);

    /// <param name="text">As for <see cref="Parse"/>.</param>
    /// <param name="onDoubt">Told of hours with two readings, which are then taken literally. Null refuses them.</param>
    internal static IReadOnlyList<OpeningHours> Read(string text, Action<string>? onDoubt)
    {
        ArgumentNullException.ThrowIfNull(text);
        var (machine, rest) = MachinePrefix.Split(text);
        var hours = rest.AsSpan().IndexOfAnyInRange('0', '9');
        var days = hours < 0 ? throw Malformed() : ParseDays(rest[..hours].Trim(' ', ':', ','));
        var spans = Array.ConvertAll(
            rest[hours..].Split(',', ';'),
            span =>
                Array.ConvertAll(Dash().Split(span), ClockText.Read) is [{ Time.Days: 0 } from, { } to]
                    ? new WrittenSpan(span.Trim(), from, to)
                    : throw Malformed()
        );
        return ShiftSpans
            .Of(spans, isDaily: days.Length == Week.Length, onDoubt)
            .ConvertAll(span => new OpeningHours(
                Array.ConvertAll(days, day => (DayOfWeek)(((int)day + span.Start.Days) % Week.Length)),
                TimeOnly.MinValue.Add(span.Start),
                TimeOnly.MinValue.Add(span.End)
            )
            {
                Machine = machine,
            });

        InputException Malformed() =>
            new($"'{text[..Math.Min(80, text.Length)]}' is not of the form [MACHINE=]Mon-Fri 06:00-14:00.");
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString()
    {
        var runs = Enumerable
            .Range(0, Week.Length)
            .Where(day => Days.Contains(Week[day]))
            .Index()
            .GroupBy(day => day.Item - day.Index, day => $"{Week[day.Item]}"[..3])
            .Select(run => run.Count() > 1 ? $"{run.First()}-{run.Last()}" : run.First());
        var end = To == TimeOnly.MinValue ? TimeSpan.FromDays(1) : To.ToTimeSpan();
        return $"{MachinePrefix.Of(Machine)}{string.Join(',', runs)} {ClockText.Show(From.ToTimeSpan())}-{ClockText.Show(end)}";
    }

    private static DayOfWeek[] ParseDays(string text) =>
        text.ToLowerInvariant() is "" or "daily"
            ? [.. Week]
            :
            [
                .. Dash()
                    .Replace(text, "-")
                    .Split([',', ' ', '/', '+'], StringSplitOptions.RemoveEmptyEntries)
                    .Select(run => Array.ConvertAll(run.Split('-', 2), IndexOfDay))
                    .SelectMany(run => Week.Concat(Week).Take(run[0]..(run[^1] + (run[^1] < run[0] ? 8 : 1))))
                    .Distinct(),
            ];

    private static int IndexOfDay(string word) =>
        word.Length >= 2
        && Array.FindIndex(Week, day => $"{day}".StartsWith(word, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var index
            ? index
            : throw new InputException(
                $"'{word[..Math.Min(40, word.Length)]}' is no day of the week. "
                    + "Write Mon, Tue, Wed, Thu, Fri, Sat or Sun, "
                    + "and a machine as in Paint=Mon-Fri 06:00-14:00."
            );

    [GeneratedRegex(@"\s*(?:[-–—]|\.\.|\bto\b)\s*")]
    private static partial Regex Dash();
}
