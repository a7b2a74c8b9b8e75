using System.Text.RegularExpressions;

namespace FlowShopMip.Tests;

/// <summary>Reads text from a file whose name tells nothing, and keeps the notes.</summary>
public abstract class ReadingTests : InScratchFolder
{
    /// <summary>Without the sentence that every table gets, on which column is which field.</summary>
    protected List<string> Notes { get; } = [];

    /// <summary>They are among the notes too.</summary>
    protected List<string> Warnings { get; } = [];

    /// <summary>The last line on how a table was read.</summary>
    protected string Line { get; private set; }

    /// <summary>Each job as id:times with - for a skip, then /setups, &gt;release and @due if it has them.</summary>
    protected static string JobsOf(Instance instance) =>
        string.Join(
            ' ',
            Timetable
                .ShopOf(instance)
                .Jobs.Select(job =>
                    $"{job.Id}:{string.Join(',', job.P.Select((time, at) => job.Visits(at) ? $"{(Quantity)time}" : "-"))}"
                    + (job.Setup is null ? "" : $"/{string.Join(',', job.Setup.Select(time => (Quantity)time))}")
                    + (job.Release == 0 ? "" : $">{(Quantity)job.Release}")
                    + (job.Due is { } due ? $"@{(Quantity)due}" : "")
                )
        );

    /// <summary>
    /// Each stage as name(machines), then each job with its times by stage, and a bar between machines.
    /// </summary>
    protected static string StagesOf(Instance instance)
    {
        var shop = Assert.IsType<HybridFlowShopInstance>(instance);
        string Times(ShopJob job, int stage) =>
            string.Join(
                '|',
                shop.Layout.MachinesOf(stage).Select(at => job.Visits(at) ? $"{(Quantity)job.P[at]}" : "-")
            );
        var stages = shop.Stages.Select(it =>
            $"{it.Name}({string.Join('|', it.Machines.Select(machine => machine.Name))})"
        );
        var jobs = shop.Jobs.Select(job =>
            $"{job.Id}:{string.Join(',', shop.Stages.Select((_, stage) => Times(job, stage)))}"
        );
        return string.Join(' ', stages.Concat(jobs));
    }

    /// <summary>Options as the command has them, with a bar between any two.</summary>
    protected static ReadOptions With(string options) =>
        options
            .Split('|', StringSplitOptions.RemoveEmptyEntries)
            .Select(option => option.Split(' ', 2))
            .Aggregate(
                new ReadOptions(),
                (sofar, option) =>
                    option switch
                    {
                        ["layout", var it] => sofar with
                        {
                            Layout = (JobLayout)Names.IndexIn(["rows", "columns", "long"], it, ""),
                        },
                        ["machines", var it] => sofar with { MachineOrder = it.Split(',') },
                        ["stage", var it] => sofar with
                        {
                            Stages = new Dictionary<string, IReadOnlyList<string>>(sofar.Stages)
                            {
                                [it.Split('=')[0]] = it.Split('=')[1].Split(','),
                            },
                        },
                        ["parallel", var it] => sofar with
                        {
                            Parallel = new Dictionary<string, int>(sofar.Parallel)
                            {
                                [it.Split(':')[0]] = Numbers.ToInt(it.Split(':')[1]),
                            },
                        },
                        ["ignore", var it] => sofar with { Ignore = [.. sofar.Ignore, it] },
                        ["column", var it] => sofar with
                        {
                            Columns = new Dictionary<string, string>(sofar.Columns)
                            {
                                [it.Split('=')[0]] = it.Split('=')[1],
                            },
                        },
                        ["unit", var it] => sofar with { Unit = UnitWords.Find(it).Unit },
                        ["starts-at", var it] => sofar with { StartsAt = ShopCalendar.ParseMoment(it) },
                        ["open", var it] => sofar with { Open = [.. sofar.Open, .. OpeningHours.Parse(it)] },
                        ["closed", var it] => sofar with { Closed = [.. sofar.Closed, .. ClosedPeriod.Parse(it)] },
                        ["dates", var it] => sofar with
                        {
                            Dates = it == "dmy" ? DateOrder.DayFirst : DateOrder.MonthFirst,
                        },
                        ["zeros", var it] => sofar with { Zeros = Names.Parse<ZeroTimes>(it, "choice") },
                        ["sheet", var it] => sofar with { Sheet = it },
                        ["hidden-rows", "skip"] => sofar with { HiddenRows = HiddenRows.Skip },
                        ["objective", var it] => sofar with { Objective = Names.Parse<Objective>(it, "objective") },
                        ["encoding", var it] => sofar with { Encoding = it },
                        ["problem", var it] => sofar with { Problem = it },
                        ["changeover", var it] => sofar with
                        {
                            MachineSettings = [new("1") { Changeover = new(Numbers.ToDecimal(it)) }],
                        },
                        _ => throw new ArgumentException(option[0]),
                    }
            );

    protected Instance Read(string text, ReadOptions options = null) => ReadFile(Save("input", text), options);

    protected Instance ReadFile(string path, ReadOptions options = null) =>
        InstanceFile.Read(path, (options ?? new()) with { Warn = Keep, OnWarning = options?.OnWarning ?? KeepWarning });

    /// <summary>The text must give this instance, and no note.</summary>
    protected void AssertReads(Instance expected, string text, ReadOptions options = null)
    {
        Assert.Equal(JsonOf(expected), JsonOf(Read(text, options)));
        Assert.Empty(Notes);
    }

    /// <summary>The jobs of a text that must get no warning. In it, ¶ is a line break.</summary>
    protected string SureJobs(string text, string options = "") => Sure(Read(text.Replace('¶', '\n'), With(options)));

    protected string Sure(Instance instance)
    {
        Assert.Empty(Warnings);
        return JobsOf(instance);
    }

    /// <summary>The reading must get one warning with these words, and be refused with them if it is strict.</summary>
    protected string AssertWarned(Func<ReadOptions, Instance> read, string options, params string[] words)
    {
        var jobs = JobsOf(read(With(options)));
        var warning = Assert.Single(Warnings);
        Assert.All(words, word => Assert.Contains(word, warning));
        AssertRefused(() => read(With(options) with { Strict = true }), words);
        Warnings.Clear();
        return jobs;
    }

    private void KeepWarning(string warning)
    {
        Warnings.Add(warning);
        Notes.Add(warning);
    }

    private void Keep(string note)
    {
        var rest = Regex.Replace(note, @"^Read the (table|sheet '.*?') as \d.*?: .*?(['A-Za-z0-9])\.( |$)", "");
        Line = rest == note ? Line : note;
        Notes.AddRange(rest == "" ? [] : [rest]);
    }
}
