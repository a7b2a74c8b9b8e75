using System.Globalization;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Finds the machines that an option names, and takes those that --machines asks for.</summary>
internal static class MachineChoice
{
    /// <summary>Those among the numbers that a number, a name, a header, a stage's name or "all" stands for.</summary>
    public static int[] Find(Draft draft, string machine, int[] numbers)
    {
        var text = machine.Trim();
        var named = Array.FindAll(numbers, it => text.Equals(NameOf(draft, it), StringComparison.OrdinalIgnoreCase));
        named =
            named.Length > 0 ? named : OfStage(draft, it => text.Equals(it.Name, StringComparison.OrdinalIgnoreCase));
        int[] counted =
            MachineSetting.IsAll(text) ? numbers
            : int.TryParse(text, CultureInfo.InvariantCulture, out var number) && numbers.Contains(number) ? [number]
            : [];
        if (named is [var one, ..] && IsOneThing(draft, named) && counted.Length > 0 && !counted.SequenceEqual(named))
        {
            throw new InputException(
                Invariant($"{SafeText.Quoted(text)} is also the name of machine {one}. Give that machine another name.")
            );
        }

        var found = counted.Length > 0 ? counted : named;
        if (found.Length == 0 && text.Any(char.IsLetter))
        {
            found = Array.FindAll(numbers, it => NameOf(draft, it) is { } name && Names.Key(name) == Names.Key(text));
            found =
                found.Length > 0
                    ? found
                    : OfStage(draft, it => Names.Key(DraftStages.LabelOf(draft, it)) == Names.Key(text));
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

        return IsOneThing(draft, found) || counted.Length > 0 ? found : throw Unknown(draft, text, numbers);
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
        var stages = draft.Stages is null
            ? null
            : Numbers.At(() => "--machines", () => DraftStages.Among(draft, chosen));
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
        var described =
            draft.Reading?.MachinesFrom is null && draft.Stages is null
                ? left.Select(draft.Describe).Distinct().ToArray()
                :
                [
                    .. present
                        .Except(chosen)
                        .Select(it =>
                            NameOf(draft, it) is { } name ? SafeText.Quoted(name) : Invariant($"machine {it}")
                        ),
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

        return stages is null ? DraftMachines.Take(draft, chosen) : DraftStages.With(draft, stages);
    }

    /// <summary>For messages.</summary>
    public static string Label(Draft draft, int machine) =>
        Invariant($"machine {machine}") + (NameOf(draft, machine) is { } name ? $" ({name})" : "");

    /// <summary>Its name, or else its header.</summary>
    public static string? NameOf(Draft draft, int machine) =>
        draft.MachineNames.ElementAtOrDefault(machine - 1)
        ?? (
            draft.Reading?.MachinesFrom is not null ? null
            : draft.Columns.GetValueOrDefault(ProblemFields.Time(machine))?.Heading is { IsBlank: false } heading
            && heading.Text.Name.Any(char.IsLetter)
                ? TableLayout.WithoutUnit(heading.Text.Name)
            : null
        );

    private static int[] OfStage(Draft draft, Func<DraftStage, bool> fits) =>
        draft.Stages?.FirstOrDefault(fits)?.Machines ?? [];

    // One machine, one stage, or the like machines of one column.
    private static bool IsOneThing(Draft draft, int[] machines) =>
        machines.Length == 1
        || (machines.Length > 1 && draft.Stages?.Any(stage => machines.All(stage.Machines.Contains)) == true);

    private static InputException Unknown(Draft draft, string text, int[] numbers)
    {
        string[] stages =
        [
            .. draft.Stages?.Where(it => it.Machines.Length > 1).Select(it => DraftStages.LabelOf(draft, it)) ?? [],
        ];
        var known = numbers
            .Take(20)
            .Select(it => Invariant($"{it}") + (NameOf(draft, it) is { } name ? $" ({name})" : ""));
        return new(
            $"there is no machine {SafeText.Quoted(text)}. The machines are: {string.Join(", ", known)}"
                + (numbers.Length > 20 ? Invariant($", … {numbers[^1]}.") : ".")
                + (stages.Length > 0 ? $" The stages of several are: {RowList.Listed(stages)}." : "")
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
}
