using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>The machines that a table lists for one job, in order.</summary>
internal sealed record Route(string Job, string[] Machines, string Place)
{
    private static readonly StringComparer AnyCase = StringComparer.OrdinalIgnoreCase;

    /// <summary>The one order of all machines that fits every route. Without one it is no flow shop.</summary>
    public static string[] Shared(IEnumerable<Route> routes)
    {
        List<Route> kinds = [.. routes.DistinctBy(route => string.Join('\n', route.Machines), AnyCase)];
        kinds.ForEach(route => route.RequireEachOnce());
        List<string> left = [.. kinds.SelectMany(route => route.Machines).Distinct(AnyCase)];
        RequireFew(left.Count);
        left = InOrderOfNumbers(left);
        var into = kinds
            .SelectMany(route => route.Machines.Zip(route.Machines.Skip(1), (from, to) => new Move(from, to, route)))
            .DistinctBy(move => $"{move.From}\n{move.To}", AnyCase)
            .ToLookup(move => move.To, AnyCase);
        var (order, placed) = (new List<string>(), new HashSet<string>(AnyCase));
        while (left.Count > 0)
        {
            var next =
                left.Find(name => into[name].All(move => placed.Contains(move.From)))
                ?? throw Clash(left[0], name => into[name].First(move => !placed.Contains(move.From)), kinds);
            left.Remove(next);
            placed.Add(next);
            order.Add(next);
        }

        return [.. order];
    }

    public static void RequireFew(int machines)
    {
        if (machines > Limits.MaxMachines)
        {
            throw new InputException(
                Invariant($"the jobs name {machines:N0} machines; give 1 to {Limits.MaxMachines}.")
            );
        }
    }

    /// <summary>
    /// Where no route decides, machines that differ only in a number go by it, and others as they first appear.
    /// </summary>
    public static List<string> InOrderOfNumbers(List<string> machines) =>
        machines.DistinctBy(name => string.Concat(WordList.Split(name))).Count() == 1
            ? [.. machines.OrderBy(NumberIn)]
            : machines;

    public static long? NumberIn(string name) => new Cell(string.Concat(name.Where(char.IsAsciiDigit))).Whole();

    /// <summary>Machines that are only counted off have no names, unless options or stages need them.</summary>
    public static string?[] Names(string[] machines, bool areNeeded = false)
    {
        var cells = Array.ConvertAll(
            machines,
            name => new Cell(JobFields.Layout.FieldOf(name)?.Field is ['p', .. var number] ? number : name)
        );
        var areCounted = cells is [{ Text: "0" or "1" }] || CellShapes.CountOff(cells);
        return Array.ConvertAll(
            machines,
            name =>
                areCounted && !areNeeded ? null
                : name.Any(char.IsLetter) ? name
                : Invariant($"Machine {name}")
        );
    }

    // Going back along moves that are still open must come round in a circle.
    private static InputException Clash(string start, Func<string, Move> moveInto, List<Route> routes)
    {
        var moves = new List<Move>();
        for (var name = start; !moves.Exists(move => AnyCase.Equals(move.To, name)); name = moves[^1].From)
        {
            moves.Add(moveInto(name));
        }

        var circle = moves.SkipWhile(move => !AnyCase.Equals(move.To, moves[^1].From)).Select(move => move.Route);
        Route[] all = [.. circle.Distinct().OrderBy(routes.IndexOf)];
        return new(
            $"{all[^1].Place}: job {SafeText.Quoted(all[^1].Job)} takes the route {all[^1].Shown}, but "
                + string.Join(
                    ", and ",
                    all.SkipLast(1).Take(3).Select(it => $"job {SafeText.Quoted(it.Job)} takes {it.Shown}")
                )
                + ". In a flow shop a job may skip machines, but all take them in one order."
        );
    }

    private string Shown => RowList.Listed(Machines.Select(SafeText.Quoted));

    private void RequireEachOnce()
    {
        if (Machines.CountBy(name => name, AnyCase).FirstOrDefault(use => use.Value > 1).Key is { } twice)
        {
            throw new InputException(
                $"{Place}: job {SafeText.Quoted(Job)} visits machine {SafeText.Quoted(twice)} twice. In a flow shop it visits each at most once."
            );
        }
    }

    private sealed record Move(string From, string To, Route Route);
}
