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

    /// <summary>As xlsx and ods files are.</summary>
    public bool IsZip => Bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    /// <summary>As xls files are, and xlsx files that have a password.</summary>
    public bool IsCompound => Bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    // Some programs write an xls file's records without the container.
    public bool IsWorkbook => IsZip || IsCompound || Bytes is [9, 0 or 2 or 4 or 8, 4 or 6 or 8 or 16, 0, ..];

    public bool IsJson =>
        !IsWorkbook
        && Text.AsSpan().TrimStart() is ['{', ..] or ['/', '/' or '*', ..] or ['[', '[' or '{' or '\r' or '\n', ..];

    public bool IsMarkup =>
        !IsWorkbook
        && Array.Exists(
            ["<?xml", "<!doctype", "<html", "<table"],
            (string tag) => Text.AsSpan().TrimStart().StartsWith(tag, StringComparison.OrdinalIgnoreCase)
        );

    public string Text => Decoded.Text;

    /// <summary>Kept by <see cref="Workbook.Read"/>, since opening can take as long as reading.</summary>
    public Workbook? Workbook { get; set; }

    /// <summary>The user's name for the code page. It must be set before the text is used.</summary>
    public string? EncodingName { get; set; }

    /// <summary>Whether the letters outside ASCII may all be wrong.</summary>
    public bool IsEncodingGuessed => !IsWorkbook && Decoded.IsGuessed;

    private DecodedText Decoded => field ??= DecodedText.Of(Bytes, EncodingName);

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
        if (!IsWorkbook && Decoded.Note is { } note)
        {
            warn?.Invoke(note);
        }
    }

    private static byte[] ReadBytes(string path, int megabytes)
    {
        try
        {
            // On Windows, a file that Excel has open can be read only by a reader that lets it go on writing.
            using var file = File.Open(
                SystemPath.ToOpen(path),
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );

            // Pipes have no length, so the limit is also kept while reading.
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
}
