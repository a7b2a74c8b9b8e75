using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>What skips, waits and buffers must satisfy.</summary>
internal static class LineValidation
{
    public static void Machine(ShopMachine machine, string place)
    {
        Limits.RequireTime(null, place + "minWait", machine.MinWait);
        Limits.RequireTime(null, place + "maxWait", machine.MaxWait ?? 0);
        if (machine.MinWait > machine.MaxWait)
        {
            throw new InputException(null, place + "minWait", Reversed("it", machine.MinWait, machine.MaxWait.Value));
        }

        if (machine.Buffer < 0)
        {
            throw new InputException(
                null,
                place + "buffer",
                Invariant($"it is {machine.Buffer}; give a count of 0 or more, or leave it out for no limit.")
            );
        }
    }

    /// <summary>The job with its lists copied. Its times are valid.</summary>
    public static ShopJob Job(ShopJob job, int index, Places places)
    {
        if (job is { Skips: null, MinWait: null, MaxWait: null })
        {
            return job;
        }

        var skips = Copied(job.Skips, "skips");
        if (skips?.All(isSkipped => isSkipped) == true)
        {
            throw new InputException(index, "p", $"it skips every {places.Noun}; give it a time on at least one.");
        }

        for (var machine = 0; machine < skips?.Count; machine++)
        {
            if (skips[machine] && job.P[machine] + (job.Setup?[machine] ?? 0) > 0)
            {
                throw new InputException(
                    index,
                    job.P[machine] > 0 ? "p" : "setup",
                    Invariant($"it skips {places.Noun} {machine + 1}, so it can take no time there.")
                );
            }
        }

        return job with
        {
            Skips = skips?.Contains(true) == true ? skips : null,
            MinWait = Waits(job.MinWait, "minWait"),
            MaxWait = Waits(job.MaxWait, "maxWait"),
        };

        IReadOnlyList<decimal?>? Waits(IReadOnlyList<decimal?>? given, string field)
        {
            var waits = Copied(given, field);
            foreach (var wait in waits ?? [])
            {
                Limits.RequireTime(index, field, wait ?? 0);
            }

            return waits;
        }

        IReadOnlyList<T>? Copied<T>(IReadOnlyList<T>? entries, string field) =>
            entries is null ? null
            : entries.Count == places.Count ? [.. entries]
            : throw new InputException(
                index,
                field,
                Invariant(
                    $"its length is {entries.Count}; give one entry for each {places.Noun}, {places.Count} in all."
                )
            );
    }

    /// <summary>Refuses a job's own wait that clashes with its other one, or with a machine's that applies to it.</summary>
    public static void RequireWaitsInOrder(IShopInstance shop)
    {
        var (machines, layout, noun) = (
            shop.Machines,
            shop.Layout,
            shop is HybridFlowShopInstance ? "stage" : "machine"
        );
        foreach (var (index, job) in shop.Jobs.Index().Where(it => (it.Item.MinWait ?? it.Item.MaxWait) is not null))
        {
            var goesOn = false;
            for (var stage = layout.Count - 1; stage >= 0; stage--)
            {
                var (machine, waits) = (layout.MachinesOf(stage)[0], goesOn && layout.IsVisitedBy(job, stage));
                var least = job.MinWait?[machine] ?? (waits ? machines[machine].MinWait : 0);
                if ((job.MaxWait?[machine] ?? (waits ? machines[machine].MaxWait : null)) is { } most && least > most)
                {
                    throw new InputException(
                        index,
                        job.MinWait?[machine] is null ? "maxWait" : "minWait",
                        Reversed(Invariant($"its least wait after {noun} {stage + 1}"), least, most)
                    );
                }

                goesOn |= layout.IsVisitedBy(job, stage);
            }
        }
    }

    private static string Reversed(string subject, decimal least, decimal most) =>
        $"{subject} is {(Quantity)least}, above the longest wait of {(Quantity)most}; change one of them.";
}
