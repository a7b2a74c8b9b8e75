using System.Security.Cryptography;
using System.Text;

namespace FlowShopMip.Formats;

/// <summary>
/// The texts of a workbook that are too long for a cell. Each leaves its start and a label in its place, and goes whole
/// onto a sheet of its own, in parts.
/// </summary>
internal sealed class LongTexts
{
    public const int LongestCell = 32_767;

    private const string SheetName = "Long texts";
    private const int LengthKept = 100;

    // It fits even if every character takes an escape of seven.
    private const int PartLength = LongestCell / 7;

    private readonly OrderedDictionary<string, string> standIns = [];

    /// <summary>What a cell holds for a text. A reader can work this out too, and so know the text.</summary>
    public static string InCell(string text) =>
        text.Length <= PartLength || CellText.Escape(text).Length <= LongestCell
            ? text
            : $"{Start(text, LengthKept)}... (text {LabelOf(text)} on the sheet '{SheetName}')";

    /// <summary>As <see cref="InCell"/>, and keeps what is cut.</summary>
    public string Fit(string text)
    {
        if (text.Length <= PartLength)
        {
            return text;
        }

        if (!standIns.TryGetValue(text, out var standIn))
        {
            standIns[text] = standIn = InCell(text);
        }

        return standIn;
    }

    /// <summary>The sheet of the texts that were cut by the time it is asked for, if any were.</summary>
    public IEnumerable<SheetContent> Sheet()
    {
        object?[][] rows = [.. standIns.Where(text => text.Key != text.Value).SelectMany(text => Parts(text.Key))];
        if (rows.Length > 0)
        {
            yield return new(SheetName, ["Text", "Part", "Content"], rows);
        }
    }

    /// <summary>At most that many characters, without half of a surrogate pair.</summary>
    public static string Start(ReadOnlySpan<char> text, int length) =>
        text.Length <= length ? new(text) : new(text[..(char.IsHighSurrogate(text[length - 1]) ? length - 1 : length)]);

    private static string LabelOf(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6);

    private static IEnumerable<object?[]> Parts(string text)
    {
        var label = LabelOf(text);
        for (int done = 0, number = 1; done < text.Length; number++)
        {
            var part = Start(text.AsSpan(done), PartLength);
            done += part.Length;
            yield return [label, number, part];
        }
    }
}
