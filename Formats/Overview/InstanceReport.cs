namespace FlowShopMip.Formats;

/// <summary>Presents an instance, so that a person can check how it was read.</summary>
public static class InstanceReport
{
    /// <summary>
    /// The text and the page show the jobs, the stages, the machines' rules and a week of opening hours, with long
    /// tables cut. The JSON is the whole instance, as <see cref="InstanceFile.Write"/> writes it.
    /// </summary>
    public static Report ToReport(this Instance instance)
    {
        ArgumentNullException.ThrowIfNull(instance);
        return new(
            new(instance.Name ?? "Shop", _ => InstanceJson.WithNames(instance))
            {
                Facts = [.. Facts(instance)],
                Tables =
                [
                    JobOverview.Of(instance),
                    .. MachineOverview.Of(instance),
                    .. instance is IShopInstance { Dated: not null } shop ? CalendarOverview.Of(shop) : [],
                ],
                SetsTablesApart = true,
            }
        );
    }

    private static IEnumerable<(string Label, string Value)> Facts(Instance instance)
    {
        if (instance.Name is { } name)
        {
            yield return ("Name", name);
        }

        yield return ("Problem", instance.Problem);
        yield return ("Jobs", Numbers.Count(instance.JobCount));
        if (instance is HybridFlowShopInstance)
        {
            yield return ("Stages", Numbers.Count(instance.StageCount));
        }

        yield return ("Machines", Numbers.Count(instance.MachineCount));
        yield return ("Minimises", ResultSummary.NameOf(instance).ToLowerInvariant());
        yield return ("Unit", instance.Unit?.Plural() ?? "not given");
        if (instance is IShopInstance { Calendar: { } calendar })
        {
            yield return ("Starts", DateText.Show(calendar.StartsAt));
        }

        if (instance is DeterioratingJobsInstance deteriorating)
        {
            yield return ("Starts", JobOverview.Show(deteriorating.Start));
        }
    }
}
