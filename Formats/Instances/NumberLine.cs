using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>A line of a benchmark file.</summary>
internal sealed record NumberLine(int Number, string[] Words)
{
    /// <summary>A job whose fields are words of such lines.</summary>
    public static DraftJob Job(NumberLine home, Dictionary<string, (NumberLine Line, int Word)> fields) =>
        new(
            null,
            field => fields.TryGetValue(field, out var at) ? at.Line.Words[at.Word] : null,
            field => fields.TryGetValue(field, out var at) ? at.Line.Place(at.Word) : Invariant($"line {home.Number}")
        );

    public int Whole(int word) =>
        word < Words.Length
            ? Numbers.At(() => Place(word), () => Numbers.ToInt(Words[word]))
            : throw Fault("the line ends too soon.");

    public InputException Fault(string cause) => new(Invariant($"line {Number}: {cause}"));

    private string Place(int word) => Invariant($"line {Number}, number {word + 1}");
}
