using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Benchmark files. Each instance starts with its numbers of jobs and machines, and the shape of the lines after that
/// tells the layout. Lines that do not start with a number are captions.
/// </summary>
internal static class BenchmarkText
{
    private const string TableHint = "If this is a table, give it a header row such as: id, p1, p2.";

    /// <summary>Null if the text does not start like a benchmark.</summary>
    public static Draft? Read(string text, ReadOptions options)
    {
        var (lines, below) = NumberLine.Split(text);
        if (IsForTheShapeToTell(lines, options))
        {
            return null;
        }

        var instances = new List<Func<Draft>>();
        if (lines is [{ Words: [var jobs] }, { Words: [var machines] }, _, ..] && IsCount(jobs) && IsCount(machines))
        {
            instances.Add(() => JobRowsText.Read(lines, options).ToDraft(options));
        }
        else if (lines is [{ Words.Length: 2 or 3 or 5 } first, _, ..] && first.Words.Take(2).All(IsCount))
        {
            for (var next = 0; next < lines.Count;)
            {
                instances.Add(Recognise(lines, ref next, options));
            }
        }
        else
        {
            return null;
        }

        TellOfData([.. lines.SelectMany(line => line.Captions), .. below], options.Warn);
        return Choose(instances, options)();
    }

    /// <summary>A shop of one machine whose lines are all alike is more likely a table without a header.</summary>
    public static void RequireCounts(NumberLine header, int jobs, int machines, NumberLine? following)
    {
        if (jobs is < 1 or > Limits.MaxJobs || machines < 1 || header.Words.Length > 5)
        {
            throw header.Fault(
                Invariant($"expected the number of jobs (1 to {Limits.MaxJobs:N0}) and of machines (1 or more).")
            );
        }

        if (machines == 1 && following?.Words.Length == header.Words.Length)
        {
            throw header.Fault($"this could be the size of a shop with one machine, or a job's times. {TableHint}");
        }
    }

    // Counts and bare times that would make a shop with twice as many machines as jobs may be in the other order. A
    // caption, or a choice of two machines, says that they are not. On a line each, counts do not settle a square.
    private static bool IsForTheShapeToTell(List<NumberLine> lines, ReadOptions options)
    {
        var (top, isPair) = (
            lines is [{ Words.Length: 1 }, ..] ? 2 : 1,
            options.Machines is not null || options.MachineOrder?.Count == 2
        );
        if (
            lines.Take(top).SelectMany(line => line.Words).Select(word => new Cell(word).Whole()).ToArray()
                is not [> 1 and var first, { } second]
            || lines.Exists(line => line.Captions.Length > 0)
        )
        {
            return false;
        }

        bool AreAll(long count, long width) =>
            lines.Count - top == count && lines.Skip(top).All(line => line.Words.Length == width);
        var isWide = second / 2 >= first;
        return top == 2
            ? (isWide || first == second) && AreAll(first, second)
            : isWide && !isPair && AreAll(second, first);
    }

    private static bool IsCount(string word) => word.All(char.IsAsciiDigit);

    private static void TellOfData(Caption[] captions, Action<string>? warn)
    {
        if (Array.FindAll(captions, caption => caption.HoldsData) is [var first, .. var more])
        {
            warn?.Invoke(
                Invariant($"Ignored the numbers in line {first.Line}, {SafeText.Quoted(first.Text)}, ")
                    + (more.Length > 0 ? Invariant($"and in {more.Length} more, ") : "")
                    + "as a line that starts with text is a caption."
            );
        }
    }

    private static Func<Draft> Choose(List<Func<Draft>> instances, ReadOptions options)
    {
        if (instances.Count > 1 && options.InstanceNumber is null)
        {
            options.Warn?.Invoke(
                Invariant($"Reading the first of {instances.Count} instances; choose another with --instance.")
            );
        }

        return (options.InstanceNumber ?? 1) is var number and >= 1 && number <= instances.Count
            ? instances[number - 1]
            : throw new InputException(
                Invariant(
                    $"--instance is {options.InstanceNumber}, but the file holds {instances.Count}, counted from 1."
                )
            );
    }

    private static Func<Draft> Recognise(List<NumberLine> lines, ref int next, ReadOptions options)
    {
        var header = lines[next++];
        if (next > 1 && (header.Words.Length is 1 or > 5 || next == lines.Count))
        {
            throw header.Fault(
                "the instance above is complete, and this starts neither another nor a Reldue or SSD section. "
                    + "Take it out, or give such data in a table or in JSON."
            );
        }

        var (jobs, machines) = (header.Whole(0), header.Whole(1));
        RequireCounts(header, jobs, machines, lines[next]);
        if (StageRowsText.Read(lines, ref next, jobs, machines, options) is { } hybrid)
        {
            return () => hybrid.ToDraft(options);
        }

        var byJob = lines.GetRange(next, Math.Min(jobs, lines.Count - next));
        var byMachine = lines.GetRange(next, Math.Min(machines, lines.Count - next));
        var isInDoubt = jobs <= machines && header.Words.Length < 5;
        var layout = Fitting(
            header,
            new(
                "a machine's number and a time for each machine, in order",
                byJob,
                jobs,
                line => IsPairs(line, machines, first: byJob[0].Words[0] == "1" ? 1 : 0),
                new(jobs, machines, (job, machine) => (byJob[job], (2 * machine) + 1))
            ),
            new(
                "a time for each job",
                byMachine,
                machines,
                line => line.Words.Length == jobs,
                new(jobs, machines, (job, machine) => (byMachine[machine], job))
                {
                    Note = isInDoubt
                        ? "There are no more jobs than machines. "
                            + "Each line of times is read as a machine, as Taillard's are; "
                            + "--layout rows reads it as a job."
                        : null,
                }
            ),
            new("a job's operations, as in FJSPLIB", byJob, jobs, FjsText.IsJob, null)
        );
        next += layout.Count;
        var shop = layout.Shop?.WithSections(lines, ref next);
        return () => shop?.ToDraft(options) ?? FjsText.Read(header, byJob);
    }

    private static Layout Fitting(NumberLine header, params Layout[] layouts)
    {
        if (Array.Find(layouts, it => it.Lines.Count == it.Count && it.Lines.TrueForAll(it.Fits)) is { } fitting)
        {
            return fitting;
        }

        var nearest = layouts.MaxBy(layout => layout.Lines.Count(line => layout.Fits(line)))!;
        throw !nearest.Lines.Exists(nearest.Fits)
            ? header.Fault($"what follows fits no benchmark layout. {TableHint}")
            : nearest.Lines.Find(line => !nearest.Fits(line))?.Fault($"expected {nearest.Name}.")
                ?? header.Fault(
                    Invariant(
                        $"this announces {nearest.Count} lines of times, but the file ends after {nearest.Lines.Count}."
                    )
                );
    }

    private static bool IsPairs(NumberLine line, int machines, int first) =>
        line.Words.Length == 2L * machines
        && Enumerable
            .Range(0, machines)
            .All(machine => line.Words[2 * machine] == (first + machine).ToString(CultureInfo.InvariantCulture));

    /// <summary>One way to read the lines after the counts. FJSPLIB's makes no flow shop.</summary>
    private sealed record Layout(
        string Name,
        List<NumberLine> Lines,
        int Count,
        Predicate<NumberLine> Fits,
        BenchmarkShop? Shop
    );
}
