namespace FlowShopMip.Formats;

/// <summary>Finds families that may be misspelt, which would change the changeovers without any error.</summary>
internal static class DoubtfulFamilies
{
    public static string? Note(IShopInstance shop)
    {
        Changeover[] changeovers = [.. shop.Machines.Select(machine => machine.Changeover).OfType<Changeover>()];
        if (changeovers.Length == 0)
        {
            return null;
        }

        string[] families = [.. shop.Jobs.Select(job => job.Family).OfType<string>().Distinct()];
        if (families.GroupBy(Names.Key).FirstOrDefault(group => group.Key != "" && group.Count() > 1) is { } alike)
        {
            return $"The families {Listed(alike)} count as different. If they are one, spell them alike.";
        }

        var tabled = changeovers
            .SelectMany(changeover => changeover.Table?.Keys ?? [])
            .SelectMany(pair => new[] { pair.From, pair.To })
            .ToHashSet();
        return tabled.Count > 0 && families.Except(tabled).ToArray() is [_, ..] absent
            ? $"No changeover table names the family {Listed(absent)}, so the tables charge nothing before or after it."
            : null;
    }

    private static string Listed(IEnumerable<string> families) =>
        string.Join(", ", families.Take(10).Select(SafeText.Quoted));
}
