namespace FlowShopMip.Formats;

/// <summary>What a row says of itself, before its values are looked at.</summary>
internal enum Claim
{
    Job,

    /// <summary>
    /// Nothing, but it is unlike the others: without a name or a number, or the only one of formulas.
    /// </summary>
    Odd,
    Statistic,
    Sum,
    Average,
}

/// <summary>Reads the labels of a table's rows.</summary>
internal sealed class RowClaims(HeadedTable table, Heading[] times)
{
    private readonly Heading? label = table.Label;

    // In a table that was turned, a remark below it is now a column with one cell.
    private readonly Heading[] named = Array.FindAll(
        table.Headings,
        it => table.ProfileOf(it)[CellShape.Words] > 0 && !(table.Grid.IsTransposed && it.IsBlank && it != table.Label)
    );
    private readonly Dictionary<string, Claim> byWord = [];

    public static bool SaysTotal(Row row) =>
        WordList.Split(row.Cells.FirstOrDefault(cell => !cell.IsEmpty, Cell.Empty).Text) is var words
        && (Vocabulary.Sums.HasAny(words) || Vocabulary.Averages.HasAny(words));

    public Claim[] Of(List<Row> rows)
    {
        var numbered = label is null ? 0 : rows.Count(row => HasDigits(row[label.Column].Text));
        var areNumbered = numbered >= 3 && 2 * numbered > rows.Count && times.Length > 1;
        return Vectors.Of(
            rows.Count,
            index =>
                OfLabel(Label(rows[index])) is var claim && claim == Claim.Job && IsOdd(rows, index, areNumbered)
                    ? Claim.Odd
                    : claim
        );
    }

    /// <summary>A total's label may stand in the column next to the ids.</summary>
    public string Label(Row row) =>
        label is not null && table.Layout != JobLayout.Operations && row[label.Column].Shape() == CellShape.Words
            ? row[label.Column].Text.Trim()
            : string.Join(
                ' ',
                named
                    .Select(it => row[it.Column])
                    .Where(cell => cell.Shape() == CellShape.Words)
                    .Take(2)
                    .Select(cell => cell.Text.Trim())
            );

    /// <summary>Whether a label has only such words as Total, Average or Capacity, and so no name besides.</summary>
    public bool HasNoName(string text) =>
        !HasDigits(text) && WordList.Split(text) is [_, ..] words && words.All(IsNoName);

    private static bool HasDigits(string text) => text.AsSpan().ContainsAnyInRange('0', '9');

    private bool IsNoName(string word) =>
        OfWord(word) != Claim.Job
        || word is "grand" or "sub" or "standard" or "machine"
        || Vocabulary.MachineFacts.Has(word)
        || Vocabulary.Times.Has(word)
        || UnitWords.Find(word) is not null;

    private bool IsOdd(List<Row> rows, int index, bool areNumbered)
    {
        var row = rows[index];
        if (table.Layout == JobLayout.Operations)
        {
            return Label(row) == ""
                && table.Headings.Where(it => it.Field is "machine" or "step").All(it => row[it.Column].IsEmpty);
        }

        bool IsFormulas(Row it) => Array.TrueForAll(times, time => it[time.Column].IsFormula);
        var isUnlikeIds =
            label is not null && (row[label.Column].IsEmpty || (areNumbered && !HasDigits(row[label.Column].Text)));
        return isUnlikeIds || (index > 0 && IsFormulas(row) && !IsFormulas(rows[index - 1]));
    }

    private Claim OfLabel(string text)
    {
        var words = WordList.Split(text);
        var isOfMachines =
            table.Layout != JobLayout.Operations && Vocabulary.MachineFacts.HasAny(words) && HasNoName(text);
        return text == "∑" || isOfMachines ? Claim.Sum
            : text == "⌀" ? Claim.Average
            : words.Select(OfWord).DefaultIfEmpty().Max();
    }

    private Claim OfWord(string word)
    {
        if (!byWord.TryGetValue(word, out var claim))
        {
            byWord[word] = claim =
                Vocabulary.Averages.Has(word) ? Claim.Average
                : Vocabulary.Sums.Has(word) ? Claim.Sum
                : Vocabulary.Statistics.ContainsKey(word) ? Claim.Statistic
                : Claim.Job;
        }

        return claim;
    }
}
