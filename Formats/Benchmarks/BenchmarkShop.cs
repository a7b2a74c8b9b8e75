using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Where the parts of one flow shop are in a benchmark file.</summary>
/// <param name="Jobs">How many.</param>
/// <param name="Machines">How many.</param>
/// <param name="Time">Where a job's time on a machine is, both counted from 0.</param>
internal sealed record BenchmarkShop(int Jobs, int Machines, Func<int, int, (NumberLine Line, int Word)> Time)
{
    private const string NoValue = "-1";

    // The columns of a Reldue section. No objective has a use for the third.
    private static readonly string?[] ReldueFields = ["release", "due", null, "weight"];

    /// <summary>A due date for each job.</summary>
    public NumberLine? DueDates { get; init; }

    /// <summary>A line for each job.</summary>
    public List<NumberLine>? Reldue { get; init; }

    /// <summary>For each machine, a line for each job that may come before.</summary>
    public List<NumberLine>? Changeovers { get; init; }

    /// <summary>If it is given, each of the machines is a stage of so many like ones.</summary>
    public NumberLine? Counts { get; init; }

    /// <summary>What had to be assumed.</summary>
    public string? Note { get; init; }

    /// <summary>The same, if another reading is plausible.</summary>
    public string? Warning { get; init; }

    /// <summary>Adds the sections that start at the next line.</summary>
    public BenchmarkShop WithSections(List<NumberLine> lines, ref int next)
    {
        var shop = this;
        while (next < lines.Count)
        {
            var captions = lines[next].Captions;
            if (shop is { Reldue: null, DueDates: null } && Array.Exists(captions, it => it.Key == "reldue"))
            {
                var what = "a job's release, due date, -1 and weight";
                shop = shop with { Reldue = Take(lines, ref next, Jobs, ReldueFields.Length, what) };
            }
            else if (shop.Changeovers is null && Array.Exists(captions, it => it.Key == "ssd"))
            {
                shop = shop.WithChangeovers(lines, ref next);
            }
            else
            {
                break;
            }
        }

        return shop;
    }

    public BenchmarkShop WithChangeovers(List<NumberLine> lines, ref int next) =>
        this with
        {
            Changeovers = Take(lines, ref next, (long)Jobs * Machines, Jobs, "a changeover to each job"),
        };

    /// <summary>The next lines, which must all be there and be of one width.</summary>
    public static List<NumberLine> Take(List<NumberLine> lines, ref int next, long count, int width, string what)
    {
        var taken = lines.GetRange(next, (int)Math.Min(count, lines.Count - next));
        next += taken.Count;
        return taken.Find(line => line.Words.Length != width) is { } odd
                ? throw odd.Fault(Invariant($"expected {what}: {width} numbers, not {odd.Words.Length}."))
            : taken.Count < count
                ? throw lines[^1]
                    .Fault(Invariant($"the file ends after {taken.Count} of the {count} lines that hold {what}."))
            : taken;
    }

    public Draft ToDraft(ReadOptions options)
    {
        foreach (var note in Notes())
        {
            options.Warn?.Invoke(note);
        }

        if (Warning is not null)
        {
            options.Doubt(Warning);
        }

        var others = ReldueFields
            .OfType<string>()
            .Where(field => Enumerable.Range(0, Jobs).Any(job => Locate(job, field) is not null));
        var draft = new Draft(
            DraftSource.Benchmark,
            [.. Enumerable.Range(1, Machines).Select(ProblemFields.Time), .. others],
            Vectors.Of(Jobs, job => NumberLine.Job(Time(job, 0).Line, field => Locate(job, field)))
        )
        {
            MachineCount = Machines,
            Features =
            [
                .. Changeovers?.Chunk(Jobs).Select((table, index) => new MachineFeature(index + 1, ChangeoverOf(table)))
                    ?? [],
            ],
        };
        return Counts is null
            ? draft
            : DraftStages.With(
                draft,
                [
                    .. StageCounts
                        .Of(Counts)
                        .Select((count, index) => new DraftStage(null, Vectors.Of(count, _ => index + 1))),
                ]
            );
    }

    private static Changeover ChangeoverOf(NumberLine[] table)
    {
        var ids = Vectors.Of(table.Length, JobFields.DefaultId);
        return new(
            from before in Enumerable.Range(0, ids.Length)
            from after in Enumerable.Range(0, ids.Length)
            where before != after
            select KeyValuePair.Create((ids[before], ids[after]), table[before].Time(after))
        );
    }

    private IEnumerable<string> Notes()
    {
        if (Note is not null)
        {
            yield return Note;
        }

        if (Reldue?.Find(line => line.Words[2] != NoValue) is { } unused)
        {
            yield return Invariant($"Ignored the third number under Reldue, as on line {unused.Number}.");
        }

        var diagonal = Changeovers?.Where((line, index) => line.Words[index % Jobs] is not ("0" or NoValue));
        if (diagonal?.FirstOrDefault() is { } own)
        {
            yield return Invariant($"Ignored the changeovers from a job to itself, as on line {own.Number}. ")
                + "The first job has no changeover.";
        }
    }

    private (NumberLine, int)? Locate(int job, string field) =>
        ProblemFields.MachineOf(field) is > 0 and var machine
            ? (ProblemFields.IsTime(field) && machine <= Machines ? Time(job, machine - 1) : null)
        : field == "due" && DueDates is not null ? (DueDates, job)
        : Array.IndexOf(ReldueFields, field) is >= 0 and var word
        && Reldue?[job] is { } line
        && line.Words[word] != NoValue
            ? (line, word)
        : null;
}
