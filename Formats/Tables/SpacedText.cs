using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>
/// Tables whose cells only spaces keep apart. A cell may hold spaces too, so there are several ways to cut.
/// </summary>
internal static partial class SpacedText
{
    // One very long line would give every other as many empty cells.
    private const int MostCells = 8 * Limits.MaxOperations;

    /// <summary>Cuts at every space, but keeps words together that belong so, such as Machine and 1.</summary>
    public static List<Row> Words(string text, Func<string, string, bool> belongTogether) =>
        Cut(Lines(text), line => WordsOf(line, belongTogether));

    /// <summary>The ways, from the safest. The first that gives a regular table is the right one.</summary>
    /// <param name="text">The file.</param>
    /// <param name="words">Its <see cref="Words"/>.</param>
    public static IEnumerable<List<Row>> Cuts(string text, List<Row> words)
    {
        var lines = Lines(text);
        var hasGaps = lines.Exists(line => WideGap().IsMatch(line.Text.Trim()));
        if (hasGaps && Cut(lines, line => WideGap().Split(line.Trim())) is var wide && !RunsTogether(wide))
        {
            yield return wide;
        }

        // A title may cross the gutters, so they are looked for from each of the first aligned lines on.
        var aligned = lines.FindAll(line => hasGaps && IsAligned(line.Text));
        for (var titles = 0; titles < Math.Min(3, aligned.Count - 1); titles++)
        {
            var starts = Starts([.. aligned.Skip(titles).Select(line => line.Text)]);
            if ((long)starts.Length * lines.Count > MostCells)
            {
                break;
            }

            var top = lines.IndexOf(aligned[titles]);
            var rows = Cut(lines[top..], line => IsAligned(line) ? Slices(line, starts) : [line.Trim()]);
            var sliced = rows.FindAll(row => row.Cells.Length > 1);
            if (
                !RunsTogether(sliced)
                && !JoinsColumns(sliced)
                && !sliced.Exists(row => Array.Exists(row.Cells, cell => WideGap().IsMatch(cell.Text)))
            )
            {
                yield return [.. Cut(lines[..top], line => [line.Trim()]), .. rows];
            }
        }

        yield return words;
        yield return Words(text, (_, _) => false);
        yield return words.ConvertAll(WithOneLabel);
    }

    // A header of two words over nothing but a word and a number is more likely two columns.
    private static bool JoinsColumns(List<Row> rows) =>
        rows is [var header, _, ..]
        && header
            .Cells.Index()
            .Any(it =>
                it.Item.Text.Contains(' ', StringComparison.Ordinal)
                && rows.Skip(1)
                    .All(row =>
                        row[it.Index].Shape() == CellShape.Words
                        && TableNumbers.IsNumber(row[it.Index].Text.Split(' ')[^1])
                    )
            );

    private static bool RunsTogether(List<Row> rows) =>
        rows.Exists(row => row.Cells.Length > 1 && Array.Exists(row.Cells, cell => RunTogether().IsMatch(cell.Text)));

    // The words in front of a row's first value are its name.
    private static Row WithOneLabel(Row row) =>
        Array.FindIndex(row.Cells, cell => cell.Shape() != CellShape.Words) is > 1 and var words
            ? row with
            {
                Cells = [new(string.Join(' ', row.Cells[..words].Select(cell => cell.Text))), .. row.Cells[words..]],
            }
            : row;

    private static bool IsAligned(string line) =>
        WideGap().IsMatch(line.Trim()) || line.TrimEnd() is [.., >= '0' and <= '9'];

    private static List<(int Number, string Text)> Lines(string text)
    {
        var (lines, number) = (new List<(int, string)>(), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (!line.IsWhiteSpace() && !DelimitedText.IsRule(line))
            {
                lines.Add((number, line.ToString()));
            }
        }

        return lines;
    }

    private static List<Row> Cut(List<(int Number, string Text)> lines, Func<string, IEnumerable<string>> split) =>
        lines.ConvertAll(line => new Row(line.Number, [.. split(line.Text).Select(cell => new Cell(Unquoted(cell)))]));

    private static string Unquoted(string cell) =>
        cell is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal) : cell;

    private static List<string> WordsOf(string line, Func<string, string, bool> belongTogether)
    {
        var words = new List<string>();
        foreach (var word in Word().Matches(line).Select(match => match.Value))
        {
            if (words is [.., var last] && last.Length < 100 && (Continues(last, word) || belongTogether(last, word)))
            {
                words[^1] = $"{last} {word}";
            }
            else
            {
                words.Add(word);
            }
        }

        return words;
    }

    // A unit in brackets, or the time behind a date.
    private static bool Continues(string last, string word) =>
        word is ['(' or '[', ..]
        || (
            last.Length >= 6
            && DateText.IsDate(last)
            && (word.Contains(':', StringComparison.Ordinal) || word is "AM" or "PM")
            && DateText.IsOneDate($"{last} {word}")
        );

    /// <summary>
    /// Where each column starts: after two or more places that are blank in every line, or else after one.
    /// </summary>
    private static int[] Starts(string[] lines)
    {
        var isUsed = new bool[lines.Max(line => line.Length)];
        foreach (var line in lines)
        {
            for (var place = 0; place < line.Length; place++)
            {
                isUsed[place] |= line[place] != ' ';
            }
        }

        int[] After(int blanks) =>
            [
                .. Enumerable
                    .Range(0, isUsed.Length)
                    .Where(place => isUsed[place] && !isUsed.AsSpan(Math.Max(0, place - blanks)..place).Contains(true)),
            ];
        return After(2) is [_, _, ..] wide && !lines.Any(line => Slices(line, wide).Any(RunTogether().IsMatch))
            ? wide
            : After(1);
    }

    private static IEnumerable<string> Slices(string line, int[] starts) =>
        starts.Select(
            (start, index) =>
                line[
                    Math.Min(start, line.Length)..Math.Min(
                        line.Length,
                        index + 1 < starts.Length ? starts[index + 1] : int.MaxValue
                    )
                ]
                    .Trim()
        );

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();

    // Two numbers, or two headers such as p1 p2.
    [GeneratedRegex(@"^[0-9.,]+ [0-9.,]+$|^([0-9.,]+ ){2}|\b[A-Za-z][0-9]+ [A-Za-z][0-9]+\b")]
    private static partial Regex RunTogether();

    [GeneratedRegex("""("[^"]*")+(?=\s|$)|\S+""")]
    private static partial Regex Word();
}
