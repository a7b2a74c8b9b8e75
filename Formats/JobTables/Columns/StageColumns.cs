using System.Globalization;

namespace FlowShopMip.Formats;

/// <summary>The stages that --stage makes of a table's machines, so that a column can speak of a whole stage.</summary>
internal static class StageColumns
{
    /// <summary>What names no machine is left to the option itself to refuse.</summary>
    /// <param name="names">Those of the machines.</param>
    /// <param name="options">The user's.</param>
    /// <param name="fields">The columns, if each machine has its own.</param>
    public static DraftStage[] Of(string?[] names, ReadOptions options, Dictionary<string, Heading>? fields = null)
    {
        var times = (fields ?? [])
            .Where(it => ProblemFields.IsTime(it.Key))
            .ToDictionary(it => it.Value, it => ProblemFields.MachineOf(it.Key));
        IEnumerable<int> Find(string text) =>
            int.TryParse(text, CultureInfo.InvariantCulture, out var number)
                ? times.Values.Where(it => it == number && options.MachineOrder is null)
            : Array.FindIndex(names, name => name is not null && Names.Key(name) == Names.Key(text))
                is >= 0
                    and var index
                ? [index + 1]
            : Heading.Called(times.Keys, text).Select(it => times[it]);
        return
        [
            .. options
                .Stages.Select(it => new DraftStage(it.Key, [.. it.Value.SelectMany(Find).Distinct().Order()]))
                .Where(stage => stage.Machines.Length > 0),
        ];
    }
}
