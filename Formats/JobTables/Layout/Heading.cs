namespace FlowShopMip.Formats;

/// <summary>A column of a table of jobs, with what its header and the user say of it.</summary>
/// <param name="Column">From 0.</param>
/// <param name="Text">Empty if it has no header.</param>
/// <param name="Mark">Such as column C.</param>
internal sealed record Heading(int Column, HeaderText Text, string Mark)
{
    /// <summary>The field that --column gives it, or else its header.</summary>
    public string? Field { get; init; } = Text.Field;

    /// <summary>Whether --column names it.</summary>
    public bool IsChosen { get; init; }

    /// <summary>Whether an option such as --machines names it, or counts above the table include it.</summary>
    public bool IsChosenMachine { get; init; }

    public bool IsIgnored { get; init; }

    /// <summary>Whether it stands beyond an empty column, in what may be another table.</summary>
    public bool IsApart { get; init; }

    /// <summary>
    /// The column that completes its values: the time of day of a date, or the quantity of a time for each piece.
    /// </summary>
    public Heading? Companion { get; init; }

    /// <summary>Of two columns for one field, the lower counts.</summary>
    public int Precedence => IsChosen ? -1 : Text.Rank;

    /// <summary>Whether --column names it although its header says the same, which vouches for its values.</summary>
    public bool IsConfirmed => IsChosen && Field == Text.Field;

    public bool IsBlank => Text.Text == "";

    /// <summary>For messages.</summary>
    public string Shown => IsBlank ? Mark : SafeText.Quoted(Text.Text);

    /// <summary>As an option would name it.</summary>
    public string Argument =>
        IsBlank || Text.Text.Length > 40 ? Mark.Split(' ')[^1]
        : Text.Text.All(char.IsLetterOrDigit) ? Text.Text
        : $"\"{Text.Text}\"";

    /// <summary>
    /// Those that an option's text stands for: a header, with or without its unit, or else a column's letter.
    /// </summary>
    public static Heading[] Called(IEnumerable<Heading> headings, string text)
    {
        var (name, key) = (text.Trim(), Names.Key(text));
        Func<Heading, bool>[] tests =
        [
            it => !it.IsBlank && it.Text.Text.Equals(name, StringComparison.OrdinalIgnoreCase),
            it => key != "" && Names.Key(it.Text.Text) == key,
            it =>
                key != ""
                && new[] { it.Text.Name, it.Text.ShortName, TableLayout.WithoutUnit(it.Text.Name) }.Any(form =>
                    Names.Key(form) == key
                ),
            it => it.Mark.EndsWith($" {name}", StringComparison.Ordinal),
        ];
        return tests.Select(test => headings.Where(test).ToArray()).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    /// <summary>Settled as that field.</summary>
    public Heading As(string field) => this with { Field = field, IsChosen = true, IsIgnored = false };
}
