namespace FlowShopMip.Formats;

/// <summary>The column that times for each piece are multiplied by.</summary>
/// <param name="Column">It counts each job's pieces.</param>
/// <param name="IsGuess">Its header says nothing, but no other column could be it.</param>
internal sealed record QuantityColumn(Heading Column, bool IsGuess)
{
    /// <summary>Null if no times are for each piece, or if no one column has the pieces.</summary>
    /// <param name="table">Its rows are jobs or operations.</param>
    /// <param name="free">The columns that nothing has taken.</param>
    public static QuantityColumn? Find(HeadedTable table, IEnumerable<Heading> free)
    {
        if (Array.Find(table.Headings, it => it.Field == JobFields.Quantity) is { } chosen)
        {
            return new(chosen, IsGuess: false);
        }

        var rate = Array
            .Find(
                table.Headings,
                it => it.Text.Rate is not null && !it.IsIgnored && ColumnGuess.Of(it.Text) != Guess.Other
            )
            ?.Text.Rate;
        if (rate is null)
        {
            return null;
        }

        Heading[] open = [.. free.Where(it => MayCount(table, it))];
        Predicate<Heading>[] tests = rate.IsPerPiece
            ?
            [
                it => IsOnly(it.Text, Vocabulary.Quantities) || it.Text.Words is ["lot" or "batch" or "order", "size"],
                it => Mentions(it.Text, rate) || PieceRate.NamesPieces(it.Text),
                it => IsOnly(it.Text, Vocabulary.Amounts),
            ]
            : [it => Mentions(it.Text, rate)];
        if (tests.Select(test => Array.FindAll(open, test)).FirstOrDefault(found => found.Length > 0) is { } named)
        {
            return named is [var only] ? new(only, IsGuess: false) : null;
        }

        var unknown = Array.FindAll(open, it => ColumnGuess.Of(it.Text) == Guess.Machine && !it.Text.IsMachine);
        return
            unknown is [var sole]
            && table.CellsOf(sole).All(cell => cell.IsEmpty || cell.Whole() > 0)
            && !table.Headings.Any(it => it.IsIgnored && SaysQuantity(it.Text))
            ? new(sole, IsGuess: true)
            : null;
    }

    /// <summary>Whether it has numbers that are neither times nor money.</summary>
    public static bool MayCount(HeadedTable table, Heading column) =>
        column
            is
        {
            Field: null,
            IsIgnored: false,
            IsChosenMachine: false,
            Text: { HasSureUnit: false, IsMoney: false, Rate: null }
        }
        && !Vocabulary.Times.HasAny(column.Text.Words)
        && table.ProfileOf(column) is { MayBeTimes: true, IsNames: false };

    public static bool SaysQuantity(HeaderText text) => Vocabulary.Quantities.HasAny(text.Words);

    /// <summary>
    /// Makes it the companion of the times for each piece. If no header says so, the user has, and it holds for all.
    /// </summary>
    /// <returns>Null if no time that counts is for each piece.</returns>
    public QuantityColumn? Join(Dictionary<string, Heading> fields)
    {
        var times = fields
            .Where(it => it.Key is "time" or "setup" || JobFields.IsWork(it.Key) || ProblemFields.MachineOf(it.Key) > 0)
            .ToList();
        var rated = times.FindAll(it => it.Value.Text.Rate is not null);
        rated = rated.Count > 0 || !Column.IsChosen ? rated : times.FindAll(it => it.Key[0] != 's');
        rated.ForEach(it => fields[it.Key] = it.Value with { Companion = Column });
        return rated.Count > 0 ? this : null;
    }

    // Scrap qty and Pcs per box are other figures.
    private static bool IsOnly(HeaderText text, WordList list) =>
        (list.HasAny(text.Words) || text.Words is ["number" or "no", "of", "parts" or "items"])
        && text.Words.All(word =>
            list.Has(word)
            || Vocabulary.Quantities.Has(word)
            || !(Vocabulary.Figures.Has(word) || word is "per" or "pro")
        );

    // Sheets for min/sheet, and Weight (kg) for min/kg.
    private static bool Mentions(HeaderText text, PieceRate rate) =>
        !Vocabulary.Labels.HasAny([.. text.Words.Skip(1)])
        && !text.IsId
        && WordList
            .Split(text.Text)
            .Any(word => word == rate.Word || word == rate.Word + "s" || word == rate.Word + "es");
}
