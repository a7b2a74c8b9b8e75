using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Turns a draft and the user's options into an instance. Nothing that was given is dropped in silence.
/// </summary>
internal sealed class InstanceBuilder(Draft draft, ReadOptions options)
{
    private readonly ReadOptions own = draft.Settings;
    private readonly FormulaRounding rounding = new();

    public Instance Build()
    {
        var problem = (options.Problem ?? own.Problem) is { } name ? ProblemFields.Of(name) : Infer();
        AccountForEverything(problem);
        try
        {
            var instance = Build(problem.Problem);
            rounding.Report(options.Warn);
            return
                (options.Objective ?? (options.Problem is null ? own.Objective : null)) is { } wanted
                && wanted != instance.Objective
                ? throw new InputException(
                    $"{problem.Problem} minimises {Names.Of(instance.Objective)}, not {Names.Of(wanted)}."
                )
                : instance;
        }
        catch (InputException fault) when (fault.Job is { } job)
        {
            throw new InputException($"{draft.Jobs[job].Place(fault.Field!)}: {fault.Cause}", fault);
        }
    }

    private ProblemFields Infer()
    {
        string[] given = [.. draft.Fields, .. ProblemFields.GivenIn(own), .. ProblemFields.GivenIn(options)];
        return ProblemFields.All.FirstOrDefault(problem => given.All(problem.Has))
            ?? throw new InputException(
                $"no one problem has all of {string.Join(", ", given.Distinct())}. Choose with --problem: {string.Join(", ", ProblemNames.All)}."
            );
    }

    private void AccountForEverything(ProblemFields problem)
    {
        var misfit = ProblemFields.GivenIn(options).FirstOrDefault(field => !problem.Has(field));
        if (
            misfit is not null
            || (draft.Source != DraftSource.Benchmark && (options.Machines is not null || options.InstanceNumber > 1))
        )
        {
            throw new InputException(
                misfit is null
                    ? "--machines and --instance are for benchmark files, and this is not one. Leave them out."
                    : $"{ProblemFields.OptionFor(misfit)} does not fit {problem.Problem}. Leave it out, or choose another --problem."
            );
        }

        string[] unused = [.. draft.Fields.Concat(ProblemFields.GivenIn(own)).Where(field => !problem.Has(field))];
        if (draft.Source == DraftSource.Json && options.Problem is null && unused is [var stray, ..])
        {
            var place = draft.Jobs.FirstOrDefault(job => job.Number(stray) is not null)?.Place(stray) ?? stray;
            throw new InputException(
                $"{place}: {problem.Problem} has no such field. It has: {string.Join(", ", [.. problem.OfJobs, .. problem.OfShop])}."
            );
        }

        if (unused.Length + draft.OtherColumns.Count > 0)
        {
            options.Warn?.Invoke(
                $"Ignored, as {problem.Problem} has no use for them: "
                    + $"{string.Join(", ", unused.Concat(draft.OtherColumns).Distinct().Select(SafeText.Quoted))}."
            );
        }

        foreach (
            var absent in problem.OfJobs.Where(field =>
                draft.Source != DraftSource.Json && !draft.Fields.Contains(field)
            )
        )
        {
            var misspelt = draft.OtherColumns.FirstOrDefault(column => Names.Distance(column, absent) <= 2);
            if (
                misspelt is not null
                || !(
                    absent.StartsWith("setup", StringComparison.Ordinal)
                    || absent.StartsWith("op", StringComparison.Ordinal)
                )
            )
            {
                throw new InputException(
                    $"{problem.Problem} needs the column '{absent}'."
                        + (misspelt is null ? "" : $" Is {SafeText.Quoted(misspelt)} meant to be it?")
                );
            }

            options.Warn?.Invoke(
                $"There is no column '{absent}', so {(absent[0] == 's' ? "those setups take no time" : "that machine cannot do that operation")}."
            );
        }
    }

    private Instance Build(string problem) =>
        problem switch
        {
            ProblemNames.JobCountMaintenance => new JobCountMaintenanceInstance(
                Jobs((job, id) => new JobCountJob(id, Time(job, "p1"), Time(job, "p2"))),
                options.Maintenance ?? own.Maintenance,
                draft.Name
            ),
            ProblemNames.FixedDowntime => new FixedDowntimeInstance(
                Jobs(
                    (job, id) =>
                        new DowntimeJob(
                            id,
                            Setup(job, "setup1"),
                            Time(job, "p1"),
                            Setup(job, "setup2"),
                            Time(job, "p2")
                        )
                ),
                options.Downtime ?? own.Downtime ?? throw Missing("downtime", "MACHINE:START:END"),
                draft.Name
            ),
            ProblemNames.VersatileMachines => new VersatileMachinesInstance(
                Jobs(
                    (job, id) =>
                        new VersatileJob(
                            id,
                            Maybe(job, "op1m1"),
                            Maybe(job, "op1m2"),
                            Maybe(job, "op2m1"),
                            Maybe(job, "op2m2")
                        )
                ),
                options.Objective
                    ?? own.Objective
                    ?? throw Missing("objective", "makespan or --objective mean-flow-time"),
                draft.Name
            ),
            ProblemNames.FlexibleMaintenance => new FlexibleMaintenanceInstance(
                Jobs((job, id) => new FlexibleJob(id, Time(job, "p1"), Time(job, "p2"), Time(job, "due"))),
                options.WorkLimit ?? own.WorkLimit ?? throw Missing("workLimit", "W"),
                options.MaintenanceDuration ?? own.MaintenanceDuration ?? throw Missing("maintenanceDuration", "H"),
                draft.Name
            ),
            _ => new DeterioratingJobsInstance(
                Jobs((job, id) => new DeterioratingJob(id, Real(job, "p1"), Real(job, "p2"), Real(job, "rate"))),
                options.Start ?? own.Start ?? 0,
                draft.Name
            ),
        };

    private static InputException Missing(string field, string form) =>
        new($"{field} is missing. Give it with {ProblemFields.OptionFor(field)} {form}.");

    private static T Field<T>(DraftJob job, string field, Func<string?, T> convert) =>
        Numbers.At(() => job.Place(field), () => convert(job.Number(field)));

    private static string Require(string? number) =>
        number ?? throw new InputException("the value is missing. Give a number.");

    private decimal Time(DraftJob job, string field) => Field(job, field, number => Exact(job, field, Require(number)));

    private static double Real(DraftJob job, string field) =>
        Field(job, field, number => Numbers.ToDouble(Require(number)));

    private decimal? Maybe(DraftJob job, string field) =>
        Field(job, field, number => number is null ? (decimal?)null : Exact(job, field, number));

    private decimal Exact(DraftJob job, string field, string number) =>
        job.IsFormula?.Invoke(field) == true
            ? rounding.Round(number, () => job.Place(field))
            : Numbers.ToDecimal(number);

    private decimal Setup(DraftJob job, string field) =>
        draft.Source == DraftSource.Json || draft.Fields.Contains(field) ? Time(job, field) : 0;

    private TJob[] Jobs<TJob>(Func<DraftJob, string, TJob> build) =>
        Vectors.Of(
            draft.Jobs.Count,
            index => build(draft.Jobs[index], draft.Jobs[index].Id ?? Invariant($"J{index + 1}"))
        );
}
