using System.Diagnostics;
using System.Runtime.InteropServices;

namespace FlowShopMip.Cli;

/// <summary>What a command has from its process: the clock, the terminal, and Ctrl-C.</summary>
internal sealed class Session : IDisposable
{
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration[] signals;

    public Session(Terminal terminal)
    {
        Terminal = terminal;

        // A scheduler ends a job with SIGTERM, which should lose no more than Ctrl-C does.
        signals = [Watch(PosixSignal.SIGINT), Watch(PosixSignal.SIGTERM)];
        Files = new(timeLimit: null, Terminal.Stream, Stop);
    }

    /// <summary>
    /// Every file is read and written through this, so that none can outlast the time limit or a signal.
    /// </summary>
    public FileSession Files { get; private set; }

    public Terminal Terminal { get; }

    public CancellationToken Stop => stop.Token;

    public TimeSpan Elapsed => clock.Elapsed;

    /// <summary>The time limit is for the whole command, so reading the file comes out of it.</summary>
    public SolveOptions WithTimeLeft(SolveOptions options) => options with { TimeLimit = Left(options.TimeLimit) };

    /// <summary>Writes one output. If that fails it is named, and the command goes on to the next.</summary>
    public void WriteOutput(string path, Action write)
    {
        try
        {
            write();
        }
        catch (InputException failure)
        {
            Terminal.Lose(failure);
        }
        catch (OutOfMemoryException failure)
        {
            Terminal.Lose(new($"{path}: cannot be written: there is not enough memory.", failure));
        }
    }

    /// <summary>Writes an output that is text likewise, if it was asked for.</summary>
    public void WriteText(string? path, Action<TextWriter> write)
    {
        if (path is not null)
        {
            WriteOutput(path, () => Files.WriteText(path, write));
        }
    }

    /// <summary>Holds all files from here on to the command's time limit.</summary>
    public void LimitFiles(TimeSpan limit) => Files = new(Left(limit), Terminal.Stream, Stop);

    public void Dispose()
    {
        Array.ForEach(signals, signal => signal.Dispose());
        Terminal.Dispose();
        stop.Dispose();
    }

    private TimeSpan Left(TimeSpan limit) => TimeSpan.FromTicks(Math.Max(0, (limit - clock.Elapsed).Ticks));

    private PosixSignalRegistration Watch(PosixSignal signal)
    {
        TimeSpan? first = null;
        return PosixSignalRegistration.Create(
            signal,
            context =>
            {
                // Asking again after the time that a stop may take ends the process outright.
                context.Cancel = clock.Elapsed - (first ??= clock.Elapsed) < TimeSpan.FromSeconds(3);
                stop.Cancel();
            }
        );
    }
}
