using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>Works through a plan's instances, several at once, skipping the runs that have a row already.</summary>
internal sealed class StudyRunner(StudyPlan plan, StudyOptions options, RowFile file, CancellationToken stop)
{
    private readonly ILookup<string, StudyRow> earlier = file.Rows.ToLookup(
        stored => stored.Row.Instance,
        stored => stored.Row
    );
    private readonly HashSet<StudyRow> current =
    [
        .. CurrentRows.Of([new(options.RowsPath, file.Rows)]).Rows.Select(stored => stored.Row),
    ];
    private readonly Shard share = new(options.Shard.Index, options.Shard.Count);
    private readonly int instances = plan.Cases.Count();
    private readonly SolveOptions eachRun = options.Solve with
    {
        Threads = 1,
        MemoryLimit = options.Solve.MemoryLimit / options.Solve.Threads,
    };

    public static IReadOnlyList<StudyRow> Run(
        StudyPlan plan,
        StudyOptions options,
        IProgress<double>? progress,
        CancellationToken stop
    )
    {
        options.Solve.Validate();
        var (shard, shards) = Shard.Checked(options.Shard.Index, options.Shard.Count);
        using var file = new RowFile(options, Blank(plan, options).Settings, stop);
        var runner = new StudyRunner(plan, options, file, stop);
        StudyCase[] cases = [.. plan.Cases.Where((_, index) => index % shards == shard - 1)];
        var rows = Vectors.Of(cases.Length, _ => new List<StudyRow>());
        int taken = -1,
            done = 0;
        Workers.Run(
            Math.Min(options.Solve.Threads, Math.Max(1, cases.Length)),
            _ =>
            {
                while (
                    !stop.IsCancellationRequested
                    && Interlocked.Increment(ref taken) is var index
                    && index < cases.Length
                )
                {
                    rows[index].AddRange(runner.RowsOf(cases[index]));
                    progress?.Report((double)Interlocked.Increment(ref done) / cases.Length);
                }
            }
        );
        return [.. rows.SelectMany(ofCase => ofCase)];
    }

    private static StudyRow Blank(StudyPlan plan, StudyOptions options) =>
        new()
        {
            Study = plan.Name,
            Instance = "",
            Fingerprint = "",
            Group = "",
            Method = "",
            Status = StudyRow.Error,
            Seed = options.Solve.Seed,
            TimeLimit = options.Solve.TimeLimit.TotalSeconds,
        };

    private static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);

    private static string GroupOf(Instance instance) =>
        instance is IShopInstance
            ? Invariant($"{instance.Problem}, {Names.Of(instance.Objective)}, n={instance.JobCount}, ")
                + (
                    instance is HybridFlowShopInstance
                        ? Invariant($"stages={instance.StageCount}")
                        : Invariant($"m={instance.MachineCount}")
                )
            : Invariant($"{Catalog.For(instance).Label}, n={instance.JobCount}");

    private IEnumerable<StudyRow> RowsOf(StudyCase studied)
    {
        var (notes, warnings) = (new List<string>(), new List<string>());
        var (instance, fault) = Attempt(() => studied.Load((notes.Add, warnings.Add)));
        using var data = new StringWriter();

        // A unit only labels the numbers, and rows were stored for tables before it was read.
        var fields = (instance is null ? [] : InstanceJson.Of(instance)).Where(field => field.Name != "unit");
        JsonDocument.Of(fields.Select(field => KeyValuePair.Create(field.Name, field.Value))).Write(data);
        var blank = Blank(plan, options) with
        {
            Instance = SafeText.Printable(studied.Name),
            Fingerprint = Hash(data.ToString()),
            Group = studied.Group ?? (instance is null ? "unreadable" : GroupOf(instance)),
        };
        var reference = new Lazy<(SolveResult? Result, Exception? Fault)>(() =>
            Attempt(() => studied.Reference.Run(instance!, eachRun with { Backend = null, Heuristics = [] }, stop))
        );
        foreach (var trial in studied.Trials(instance))
        {
            var row = blank with
            {
                Method = SafeText.Printable(trial.Label),
                Fingerprint = trial.Data.Length == 0 ? blank.Fingerprint : Hash(blank.Fingerprint + trial.Data),
            };

            // All unreadable files have one fingerprint, so there the cause must match too.
            if (
                earlier[row.Instance].LastOrDefault(known => known.Key == row.Key) is { } finished
                && (fault is null || finished.Note == Failed(row, fault).Note)
            )
            {
                // After an edit is undone the run need not be repeated, but its row must be the last again.
                // Nor need it be when only its warnings have changed.
                finished = finished.WithWarnings(warnings);
                if (!current.Contains(finished))
                {
                    Store(finished);
                }

                yield return finished;
                continue;
            }

            row = instance is null
                ? Failed(row, fault!)
                : Measure(
                        row,
                        trial.Label == studied.Reference.Label
                            ? reference.Value
                            : Attempt(() => trial.Run(instance, eachRun, stop)),
                        reference.Value,
                        notes
                    )
                    .WithWarnings(warnings);
            if (stop.IsCancellationRequested)
            {
                yield break;
            }

            Store(row);
            yield return row;
        }

        void Store(StudyRow row) => file.Append(new(row, blank.Fingerprint, share, instances, DateTime.UtcNow));
    }

    private static StudyRow Measure(
        StudyRow row,
        (SolveResult? Result, Exception? Fault) run,
        (SolveResult? Result, Exception? Fault) reference,
        List<string> readingNotes
    )
    {
        if (run.Result is not { } result || reference.Fault is ContradictionException)
        {
            return Failed(row, run.Fault ?? reference.Fault!);
        }

        var conflict = reference.Result is null
            ? null
            : Agreement.Conflicts([result, reference.Result]).FirstOrDefault();
        return row with
        {
            Status = conflict is null ? Names.Of(result.Status) : StudyRow.Contradiction,
            Objective = result.Objective,
            Bound = result.Bound,
            ProvedBy = result.ProvedBy,
            Seconds = Math.Round(result.Seconds, 5),
            Nodes = result.Nodes,
            Reference = reference.Result?.Bound,
            ReferenceIsOptimum = reference.Result?.Status == SolveStatus.Optimal,
            Note = (conflict ?? string.Join(" ", readingNotes.Concat(result.Notes))) is { Length: > 0 } note
                ? SafeText.Printable(note)
                : null,
        };
    }

    private static StudyRow Failed(StudyRow row, Exception fault) =>
        row with
        {
            Status = fault is ContradictionException ? StudyRow.Contradiction : StudyRow.Error,
            Note = SafeText.Printable(fault.Message),
        };

    // A user's heuristic can throw anything, and one failure must not end a study of thousands.
    private static (T? Result, Exception? Fault) Attempt<T>(Func<T> work)
        where T : class
    {
        try
        {
            return (work(), null);
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            return (null, fault);
        }
    }
}
