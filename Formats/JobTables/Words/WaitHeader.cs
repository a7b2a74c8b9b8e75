using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>What a header such as Max wait after Mix says of the time between two machines.</summary>
/// <param name="List">minWait or maxWait. Null if it does not say which, or is of a buffer.</param>
/// <param name="After">The words for the machine before the wait, if it names that.</param>
/// <param name="Before">Those for the machine that follows, likewise.</param>
/// <param name="MayBeWork">Whether it could be a step of its own, as Cooling after Bake could.</param>
internal sealed partial record WaitHeader(string? List, string[] After, string[] Before, bool MayBeWork)
{
    private static readonly WordList Least = new(
        "min minimum minimal minimale minima mínima mínimo least shortest mindest*"
    );
    private static readonly WordList Longest = new(
        "max maximum maximal maximale maxima máxima máximo most longest limit höchst* massima"
    );
    private static readonly WordList Waits = new(
        "wait waits waiting lag timelag queue queuing queueing *wartezeit* *liegezeit* attente espera attesa wachttijd"
    );

    // Alone, or with a machine's name, these are as likely part of the work.
    private static readonly WordList Pauses = new("hold holding delay gap dwell rest resting idle pause standing");
    private static readonly WordList Passages = new(
        "cool cooling cooldown dry drying cure curing transport transfer travel move"
    );
    private static readonly WordList Buffers = new("buffer buffers puffer wip");
    private static readonly WordList Behind = new(
        "after following post between from nach zwischen après apres entre tras después despues dopo"
    );
    private static readonly WordList Ahead = new("before until vor avant antes prima");
    private static readonly WordList Links = new("to and und et y before until");
    private static readonly WordList Fillers = new(
        "the at of on in allowed permitted required up down job de d du del di dem der"
    );

    /// <summary>Null if the header is of something else.</summary>
    /// <param name="name">Without its unit.</param>
    public static WaitHeader? In(string name)
    {
        if (
            !Array.Exists(
                WordList.Split(name),
                word =>
                    Least.Has(word)
                    || Longest.Has(word)
                    || Behind.Has(word)
                    || Ahead.Has(word)
                    || word is "minwait" or "maxwait"
            )
        )
        {
            return null;
        }

        var words = Tokens(name);
        var (isLeast, isLongest) = (Least.HasAny(words), Longest.HasAny(words));
        var list =
            isLeast == isLongest ? null
            : isLeast ? "minWait"
            : "maxWait";
        var at = Array.FindIndex(words, word => Behind.Has(word) || Ahead.Has(word));
        if (at > 0 && at < words.Length - 1 && words[..at] is var head && Array.TrueForAll(head, IsOfWaiting))
        {
            var isWait =
                Waits.HasAny(head)
                || Pauses.HasAny(head)
                || Passages.HasAny(head)
                || (list is not null && Vocabulary.Times.HasAny(head));
            var (after, before) = Place(words, at);
            return Buffers.HasAny(head) ? new(null, after, before, MayBeWork: false)
                : isWait ? new(list, after, before, MayBeWork: list is null && !Waits.HasAny(head))
                : null;
        }

        // Max floor time after Bake is a wait, and whatever else starts so is at least no machine.
        if (at > 1 && at < words.Length - 1 && list is not null && (Least.Has(words[0]) || Longest.Has(words[0])))
        {
            var isTime = Waits.HasAny(words[..at]) || (Vocabulary.Times.Has(words[at - 1]) && words[at - 1].Length > 1);
            var (after, before) = Place(words, at);
            return isTime || !Vocabulary.Figures.HasAny(words[..at])
                ? new(isTime ? list : null, after, before, MayBeWork: false)
                : null;
        }

        // Such as Mix max wait. Only the first such word goes, as a machine may be called Rest.
        var noun = Array.FindIndex(words, Waits.Has) is >= 0 and var found ? found : Array.FindIndex(words, Pauses.Has);
        if (list is null || noun < 0)
        {
            return null;
        }

        var (first, second) = Split([
            .. words.Where(
                (word, index) =>
                    index != noun && !Least.Has(word) && !Longest.Has(word) && !Behind.Has(word) && !IsFiller(word)
            ),
        ]);
        return first.Length + second.Length > 0 || Waits.Has(words[noun])
            ? new(list, first, second, MayBeWork: false)
            : null;
    }

    /// <summary>What a machine is known by, however its name is cut and whichever words of time it has.</summary>
    public static string KeyOf(IEnumerable<string> words) => string.Concat(words.Where(word => !IsFiller(word)));

    /// <summary>The words in lower case, and the numbers.</summary>
    public static string[] Tokens(string text) =>
        [
            .. Token()
                .Matches(
                    Joined()
                        .Replace(
                            text.Replace("->", " to ", StringComparison.Ordinal)
                                .Replace("→", " to ", StringComparison.Ordinal),
                            "$1 $2"
                        )
                )
                .Select(token => token.Value.ToLowerInvariant()),
        ];

    private static bool IsFiller(string word) => word.Length > 1 && (Fillers.Has(word) || Vocabulary.Times.Has(word));

    private static bool IsOfWaiting(string word) =>
        IsFiller(word)
        || Fillers.Has(word)
        || new[] { Least, Longest, Waits, Pauses, Passages, Buffers }.Any(list => list.Has(word));

    /// <summary>The machines that follow a word such as after or before.</summary>
    private static (string[] After, string[] Before) Place(string[] words, int at)
    {
        string[] rest = [.. words[(at + 1)..].Where(word => !Least.Has(word) && !Longest.Has(word))];
        return Ahead.Has(words[at]) ? ([], rest) : Split(rest);
    }

    private static (string[] After, string[] Before) Split(string[] words) =>
        Array.FindIndex(words, Links.Has) is >= 0 and var link && link < words.Length - 1
            ? (words[..link], words[(link + 1)..])
            : (words, []);

    [GeneratedRegex(@"[0-9]+|\p{L}(?:(?<!\p{Ll})\p{Lu}|[\p{Ll}\p{Lo}\p{Lm}\p{M}])*")]
    private static partial Regex Token();

    [GeneratedRegex("(min|max)(wait)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Joined();
}
