using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace FlowShopMip.Formats;

/// <summary>A file's text, and what had to be assumed of its encoding.</summary>
internal sealed record DecodedText(string Text, string? Note = null, bool IsGuessed = false)
{
    private static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <param name="bytes">The file.</param>
    /// <param name="name">The user's name for the encoding. A byte-order mark overrules it.</param>
    public static DecodedText Of(byte[] bytes, string? name)
    {
        var named = name is null ? null : Named(name);
        var encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => named,
        };
        var decoded =
            encoding is not (null or UTF8Encoding) ? new(encoding.GetString(bytes))
            : Utf8.IsValid(bytes) ? new(Encoding.UTF8.GetString(bytes))
            : Mended(bytes, isUtf8: encoding is not null);
        var text = decoded.Text.TrimStart('\uFEFF').TrimEnd('\u001A');
        return string.IsNullOrWhiteSpace(text)
            ? throw new InputException("the file is empty.")
            : decoded with
            {
                Text = text,
            };
    }

    /// <summary>Whether text that was read as Windows-1252 looks like another alphabet.</summary>
    public static bool LooksGarbled(string text) =>
        text.Count(letter => !char.IsAscii(letter)) is >= 2 and var foreign && foreign > text.Count(char.IsAsciiLetter);

    private static Encoding Named(string name)
    {
        var key = Names.Key(name);
        var page = key.AsSpan(
            key.StartsWith("windows", StringComparison.Ordinal) ? 7
            : key.StartsWith("cp", StringComparison.Ordinal) ? 2
            : 0
        );
        var pages = CodePagesEncodingProvider.Instance;
        try
        {
            return key is "utf8" or "utf8sig" ? Encoding.UTF8
                : key == "latin1" ? Encoding.Latin1
                : int.TryParse(page, CultureInfo.InvariantCulture, out var number) && number > 0
                    ? pages.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : pages.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding: {SafeText.Quoted(name)} is not known. "
                    + "Give a name such as utf-8, windows-1251 or shift_jis.",
                error
            );
        }
    }

    // A code page's letters hardly ever make valid UTF-8, so a file with as many valid ones as stray bytes is UTF-8.
    private static DecodedText Mended(byte[] bytes, bool isUtf8)
    {
        var (text, western, valid, stray) = (new StringBuilder(), Western, 0, 0);
        Span<char> letters = stackalloc char[2];
        for (int at = 0, length; at < bytes.Length; at += length)
        {
            if (Rune.DecodeFromUtf8(bytes.AsSpan(at), out var letter, out length) == OperationStatus.Done)
            {
                valid += letter.IsAscii ? 0 : 1;
                text.Append(letters[..letter.EncodeToUtf16(letters)]);
            }
            else
            {
                stray += length;
                text.Append(western.GetString(bytes, at, length));
            }
        }

        return isUtf8 || valid >= stray
            ? new(
                text.ToString(),
                $"The file is UTF-8 but for {(stray == 1 ? "one byte" : $"{Numbers.Count(stray)} bytes")}, "
                    + "read as Windows-1252."
            )
            : new(
                western.GetString(bytes),
                "The file is not UTF-8, so it is read as Windows-1252. "
                    + "If names look wrong, name its code page with --encoding.",
                IsGuessed: true
            );
    }
}
