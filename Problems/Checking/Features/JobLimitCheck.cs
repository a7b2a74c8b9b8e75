namespace FlowShopMip.Problems;

/// <summary>Checks each job's release, finishBy and after.</summary>
internal static class JobLimitCheck
{
    /// <summary>Returns the common order. Among jobs that take no time at the same moments, after decides.</summary>
    public static int[] OrderOf(FlowShopInstance shop, JobSpans[] spans, Action<string> report)
    {
        var keepsPrecedence = true;
        foreach (var (job, times) in shop.Jobs.Zip(spans))
        {
            if (times.Operation(1).Start < job.Release)
            {
                report(
                    $"Job '{job.Id}' starts at {times.Operation(1).Start}, before its release at {(Quantity)job.Release}."
                );
            }

            if (job.FinishBy is { } deadline && times.Last.End > deadline)
            {
                report($"Job '{job.Id}' ends at {times.Last.End}, but must finish by {(Quantity)deadline}.");
            }

            for (var link = 0; link < job.After.Count; link++)
            {
                if (JobSpans.Compare(times, spans[shop.IndexOf(job.After[link])!.Value]) < 0)
                {
                    report($"Job '{job.Id}' must come after job '{job.After[link]}', but comes before it.");
                    keepsPrecedence = false;
                }
            }
        }

        var order = JobSpans.CommonOrder(spans);
        return keepsPrecedence ? shop.Shop.Precedence.Repaired(order) : order;
    }
}
