using System.Globalization;

namespace FlowShopMip.Cli;

/// <summary>
/// Results on standard output and all else on standard error. Every text is made printable on its way.
/// Neither throws if it fails, so that the other outputs are still written.
/// </summary>
internal sealed class Terminal : IDisposable
{
    private const int PipeWidth = 100;

    private readonly StreamWriter errors;

    /// <summary>A plain one. A stream is null if it is closed.</summary>
    public Terminal(Stream? output, Stream? errors)
    {
        this.errors = new(new StandardStream(errors, _ => HasLostOutput = true)) { AutoFlush = true };
        Stream = new StandardStream(output);
        Output = new StreamWriter(new StandardStream(output, LoseOutput), bufferSize: 1 << 16) { NewLine = "\n" };
    }

    /// <summary>The stream under <see cref="Output"/>, for files that are sent to standard output.</summary>
    public Stream Stream { get; }

    public TextWriter Output { get; }

    public int Width { get; private init; } = PipeWidth;

    /// <summary>Whether results may be coloured.</summary>
    public bool IsColoured { get; private init; }

    /// <summary>Whether progress may be drawn on standard error.</summary>
    public bool IsLive { get; private init; }

    public TextWriter Errors => errors;

    /// <summary>Whether any output, a file or a standard stream, could not be written.</summary>
    public bool HasLostOutput { get; private set; }

    public static Terminal OfProcess()
    {
        var wantsPlain =
            Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
            || Environment.GetEnvironmentVariable("TERM") == "dumb";
        var (isColoured, isLive) = (
            !wantsPlain && !Console.IsOutputRedirected,
            !wantsPlain && !Console.IsErrorRedirected
        );
        var width =
            int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out var columns)
            && columns is > 0 and < 10_000
                ? columns
            : !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth
            : PipeWidth;

        // This redirects the console, so it comes last.
        var (output, errors) = Native.ReserveStandardStreams();
        return new(output, errors)
        {
            IsColoured = isColoured,
            IsLive = isLive,
            Width = width,
        };
    }

    public void Line(string text = "") => Output.WriteLine(SafeText.Printable(text).TrimEnd());

    public void Tell(string text)
    {
        lock (errors)
        {
            // Keeps the two streams in order on one screen.
            Flush();
            errors.WriteLine(SafeText.Printable(text));
        }
    }

    public void Note(string text) => Tell($"note: {text}");

    /// <summary>Gives a warning at once, so that a long run on a misread file can be stopped.</summary>
    public void Warn(string text) => Tell($"warning: {text}");

    /// <summary>Names an output that could not be written. The command goes on, and its exit code tells.</summary>
    public void Lose(InputException failure)
    {
        HasLostOutput = true;
        Tell($"error: {failure.Message}");
    }

    /// <summary>Prints a report's text, with any warnings in colour.</summary>
    public void Show(Report report)
    {
        if (IsColoured && report.Warnings.Count > 0)
        {
            Styled.WithWarnings(this, report);
        }
        else
        {
            report.WriteText(Output);
        }
    }

    public void Flush() => Output.Flush();

    public void Dispose() => errors.Dispose();

    // This comes in the middle of a write to the output, which therefore must not be flushed.
    private void LoseOutput(string cause)
    {
        HasLostOutput = true;
        lock (errors)
        {
            errors.WriteLine(SafeText.Printable($"error: standard output cannot be written: {cause}"));
        }
    }
}
