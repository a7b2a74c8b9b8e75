using System.Globalization;

namespace FlowShopMip.Cli;

/// <summary>
/// Results on standard output and all else on standard error. Every text is made printable on its way.
/// </summary>
internal sealed class Terminal : IDisposable
{
    private const int PipeWidth = 100;

    private readonly StreamWriter errors = new(Console.OpenStandardError()) { AutoFlush = true };

    public Terminal()
    {
        var wantsPlain =
            Environment.GetEnvironmentVariable("NO_COLOR") is { Length: > 0 }
            || Environment.GetEnvironmentVariable("TERM") == "dumb";
        (IsColoured, IsLive) = (!wantsPlain && !Console.IsOutputRedirected, !wantsPlain && !Console.IsErrorRedirected);
        Width =
            int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), CultureInfo.InvariantCulture, out var columns)
            && columns is > 0 and < 10_000
                ? columns
            : !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth
            : PipeWidth;
        OutputPipe.StandardOutput = Native.ReserveStandardOutput();
        Output = new StreamWriter(OutputPipe.StandardOutput, bufferSize: 1 << 16) { NewLine = "\n" };
    }

    public TextWriter Output { get; }

    public int Width { get; }

    /// <summary>Whether results may be coloured.</summary>
    public bool IsColoured { get; }

    /// <summary>Whether progress may be drawn on standard error.</summary>
    public bool IsLive { get; }

    public TextWriter Errors => errors;

    public void Line(string text = "") => Output.WriteLine(SafeText.Printable(text).TrimEnd());

    public void Tell(string text)
    {
        lock (errors)
        {
            try
            {
                // Keeps the two streams in order on one screen.
                Flush();
            }
            catch (IOException)
            {
                // Then this text may be the very complaint about it.
            }

            errors.WriteLine(SafeText.Printable(text));
        }
    }

    public void Warn(string text) => Tell($"note: {text}");

    public void Facts(IEnumerable<(string Label, string Value)> facts)
    {
        foreach (var (label, value) in facts)
        {
            Line(label.PadRight(16) + " " + value);
        }
    }

    public void Table(TextTable table)
    {
        string[][] rows =
        [
            [.. table.Header],
            .. table.Rows.Select(row => Array.ConvertAll(row, SafeText.Printable)),
        ];
        var columns = Vectors.Of(
            table.Header.Count,
            column => (Width: rows.Max(row => row[column].Length), IsNumeric: table.IsNumeric(column))
        );
        Line(table.Title);
        foreach (
            var row in (string[][])
                [rows[0], Array.ConvertAll(columns, column => new string('-', column.Width)), .. rows[1..]]
        )
        {
            Line(
                string.Join(
                    "  ",
                    row.Zip(
                        columns,
                        (cell, column) => column.IsNumeric ? cell.PadLeft(column.Width) : cell.PadRight(column.Width)
                    )
                )
            );
        }

        if (table.Note is not null)
        {
            Line(table.Note);
        }

        Line();
    }

    public void Flush() => Output.Flush();

    public void Dispose() => errors.Dispose();
}
