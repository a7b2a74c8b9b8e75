using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Taillard, VRF (OR-Library) and FJSPLIB files. Each instance starts with its numbers of jobs and machines, and the
/// shape of the lines after that tells the layout. Lines that do not start with a number are captions.
/// </summary>
internal static class BenchmarkText
{
    /// <summary>Null if the text does not start like a benchmark.</summary>
    public static Draft? Read(string text, ReadOptions options)
    {
        var lines = NumberLines(text);
        if (
            lines is not [{ Words.Length: 2 or 3 or 5 } first, _, ..]
            || !first.Words.Take(2).All(word => word.All(char.IsAsciiDigit))
        )
        {
            return null;
        }

        var instances = new List<Func<Draft>>();
        for (var next = 0; next < lines.Count;)
        {
            instances.Add(Recognise(lines, ref next));
        }

        if (instances.Count > 1 && options.InstanceNumber is null)
        {
            options.Warn?.Invoke(
                Invariant($"Reading the first of {instances.Count} instances; choose another with --instance.")
            );
        }

        return (options.InstanceNumber ?? 1) is var number and >= 1 && number <= instances.Count
            ? instances[number - 1]()
            : throw new InputException(
                Invariant(
                    $"--instance is {options.InstanceNumber}, but the file holds {instances.Count}, counted from 1."
                )
            );
    }

    private static List<NumberLine> NumberLines(string text)
    {
        var (lines, number) = (new List<NumberLine>(), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.TrimStart() is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..])
            {
                lines.Add(new(number, line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)));
            }
        }

        return lines;
    }

    private static Func<Draft> Recognise(List<NumberLine> lines, ref int next)
    {
        var header = lines[next++];
        var (jobs, machines) = (header.Whole(0), header.Whole(1));
        if (jobs is < 1 or > Limits.MaxJobs || machines < 2 || header.Words.Length > 5)
        {
            throw header.Fault(
                Invariant($"expected the number of jobs (1 to {Limits.MaxJobs:N0}) and of machines (2 or more).")
            );
        }

        var byJob = lines.GetRange(next, Math.Min(jobs, lines.Count - next));
        var byMachine = lines.GetRange(next, Math.Min(machines, lines.Count - next));
        (string Name, List<NumberLine> Lines, int Count, Predicate<NumberLine> Fits, Func<Draft> Read)[] layouts =
        [
            (
                "a machine number, from 0, and a time for each machine",
                byJob,
                jobs,
                line => IsVrfRow(line, machines),
                () => FlowShop(jobs, machines, (job, machine) => (byJob[job], (2 * machine) + 1))
            ),
            (
                "a time for each job",
                byMachine,
                machines,
                line => line.Words.Length == jobs,
                () => FlowShop(jobs, machines, (job, machine) => (byMachine[machine], job))
            ),
            ("a job's operations, as in FJSPLIB", byJob, jobs, FjsText.IsJob, () => FjsText.Read(header, byJob)),
        ];
        foreach (
            var layout in layouts.Where(layout =>
                layout.Lines.Count == layout.Count && layout.Lines.TrueForAll(layout.Fits)
            )
        )
        {
            next += layout.Count;
            return layout.Read;
        }

        var nearest = layouts.MaxBy(layout => layout.Lines.Count(line => layout.Fits(line)));
        throw !nearest.Lines.Exists(nearest.Fits)
            ? header.Fault(
                "what follows fits no benchmark layout. If this is a table, give it a header row such as: id, p1, p2."
            )
            : nearest.Lines.Find(line => !nearest.Fits(line))?.Fault($"expected {nearest.Name}.")
                ?? header.Fault(
                    Invariant(
                        $"this announces {nearest.Count} lines of times, but the file ends after {nearest.Lines.Count}."
                    )
                );
    }

    private static bool IsVrfRow(NumberLine line, int machines) =>
        line.Words.Length == 2L * machines
        && Enumerable
            .Range(0, machines)
            .All(machine => line.Words[2 * machine] == machine.ToString(CultureInfo.InvariantCulture));

    private static Draft FlowShop(int jobs, int machines, Func<int, int, (NumberLine Line, int Word)> locate)
    {
        return new(
            DraftSource.Benchmark,
            [.. Enumerable.Range(1, machines).Select(ProblemFields.Time)],
            Vectors.Of(
                jobs,
                job =>
                    NumberLine.Job(
                        locate(job, 0).Line,
                        Enumerable
                            .Range(0, machines)
                            .ToDictionary(machine => ProblemFields.Time(machine + 1), machine => locate(job, machine))
                    )
            )
        )
        {
            MachineCount = machines,
        };
    }
}
