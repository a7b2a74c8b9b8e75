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
        if (text.Wait is { MayBeWork: false })
        {
            return Guess.Other;
        }

        // Such as d_j, of the textbooks.
        var words = text.Words is [{ Length: 1 } letter, "j" or "i"] ? [letter + "j"] : text.Words;
        var isFigure =
            text.IsMeasure
            || Vocabulary.Figures.HasAny(words)
            || IsSummary(words)
            || words is ["number" or "no" or "num", "of", ..];

        // Delivery day is a due date, and Delivery cost is not.
        var mayBeMoment =
            !isFigure || (!text.IsMeasure && words.Any(word => word is "date" or "day" or "week" or "datum" or "kw"));
        return mayBeMoment && Vocabulary.DueHints.HasAny(words) ? Guess.Due
            : mayBeMoment && Vocabulary.ReleaseHints.HasAny(words) ? Guess.Release
            : isFigure ? OfFigure(text)
            : Vocabulary.Setups.HasAny(words) || words.Zip(words.Skip(1)).Contains(("set", "up")) ? Guess.Setup
            : words is ["wj"] || (text.IsMachineLabel && !Vocabulary.Processes.HasAny(words)) ? Guess.Doubtful
            : text.IsMachine || text.IsTime ? Guess.Machine
            : OfLabels(text);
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

    /// <summary>
    /// Whether it has a unit of time, and no word for a time that is not work, such as Total or Lead time.
    /// </summary>
    public static bool MayBeWork(HeaderText text) =>
        text is { HasSureUnit: true, IsMeasure: false, Wait: null or { MayBeWork: true } }
        && !IsSummary(text.Words)
        && !Vocabulary.Outcomes.HasAny(text.Words)
        && !(
            Vocabulary.Spans.HasAny(text.Words)
            && text.Words.All(word => Vocabulary.Spans.Has(word) || Vocabulary.Times.Has(word))
        );

    // Cutting cost is a figure, but Size press and Cut to length (min) may be machines.
    private static Guess OfFigure(HeaderText text)
    {
        var isProcess = Vocabulary.Processes.HasAny(text.Unit is null ? [.. text.Words.TakeLast(1)] : text.Words);
        return isProcess && !text.IsMeasure && text.Words is not [_, "of", ..] ? Guess.Doubtful : Guess.Other;
    }

    private static Guess OfLabels(HeaderText text)
    {
        var labels = text.Words.Count(word => Vocabulary.Labels.Has(word) || Vocabulary.Jobs.Has(word));
        var isOnlyLabels =
            text.Name == "#" || (labels > 0 && labels == text.Words.Length && !text.Name.Any(char.IsDigit));
        return isOnlyLabels ? Guess.Other
            : labels > 0 ? Guess.Doubtful
            : Guess.Machine;
    }

    private static bool IsSummary(string[] words) =>
        Vocabulary.Sums.HasAny(words)
        || (
            Vocabulary.Averages.HasAny(words)
            && words.All(word => Vocabulary.Averages.Has(word) || Vocabulary.Times.Has(word))
        );
}
