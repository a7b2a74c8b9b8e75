using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The machines that a table lists for one job, in order.</summary>
internal sealed record Route(string Job, string[] Machines, string Place)
{
    /// <summary>The route of all jobs. Anything else is no flow shop.</summary>
    public static string[] Shared(IEnumerable<Route> routes)
    {
        Route? first = null;
        foreach (var route in routes)
        {
            first ??= route;
            if (!route.Machines.SequenceEqual(first.Machines, StringComparer.OrdinalIgnoreCase))
            {
                throw new InputException(
                    $"{route.Place}: job {SafeText.Quoted(route.Job)} takes the route {route.Shown}, "
                        + $"but job {SafeText.Quoted(first.Job)} "
                        + $"takes {first.Shown}. In a flow shop all jobs share one route; "
                        + "give a job time 0 on a machine that it skips."
                );
            }
        }

        return
            first
                ?.Machines.CountBy(name => name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(use => use.Value > 1)
                .Key
                is { } twice
            ? throw new InputException(
                $"{first.Place}: job {SafeText.Quoted(first.Job)} visits machine {SafeText.Quoted(twice)} twice. "
                    + "In a flow shop it visits each once."
            )
            : first?.Machines ?? [];
    }

    /// <summary>Machines that are only counted off have no names.</summary>
    public static string?[] Names(string[] machines)
    {
        var cells = Array.ConvertAll(
            machines,
            name => new Cell(JobFields.Layout.FieldOf(name)?.Field is ['p', .. var number] ? number : name)
        );
        var areCounted = cells is [{ Text: "0" or "1" }] || CellShapes.CountOff(cells);
        return Array.ConvertAll(
            machines,
            name =>
                areCounted ? null
                : name.Any(char.IsLetter) ? name
                : Invariant($"Machine {name}")
        );
    }

    private string Shown => RowList.Listed(Machines.Select(name => name == "" ? "-" : SafeText.Quoted(name)));
}
