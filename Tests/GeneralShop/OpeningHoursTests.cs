namespace FlowShopMip.Tests;

/// <summary>Which half of the day, and which day, written hours mean.</summary>
public class OpeningHoursTests : ReadingTests
{
    private const string Orders = "Order,Cut (h),Bend (h)\na,6,7\nb,9,6\nc,6,5\nd,8,3\ne,3,9";
    private const string Monday = "starts-at 2026-05-11T06:00";

    [Theory]
    [InlineData("9-5", "09:00-17:00")]
    [InlineData("8-4:30", "08:00-16:30")]
    [InlineData("7.30 to 3.30", "07:30-15:30")]
    [InlineData("09:00-5:00", "09:00-17:00")]
    [InlineData("2-10pm", "14:00-22:00")]
    [InlineData("3:30-11:30 P.M.", "15:30-23:30")]
    [InlineData("12-8pm", "12:00-20:00")]
    [InlineData("10-6pm", "10:00-18:00")]
    [InlineData("7-7pm", "07:00-19:00")]
    [InlineData("8-12pm", "08:00-12:00")]
    [InlineData("4-12am", "16:00-24:00")]
    [InlineData("11-7am", "23:00-07:00")]
    [InlineData("12-8am", "00:00-08:00")]
    [InlineData("9am-5", "09:00-17:00")]
    [InlineData("2pm-10", "14:00-22:00")]
    [InlineData("10pm-6", "22:00-06:00")]
    [InlineData("6am-10pm", "06:00-22:00")]
    [InlineData("8-12", "08:00-12:00")]
    [InlineData("22-6", "22:00-06:00")]
    [InlineData("14-6", "14:00-06:00")]
    [InlineData("2-14", "02:00-14:00")]
    [InlineData("0-24", "00:00-24:00")]
    [InlineData("02:00-10:00", "02:00-10:00")]
    [InlineData("06:00-02:00", "06:00-02:00")]
    [InlineData("0600-0600", "06:00-06:00")]
    public void HoursMeanWhatPeopleMeanByThem(string written, string meant) =>
        Assert.Equal($"Mon {meant}", $"{Assert.Single(OpeningHours.Parse($"Mon {written}"))}");

    [Fact]
    public void EveryShiftIsReadAsItWasStored()
    {
        var times = Vectors.Of(48, half => TimeOnly.MinValue.AddMinutes(30 * half));
        foreach (var (start, end) in times.SelectMany(start => times.Select(end => (start, end))))
        {
            var read = Assert.Single(OpeningHours.Parse($"{new OpeningHours([DayOfWeek.Friday], start, end)}"));

            Assert.Equal((DayOfWeek.Friday, start, end), (Assert.Single(read.Days), read.From, read.To));
        }
    }

    [Theory]
    [InlineData("Mon-Fri 22:00-02:00,02:30-06:00", "Mon-Fri 22:00-02:00|Tue-Sat 02:30-06:00")]
    [InlineData("Sat,Sun 22-2,2:30-4,4:15-6", "Sat-Sun 22:00-02:00|Mon,Sun 02:30-04:00|Mon,Sun 04:15-06:00")]
    [InlineData("Saw=Fri 20:00-23:45,00:15-04:00", "Saw=Fri 20:00-23:45|Saw=Sat 00:15-04:00")]
    [InlineData("Fri 10pm-2am,2:30-6", "Fri 22:00-02:00|Sat 02:30-06:00")]
    [InlineData("Mon 8-12,1-5", "Mon 08:00-12:00|Mon 13:00-17:00")]
    [InlineData("Mon 6-2,2-10,10-6", "Mon 06:00-14:00|Mon 14:00-22:00|Mon 22:00-06:00")]
    [InlineData("Mon 8-12,6-10pm", "Mon 08:00-12:00|Mon 18:00-22:00")]
    [InlineData("Mon 13-18,8-12", "Mon 13:00-18:00|Mon 08:00-12:00")]
    [InlineData("Mon 16:00-24:00,08:00-16:00", "Mon 16:00-24:00|Mon 08:00-16:00")]
    [InlineData("22:00-02:00,09:00-17:00", "Mon-Sun 22:00-02:00|Mon-Sun 09:00-17:00")]
    public void ALaterSpanFollowsTheOneBefore(string written, string meant) =>
        Assert.Equal(meant, string.Join('|', OpeningHours.Parse(written)));

    [Theory]
    [InlineData("10-6", "10:00-18:00 or 22:00-06:00 or 10:00-06:00")]
    [InlineData("2-10", "02:00-10:00 or 14:00-22:00")]
    [InlineData("12-8", "12:00-20:00 or 00:00-08:00")]
    [InlineData("7-7", "07:00-19:00 or 19:00-07:00 or 07:00-07:00")]
    [InlineData("6-10pm", "18:00-22:00 or 06:00-22:00")]
    [InlineData("6am-10", "06:00-10:00 or 06:00-22:00")]
    [InlineData("22:00-02:00,09:00-17:00", "days of its own")]
    public void HoursWithTwoReadingsAreRefused(string written, string cause) =>
        AssertRefused(() => OpeningHours.Parse($"Mon-Fri {written}"), cause);

    [Theory]
    [InlineData("9-5", 102)]
    [InlineData("2-10pm", 107)]
    public void AShopWorksTheHoursThatAreMeant(string hours, int makespan) =>
        AssertProves(
            (decimal)makespan,
            Read(Orders, With($"{Monday}|open Mon-Fri {hours}") with { Strict = true }),
            new()
        );

    [Fact]
    public void AStoredShiftThatLooksLikeOfficeHoursIsKeptWithAWarning()
    {
        const string Json = """
            {"calendar": {"startsAt": "2026-05-11T09:00", "unit": "h", "open": ["Mon-Fri 09:00-05:00"]}, "jobs": [{"p": [21]}]}
            """;
        List<string> warnings = [];

        AssertProves(25m, Read(Json, new() { OnWarning = warnings.Add }), new());
        Assert.Contains("write 09:00-17:00; if not, write 09:00-24:00,00:00-05:00", Assert.Single(warnings));
        AssertRefused(() => Read(Json, new() { Strict = true }), "through the night");
        AssertProves(25m, Read(Json, With("open Mon-Fri 09:00-24:00,00:00-05:00") with { Strict = true }), new());
    }

    [Fact]
    public void AFileWithHoursOfTwoReadingsStillOpensWithAWarning()
    {
        const string Json = """
            {"calendar": {"startsAt": "2026-05-11T00:00", "unit": "h", "open": ["Mon-Fri 2-10"]}, "jobs": [{"p": [9]}]}
            """;
        AssertProves(27m, Read(Json), new());
        Assert.Contains("read as 02:00-10:00, but the hours '2-10' could be", Assert.Single(Warnings));
    }

    [Fact]
    public void ATimeOffWithOnePmIsNotTakenFromTheNight()
    {
        AssertRefused(() => ClosedPeriod.Parse("2026-04-03 2:00-4:00pm"), "am or pm at both ends");
        Assert.Equal(
            "2026-04-03T02:00:00..2026-04-03T16:00:00",
            $"{ClosedPeriod.Parse("2026-04-03 2:00am-4:00pm")[0]}"
        );
        Assert.Equal("2026-04-03T10:00:00..2026-04-03T16:00:00", $"{ClosedPeriod.Parse("2026-04-03 10:00-4:00pm")[0]}");
    }
}
