namespace FlowShopMip.Formats;

/// <summary>
/// Are machines that were read as steps of the route really parallel ones, as Line A and Line B may be?
/// </summary>
internal sealed class ParallelDoubts(ShopAsRead shop, TableReading reading)
{
    private readonly Draft draft = shop.Draft;
    private readonly ReadOptions options = shop.Options;

    // Null unless a row is an operation, with a step beside its machine.
    private Heading? Step =>
        reading.MachinesFrom is { Field: "machine" }
            ? Array.Find(reading.Source.Headings, it => it.Field == "step")
            : null;

    public IEnumerable<Doubt> All() =>
        options.Problem is { } named && !ProblemFields.Of(named).IsHybrid
            ? []
            : new[] { OfMissingStep(), OfOnlyStep() }.OfType<Doubt>().Concat(OfNames());

    // Like a job's name, a step may be written only in the first of its rows.
    private Doubt? OfMissingStep()
    {
        if (Step is not { } step || options.Stages.Count > 0 || options.Problem is not null)
        {
            return null;
        }

        var (source, id) = (reading.Source, Array.Find(reading.Source.Headings, it => it.Field == "id")!.Column);
        return source.Rows.Zip(source.Rows.Skip(1)).FirstOrDefault(Continues).Second is { } row
            ? Doubt.Warning(
                $"{source.Place(row, step.Column)}: this row has no step, so it counts as a further operation. "
                    + "If it is an alternative to the row above, repeat that step; if not, give it one of its own."
            )
            : null;

        bool Continues((Row Above, Row Row) pair) =>
            pair.Row[step.Column].IsEmpty
            && !pair.Above[step.Column].IsEmpty
            && (pair.Row[id].IsEmpty || pair.Row[id].Text == pair.Above[id].Text);
    }

    // Position may be that of an order's line, and the same for all its operations.
    private Doubt? OfOnlyStep() =>
        reading.Meanings.Stages is [_] && Step is { } step && options is { Problem: null, Stages.Count: 0 }
            ? Doubt.Warning(
                $"{reading.Source.Place(step)}: each job has one step, so it takes only one of its rows. If it "
                    + $"takes them all, say --ignore {step.Argument}; if not, confirm with --problem "
                    + $"{ProblemNames.HybridFlowShop}."
            )
            : null;

    private IEnumerable<Doubt> OfNames()
    {
        if (draft.Stages is not null && options.MachineOrder is not null)
        {
            return [];
        }

        // Machine A to Machine D is a route, whoever skips them.
        var steps = Steps();
        var alike = DraftStages
            .Of(draft)
            .SelectMany(stage => stage.Machines is [var only] && NameOf(only) is not null ? [only] : Array.Empty<int>())
            .GroupBy(
                machine => steps.GetValueOrDefault(NameOf(machine)!) ?? StemOf(NameOf(machine)!),
                StringComparer.OrdinalIgnoreCase
            );
        return alike
            .Where(it => it.Key is not null && it.Count() > 1 && it.Count() < draft.MachineCount)
            .Select(it => Of(it.Key!, [.. it], isOneStep: steps.ContainsKey(NameOf(it.First())!)))
            .OfType<Doubt>();
    }

    // Line for Line A and for Line 2. A word for a step numbers the route itself.
    private static string? StemOf(string name)
    {
        var stem = name.TrimEnd("0123456789".ToCharArray());
        stem = stem == name && name is [.., ' ' or '-' or '_', >= 'A' and <= 'Z'] ? name[..^1] : stem;
        var words = WordList.Split(stem);
        return
            stem == name
            || words is [] or [{ Length: 1 }]
            || Vocabulary.Steps.HasAny(words)
            || words is ["machine" or "station"]
            ? null
            : stem.TrimEnd(' ', '-', '_', '#');
    }

    private string? NameOf(int machine) => draft.MachineNames.ElementAtOrDefault(machine - 1);

    // The named step of each machine that has only one, where a row is an operation.
    private Dictionary<string, string> Steps()
    {
        var source = reading.Source;
        return (reading.MachinesFrom, Step) is ({ } machine, { } step) && source.ProfileOf(step).IsNames
            ? source
                .Rows.GroupBy(
                    row => row[machine.Column].Text.Trim(),
                    row => row[step.Column].Text.Trim(),
                    StringComparer.OrdinalIgnoreCase
                )
                .Where(its => its.Distinct().ToArray() is [var only] && only != "" && !only.Any(char.IsDigit))
                .ToDictionary(its => its.Key, its => its.First(), StringComparer.OrdinalIgnoreCase)
            : [];
    }

    private Doubt? Of(string stem, int[] machines, bool isOneStep)
    {
        var times = Array.ConvertAll(machines, ProblemFields.Time);
        string[][] choices = [.. draft.Jobs.Select(job => Array.FindAll(times, time => !job.Skips(time)))];
        var (takesSeveral, alone) = (
            Array.Exists(choices, it => it.Length > 1),
            choices.Where(it => it.Length == 1).DistinctBy(it => it[0]).Count()
        );
        var isPlain = isOneStep || (alone > 1 && machines[^1] - machines[0] < machines.Length);
        if (!isPlain && !(WordList.Split(stem) is [.., "line"] && takesSeveral))
        {
            return null;
        }

        string[] names = [.. machines.Select(it => NameOf(it)!)];
        var (listed, option) = (
            RowList.Listed(names.Select(SafeText.Quoted)),
            $"--stage \"{stem}={string.Join(',', names)}\""
        );
        return isPlain && takesSeveral
            ? Doubt.Warning(
                $"A job with times on several of {listed} visits each in turn. If it takes only one of them, say "
                    + $"{option}; if not, confirm with "
                    + $"{(draft.Stages is null ? "--problem flow-shop" : "--machines all")}."
            )
            : Doubt.Warning($"{listed} count as steps of the route. If they are parallel machines, say {option}.") with
            {
                IsNote = true,
            };
    }
}
