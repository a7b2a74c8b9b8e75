namespace FlowShopMip.Solvers;

internal static class Versions
{
    /// <summary>
    /// The backends are fixed by the version of OR-Tools, and HiGHS misreports its own, so they have no entry.
    /// </summary>
    public static Dictionary<string, string> With(string? orTools)
    {
        var versions = new Dictionary<string, string>
        {
            ["flowshop"] = typeof(Versions).Assembly.GetName().Version!.ToString(3),
            ["dotnet"] = Environment.Version.ToString(),
        };
        if (orTools is not null)
        {
            versions["or-tools"] = orTools;
        }

        return versions;
    }
}
