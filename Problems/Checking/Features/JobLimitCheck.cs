namespace FlowShopMip.Problems;

/// <summary>Checks each job's release and finishBy.</summary>
internal static class JobLimitCheck
{
    public static void Check(IShopInstance shop, JobSpans[] spans, Action<string> report)
    {
        foreach (var (job, times) in shop.Jobs.Zip(spans))
        {
            if (times.First.Start < job.Release)
            {
                report($"Job '{job.Id}' starts at {times.First.Start}, before its release at {(Quantity)job.Release}.");
            }

            if (job.FinishBy is { } deadline && times.Last.End > deadline)
            {
                report($"Job '{job.Id}' ends at {times.Last.End}, but must finish by {(Quantity)deadline}.");
            }
        }
    }
}
