using System.Globalization;
using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>What a header says its times are for, as in min/pc, hours per 100 sheets or Unit time.</summary>
/// <param name="Word">Such as pc or kg, in lower case.</param>
/// <param name="Count">How many of them take that time.</param>
internal sealed partial record PieceRate(string Word, int Count)
{
    private static readonly WordList Pieces = new(
        """
        pc pcs pce piece pieces unit units item items part parts ea each u un ud uds und pz pza pç pièce pièces unité
        pieza piezas unidad unidade pezzo pezzi unidades peça peças stuks sztuk
        st stk stck stück teil einheit stuk styck szt ks kpl db adet шт 个 個 件 개
        """
    );

    /// <summary>If not, it is for a kilogram, a pallet or the like, which a plain quantity may not count.</summary>
    public bool IsPerPiece => Pieces.Has(Word);

    /// <summary>Whether a header is only a word for several pieces, as Parts is.</summary>
    public static bool NamesPieces(HeaderText text) =>
        text.Words is [[_, _, .., 's' or 'i' or 'k'] word] && Pieces.Has(word);

    /// <summary>Null unless the text is of times, and says what each is for.</summary>
    public static PieceRate? In(string text)
    {
        if (Phrase().Matches(text).FirstOrDefault(IsRate) is not { } phrase)
        {
            return null;
        }

        var (rest, count) = (Without(text), phrase.Groups["count"]);
        var words = WordList.Split(rest);
        var isOfTimes =
            Vocabulary.Times.HasAny(words)
            || Vocabulary.Setups.HasAny(words)
            || HeaderUnits.Split(rest, isWholeHeader: false).Unit is not null
            || (Vocabulary.Processes.HasAny(words) && !Vocabulary.Things.HasAny(words));
        return isOfTimes
            ? new(WordOf(phrase), count.Success ? int.Parse(count.ValueSpan, CultureInfo.InvariantCulture) : 1)
            : null;
    }

    /// <summary>Saw (min/pc) becomes Saw (min).</summary>
    public static string Without(string text) =>
        EmptyBrackets().Replace(Phrase().Replace(text, found => IsRate(found) ? "" : found.Value), "").Trim();

    private static string WordOf(Match phrase) =>
        phrase.Groups["word"] is { Success: true } word ? word.Value.ToLowerInvariant() : "piece";

    // Hours per order are a job's whole time, and hours per day are none of its times.
    private static bool IsRate(Match phrase) =>
        WordOf(phrase) is var word
        && (
            Pieces.Has(word)
            || (
                phrase.Groups["unit"] is { Success: true, Value: not "M" } unit
                && UnitWords.Find(unit.Value) is not null
                && (word == "m" || UnitWords.Find(word) is null)
                && word is not ("max" or "run" or "los")
                && !new[] { Vocabulary.Jobs, Vocabulary.Machines, Vocabulary.Steps }.Any(list => list.Has(word))
            )
        );

    [GeneratedRegex(
        @"(?<=(?<unit>\p{L}+)\.?|)(\s*/\s*|(^|[\s_]+|(?<=[(\[]))(per|pro|je|par|por|al|na|на|за)[\s_]+|"
            + @"(?-i:(?<=\p{Ll})Per(?=\p{Lu})))"
            + @"((?<count>[1-9][0-9]{0,5})\s*(?<word>\p{L}+)?|(?<word>\p{L}+)[²³]?)\.?(?![\p{L}0-9/])"
            + @"|[\s_]*(?<!\p{L})each(?![\s_]*\p{L})|(?<!\p{L})(unit|piece)[\s_]*(?=time|run)"
            + @"|stück(?=zeit)|\s(unitaire|unitario)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Phrase();

    [GeneratedRegex(@"\s*[(\[]\s*[)\]]")]
    private static partial Regex EmptyBrackets();
}
