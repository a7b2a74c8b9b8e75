using System.Diagnostics;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>A run of the peer. It has proved its instance if it ended by itself within the limit.</summary>
internal sealed record PeerRun(bool IsProved, double Seconds, string Output)
{
    public bool Prints(long makespan) => Regex.IsMatch(Output, Invariant($@"(?<![\d.]){makespan}(?!\d)"));
}

/// <summary>Another program that proves plain makespans, timed as a whole command.</summary>
internal sealed class Peer
{
    private const string FileMark = "{file}";
    private const string ThreadsMark = "{threads}";
    private const string FileName = "./instance.txt";

    private readonly string[] command;

    public Peer(IReadOnlyList<string> command)
    {
        if (
            command is not [{ Length: > 0 } program, ..]
            || !command.Any(word => word.Contains(FileMark, StringComparison.Ordinal))
        )
        {
            throw new InputException($"The peer needs a program, and {FileMark} where its instance goes.");
        }

        // It runs in a folder of its own, where a relative path would lead nowhere.
        this.command =
        [
            .. command.Select(
                (word, index) =>
                    File.Exists(word) && (index > 0 || Path.GetFileName(program) != program)
                        ? Path.GetFullPath(word)
                        : word
            ),
        ];
    }

    /// <summary>Gives it the counts of jobs and machines, and then a line of times in ticks for each machine.</summary>
    public PeerRun Run(Shop shop, int threads, TimeSpan limit, CancellationToken stop)
    {
        var folder = Directory.CreateTempSubdirectory("flowshop-");
        try
        {
            File.WriteAllLines(
                Path.Combine(folder.FullName, FileName),
                [
                    Invariant($"{shop.JobCount} {shop.MachineCount}"),
                    .. shop.Machines.Select(machine => string.Join(' ', machine.P)),
                ]
            );
            var arguments = command
                .Skip(1)
                .Select(word =>
                    word.Replace(FileMark, FileName, StringComparison.Ordinal)
                        .Replace(ThreadsMark, Invariant($"{threads}"), StringComparison.Ordinal)
                );
            return Time(
                new(command[0], arguments)
                {
                    WorkingDirectory = folder.FullName,
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                },
                limit,
                stop
            );
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static PeerRun Time(ProcessStartInfo start, TimeSpan limit, CancellationToken stop)
    {
        var clock = Stopwatch.StartNew();
        using var process = TimedCommand.Start(start, "the peer's program");
        using var killer = stop.Register(() => process.Kill(entireProcessTree: true));
        process.StandardInput.Close();
        var output = process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        var errors = process.StandardError.ReadToEndAsync(CancellationToken.None);
        if (!process.WaitForExit((int)Math.Min(int.MaxValue, limit.TotalMilliseconds)))
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
            return new(IsProved: false, limit.TotalSeconds, "");
        }

        var seconds = clock.Elapsed.TotalSeconds;
        stop.ThrowIfCancellationRequested();
        return process.ExitCode == 0
            ? new(IsProved: true, seconds, output.Result)
            : throw new InputException(
                Invariant($"The peer ended with code {process.ExitCode}: {SafeText.Quoted(errors.Result.Trim())}")
            );
    }
}
