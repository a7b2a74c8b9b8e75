using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// FJSPLIB: a job is its number of operations, and for each a count of (machine, time) pairs and the pairs.
/// </summary>
internal static class FjsText
{
    public static bool IsJob(NumberLine line) => Choices(line) is not null;

    public static Draft Read(NumberLine header, List<NumberLine> jobs)
    {
        if (header.Whole(1) != 2)
        {
            throw header.Fault(
                Invariant($"this flexible job shop has {header.Whole(1)} machines, and only those with exactly ")
                    + "two machines and two operations a job are versatile-machines instances. None can be picked or left out."
            );
        }

        // Collections differ in whether they count machines from 0 or from 1.
        var firstMachine = jobs.Exists(job => Choices(job)!.Exists(choice => job.Whole(choice.Word) == 0)) ? 0 : 1;
        return new(
            DraftSource.Benchmark,
            ProblemFields.Of(ProblemNames.VersatileMachines).OfJobs,
            [.. jobs.Select(job => ReadJob(job, firstMachine))]
        )
        {
            Settings = new() { Objective = Objective.Makespan },
        };
    }

    private static DraftJob ReadJob(NumberLine job, int firstMachine)
    {
        if (job.Whole(0) != 2)
        {
            throw job.Fault(
                Invariant($"the job has {job.Whole(0)} operations, and versatile-machines needs exactly two.")
            );
        }

        var fields = new Dictionary<string, (NumberLine, int)>();
        foreach (var (operation, word) in Choices(job)!)
        {
            var machine = 1L + job.Whole(word) - firstMachine;
            if (machine is not (1 or 2) || !fields.TryAdd(Invariant($"op{operation}m{machine}"), (job, word + 1)))
            {
                throw job.Fault(
                    Invariant(
                        $"operation {operation} names machine {job.Whole(word)}, which is repeated or is not one of the two."
                    )
                );
            }
        }

        return NumberLine.Job(job, field => fields.TryGetValue(field, out var at) ? at : null);
    }

    // Where each pair starts, or null if the counts do not add up to the line.
    private static List<(int Operation, int Word)>? Choices(NumberLine line)
    {
        var (choices, word) = (new List<(int, int)>(), 1);
        for (var operation = 1; operation <= Count(0); operation++)
        {
            var pairs = Count(word++);
            if (pairs < 1 || word + (2L * pairs) > line.Words.Length)
            {
                return null;
            }

            for (; pairs > 0; pairs--, word += 2)
            {
                choices.Add((operation, word));
            }
        }

        return word == line.Words.Length && choices.Count > 0 ? choices : null;

        int Count(int at) =>
            at < line.Words.Length && int.TryParse(line.Words[at], CultureInfo.InvariantCulture, out var count)
                ? count
                : 0;
    }
}
