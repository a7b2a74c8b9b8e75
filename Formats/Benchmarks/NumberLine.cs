using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A line of a benchmark file that starts with a number.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Words">What white space separates.</param>
/// <param name="Captions">The lines of text since the last such line.</param>
internal sealed record NumberLine(int Number, string[] Words, Caption[] Captions)
{
    /// <summary>A job whose fields are words of such lines.</summary>
    /// <param name="home">Where a missing field should be.</param>
    /// <param name="locate">Null for a field that the job lacks.</param>
    public static DraftJob Job(NumberLine home, Func<string, (NumberLine Line, int Word)?> locate) =>
        new(
            null,
            field => locate(field) is var (line, word) ? line.Words[word] : null,
            field => locate(field) is var (line, word) ? line.Place(word) : Invariant($"line {home.Number}")
        );

    /// <summary>The lines of a text, and the captions below the last.</summary>
    public static (List<NumberLine> Lines, Caption[] Below) Split(string text)
    {
        var (lines, captions, number) = (new List<NumberLine>(), new List<Caption>(), 0);
        foreach (var line in text.AsSpan().EnumerateLines())
        {
            number++;
            if (line.TrimStart() is [>= '0' and <= '9', ..] or ['-', >= '0' and <= '9', ..])
            {
                var words = line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
                lines.Add(new(number, words, [.. captions]));
                captions.Clear();
            }
            else if (!line.IsWhiteSpace())
            {
                captions.Add(new(number, line.Trim().ToString()));
            }
        }

        return (lines, [.. captions]);
    }

    public int Whole(int word) =>
        word < Words.Length
            ? Numbers.At(() => Place(word), () => Numbers.ToInt(Words[word]))
            : throw Fault("the line ends too soon.");

    public decimal Time(int word) => DraftValues.CheckedTime(Words[word], () => Place(word));

    public InputException Fault(string cause) => new(Invariant($"line {Number}: {cause}"));

    private string Place(int word) => Invariant($"line {Number}, number {word + 1}");
}
