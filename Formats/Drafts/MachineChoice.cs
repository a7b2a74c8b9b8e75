using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Finds the machines that an option names, and takes those that --machines asks for.</summary>
internal static class MachineChoice
{
    /// <summary>Those among the numbers that a number, a name, a header or "all" stands for.</summary>
    public static int[] Find(Draft draft, string machine, int[] numbers)
    {
        var text = machine.Trim();
        var named = Array.FindAll(numbers, it => text.Equals(NameOf(draft, it), StringComparison.OrdinalIgnoreCase));
        int[] counted =
            MachineSetting.IsAll(text) ? numbers
            : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && numbers.Contains(number) ? [number]
            : [];
        if (named is [var one] && counted.Length > 0 && !counted.SequenceEqual(named))
        {
            throw new InputException(
                Invariant($"{SafeText.Quoted(text)} is also the name of machine {one}. Give that machine another name.")
            );
        }

        var found = counted.Length > 0 ? counted : named;
        if (found.Length == 0 && text.Any(char.IsLetter))
        {
            found = Array.FindAll(numbers, it => NameOf(draft, it) is { } name && Names.Key(name) == Names.Key(text));
        }

        if (found.Length == 0 && draft.Reading is { MachinesFrom: null })
        {
            Heading[] headings =
            [
                .. numbers
                    .Select(it => draft.Columns.GetValueOrDefault(ProblemFields.Time(it))?.Heading)
                    .OfType<Heading>(),
            ];
            var called = text.All(char.IsAsciiDigit) ? [] : Heading.Called(headings, text);
            found = Array.FindAll(
                numbers,
                it => called.Contains(draft.Columns.GetValueOrDefault(ProblemFields.Time(it))?.Heading)
            );
        }

        return found.Length == 1 || counted.Length > 0 ? found : throw Unknown(draft, text, numbers);
    }

    /// <summary>The draft with the chosen machines only, numbered from 1 in the chosen order.</summary>
    public static Draft Apply(Draft draft, ReadOptions options)
    {
        if (options is { Machines: not null, MachineOrder: not null })
        {
            throw new InputException("both Machines and MachineOrder are set; keep one.");
        }

        var wanted = options.Machines is var (first, second)
            ? [Invariant($"{first}"), Invariant($"{second}")]
            : options.MachineOrder;
        if (wanted is null)
        {
            return draft;
        }

        var present = draft.Fields.Where(ProblemFields.IsTime).Select(ProblemFields.MachineOf).Order().ToArray();
        var chosen = Numbers.At(() => "--machines", () => Choose(draft, wanted, present.Length > 0 ? present : [1, 2]));
        if (chosen is [1, 2] && draft.MachineCount == 2 && draft.Fields.All(it => ProblemFields.MachineOf(it) <= 2))
        {
            return draft;
        }

        if (
            present.Length == 0
            || ProblemFields
                .GivenIn(draft.Settings)
                .Any(field => field is not ("start" or "startsAt" or "open" or "closed"))
        )
        {
            throw new InputException("--machines does not fit this file, whose two machines are fixed. Leave it out.");
        }

        var left = draft.Fields.Where(field =>
            ProblemFields.MachineOf(field) is > 0 and var it && !chosen.Contains(it)
        );
        var described = draft.Reading?.MachinesFrom is null
            ? left.Select(draft.Describe).Distinct().ToArray()
            :
            [
                .. present
                    .Except(chosen)
                    .Select(it => NameOf(draft, it) is { } name ? SafeText.Quoted(name) : Invariant($"machine {it}")),
            ];
        var note = $"Left out, as --machines does not name them: {string.Join(", ", described)}.";
        if (described.Length > 0 && draft.Reading is { } reading)
        {
            draft = draft with { Reading = reading with { Remarks = [note, .. reading.Remarks] } };
        }
        else if (described.Length > 0)
        {
            options.Warn?.Invoke(note);
        }

        return Take(draft, chosen);
    }

    private static string? NameOf(Draft draft, int machine) =>
        draft.MachineNames.ElementAtOrDefault(machine - 1)
        ?? (
            draft.Reading?.MachinesFrom is not null ? null
            : draft.Columns.GetValueOrDefault(ProblemFields.Time(machine))?.Heading is { IsBlank: false } heading
            && heading.Text.Name.Any(char.IsLetter)
                ? TableLayout.WithoutUnit(heading.Text.Name)
            : null
        );

    private static InputException Unknown(Draft draft, string text, int[] numbers)
    {
        var known = numbers
            .Take(20)
            .Select(it => Invariant($"{it}") + (NameOf(draft, it) is { } name ? $" ({name})" : ""));
        return new(
            $"there is no machine {SafeText.Quoted(text)}. The machines are: {string.Join(", ", known)}"
                + (numbers.Length > 20 ? Invariant($", … {numbers[^1]}.") : ".")
        );
    }

    private static int[] Choose(Draft draft, IReadOnlyList<string> wanted, int[] present)
    {
        int[] chosen = [.. wanted.SelectMany(machine => Find(draft, machine, present))];
        return chosen.Length == 0 ? throw new InputException("it is empty; name one machine or more.")
            : chosen.CountBy(machine => machine).FirstOrDefault(use => use.Value > 1).Key is > 0 and var twice
                ? throw new InputException(Invariant($"machine {twice} is named twice; give different machines."))
            : chosen;
    }

    private static Draft Take(Draft draft, int[] chosen)
    {
        var sources = draft.Fields.Where(field => ProblemFields.MachineOf(field) == 0).ToDictionary(field => field);
        foreach (var (index, machine) in chosen.Index())
        {
            foreach (var list in ProblemFields.Lists)
            {
                sources[ProblemFields.Entry(list, index + 1)] = ProblemFields.Entry(list, machine);
            }
        }

        string Source(string field) => sources.GetValueOrDefault(field, field);
        string[] fields = [.. sources.Keys.Where(field => draft.Fields.Contains(Source(field)))];
        return draft with
        {
            Fields = fields,
            MachineCount = chosen.Length,
            Settings = DraftCalendar.Renamed(
                draft,
                draft.Settings,
                machine => Array.IndexOf(chosen, machine) is >= 0 and var index ? Invariant($"{index + 1}") : null
            ),
            MachineNames = [.. chosen.Select(machine => draft.MachineNames.ElementAtOrDefault(machine - 1))],
            Columns = fields
                .Where(field => draft.Columns.ContainsKey(Source(field)))
                .ToDictionary(field => field, field => draft.Columns[Source(field)]),
            Features =
            [
                .. draft
                    .Features.Select(feature => feature with { Machine = Array.IndexOf(chosen, feature.Machine) + 1 })
                    .Where(feature => feature.Machine > 0),
            ],
            Jobs =
            [
                .. draft.Jobs.Select(job =>
                    job with
                    {
                        Number = field => sources.TryGetValue(field, out var source) ? job.Number(source) : null,
                        Place = field => job.Place(Source(field)),
                        Skips = field => sources.TryGetValue(field, out var source) && job.Skips(source),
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
