namespace FlowShopMip.Formats;

/// <summary>What a column of numbers may be, going by a header that names no field.</summary>
internal enum Guess
{
    Machine,

    /// <summary>A quantity, a price, a total, a serial number and the like.</summary>
    Other,

    /// <summary>Its words point both ways.</summary>
    Doubtful,
    Setup,
    Due,
    Release,
}

internal static class ColumnGuess
{
    public static Guess Of(HeaderText text)
    {
        // Such as d_j, of the textbooks.
        var words = text.Words is [{ Length: 1 } letter, "j" or "i"] ? [letter + "j"] : text.Words;
        var isFigure = text.IsMeasure || Vocabulary.Figures.HasAny(words) || IsSummary(words);
        var isProcess = Vocabulary.Processes.HasAny(words);
        var isMoney =
            text.IsMeasure
            || (isFigure && !Array.Exists(words, word => word is "date" or "day" or "week" or "datum" or "kw"));
        bool IsLabel(string word) => Vocabulary.Labels.Has(word) || Vocabulary.Jobs.Has(word);
        return words is ["number" or "no" or "num", "of", ..] ? Guess.Other
            : Vocabulary.DueHints.HasAny(words) && !isMoney ? Guess.Due
            : Vocabulary.ReleaseHints.HasAny(words) && !isMoney ? Guess.Release
            : isFigure
                ? (
                    isProcess && !text.IsMeasure && (text.Unit is not null || Vocabulary.Processes.Has(words[^1]))
                        ? Guess.Doubtful
                        : Guess.Other
                )
            : Vocabulary.Setups.HasAny(words) || words.Zip(words.Skip(1)).Contains(("set", "up")) ? Guess.Setup
            : words is ["wj" or "wi"] || (text.IsMachineLabel && !isProcess) ? Guess.Doubtful
            : text.IsMachine || text.IsTime ? Guess.Machine
            : text.Name == "#" || (words.Length > 0 && Array.TrueForAll(words, IsLabel) && !text.Name.Any(char.IsDigit))
                ? Guess.Other
            : Array.Exists(words, IsLabel) ? Guess.Doubtful
            : Guess.Machine;
    }

    /// <summary>
    /// Whether it counts as a machine even beside M1 and M2, as Painting does and Process time does not.
    /// </summary>
    public static bool IsSurelyMachine(HeaderText text) =>
        Of(text) == Guess.Machine
        && !text.IsOnly(Vocabulary.Things)
        && (
            Vocabulary.Processes.HasAny(text.Words)
            || (Vocabulary.Machines.HasAny(text.Words) && !Vocabulary.Times.HasAny(text.Words) && text.Unit is null)
        );

    private static bool IsSummary(string[] words) =>
        Vocabulary.Sums.HasAny(words)
        || (
            Vocabulary.Averages.HasAny(words)
            && words.All(word => Vocabulary.Averages.Has(word) || Vocabulary.Times.Has(word))
        );
}
