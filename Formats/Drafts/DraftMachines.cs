using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Renumbers a draft's machines, with all that it says of them.</summary>
internal static class DraftMachines
{
    /// <summary>
    /// The draft with these machines, numbered from 1, and without stages. One may come several times.
    /// </summary>
    public static Draft Take(Draft draft, int[] chosen)
    {
        var sources = draft.Fields.Where(field => ProblemFields.MachineOf(field) == 0).ToDictionary(field => field);
        foreach (var (index, machine) in chosen.Index())
        {
            foreach (var list in ProblemFields.Lists)
            {
                sources[ProblemFields.Entry(list, index + 1)] = ProblemFields.Entry(list, machine);
            }
        }

        var numbers = chosen.Index().ToLookup(it => it.Item, it => it.Index + 1);
        string Source(string field) => sources.GetValueOrDefault(field, field);
        string[] fields = [.. sources.Keys.Where(field => draft.Fields.Contains(Source(field)))];
        return draft with
        {
            Fields = fields,
            MachineCount = chosen.Length,
            Stages = null,
            Settings = DraftCalendar.Renamed(
                draft,
                draft.Settings,
                machine => numbers[machine].Select(it => Invariant($"{it}"))
            ),
            MachineNames = [.. chosen.Select(machine => draft.MachineNames.ElementAtOrDefault(machine - 1))],
            Columns = fields
                .Where(field => draft.Columns.ContainsKey(Source(field)))
                .ToDictionary(field => field, field => draft.Columns[Source(field)]),
            Features =
            [
                .. draft.Features.SelectMany(feature =>
                    numbers[feature.Machine].Select(it => feature with { Machine = it })
                ),
            ],
            Jobs =
            [
                .. draft.Jobs.Select(job =>
                    job with
                    {
                        Number = field => sources.TryGetValue(field, out var source) ? job.Number(source) : null,
                        Place = field => job.Place(Source(field)),
                        Skips = field => sources.TryGetValue(field, out var source) && job.Skips(source),
                        Cell = (list, machine) => job.Cell(list, chosen[machine - 1]),
                        IsFormula = field => job.IsFormula?.Invoke(Source(field)) == true,
                        IsComputed = field => job.IsComputed?.Invoke(Source(field)) == true,
                        Length = field =>
                            sources.TryGetValue(field, out var source) ? job.Length?.Invoke(source) : null,
                    }
                ),
            ],
        };
    }
}
