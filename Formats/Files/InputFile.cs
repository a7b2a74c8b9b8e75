using System.Text;
using System.Text.Unicode;

namespace FlowShopMip.Formats;

/// <summary>A file's bytes, within a size limit, and its text in whichever encoding it was saved.</summary>
internal sealed class InputFile
{
    public const int InstanceMegabytes = 64;

    /// <summary>The schedule of an instance near the limit is several times its size.</summary>
    public const int ResultMegabytes = 512;

    private InputFile(byte[] bytes, int megabytes) => (Bytes, Megabytes) = (bytes, megabytes);

    public byte[] Bytes { get; }

    public int Megabytes { get; }

    public bool IsWorkbook => Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    public bool IsJson =>
        !IsWorkbook
        && Text.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..] or ['[', '[' or '{' or '\r' or '\n', ..];

    public string Text => field ??= Decode(Bytes);

    /// <summary>Reads a file and parses it. Every complaint then starts with the path.</summary>
    public static T Parse<T>(string path, int megabytes, Func<InputFile, T> parse)
    {
        try
        {
            return parse(new(ReadBytes(path, megabytes), megabytes));
        }
        catch (InputException fault)
        {
            throw new InputException($"{path}: {fault.Message}", fault);
        }
    }

    public static InputException TooLarge(string what, int megabytes) =>
        new($"{what} is over the limit of {megabytes} MB. Keep only the data that is needed.");

    public void WarnIfEncodingIsGuessed(Action<string>? warn)
    {
        if (!IsWorkbook && EncodingOf(Bytes) is null)
        {
            warn?.Invoke(
                "The file is not UTF-8, so it is read as Windows-1252. If names look wrong, save it as UTF-8."
            );
        }
    }

    private static byte[] ReadBytes(string path, int megabytes)
    {
        try
        {
            // Pipes have no length, so the limit is also kept while reading.
            using var file = File.OpenRead(SystemPath.ToOpen(path));
            using var content = new MemoryStream();
            var (buffer, limit) = (new byte[1 << 16], (long)megabytes << 20);
            for (int read; (read = file.Read(buffer)) > 0; content.Write(buffer, 0, read))
            {
                if (content.Length + read > limit || (file.CanSeek && file.Length > limit))
                {
                    throw TooLarge("the file", megabytes);
                }
            }

            return content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause =
                Directory.Exists(path) ? "this is a folder; give a file."
                : File.Exists(path) ? $"the file cannot be read: {error.Message}"
                : "there is no such file. Check the path.";
            throw new InputException(cause, error);
        }
    }

    private static Encoding? EncodingOf(byte[] bytes) =>
        bytes switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] => throw new InputException(
                "this is an old or password-protected workbook. Save it as a plain .xlsx or as CSV."
            ),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    private static string Decode(byte[] bytes)
    {
        var encoding = EncodingOf(bytes) ?? CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        var text = encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\u001A');
        return string.IsNullOrWhiteSpace(text) ? throw new InputException("the file is empty.") : text;
    }
}
