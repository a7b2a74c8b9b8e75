using System.ComponentModel;
using System.Diagnostics;

namespace FlowShopMip.Experiments;

/// <summary>One whole solve command in a process of its own: start-up, reading and writing included.</summary>
internal sealed record TimedCommand(SolveResult Result, double Seconds, long PeakBytes)
{
    private static readonly TimeSpan Sampling = TimeSpan.FromMilliseconds(10);

    /// <summary>A model counts only if it gave the proof itself. For auto, infeasible is a proof too.</summary>
    public bool IsProved =>
        Result.Method == Auto.Name
            ? Result.Status is SolveStatus.Optimal or SolveStatus.Infeasible
            : Result.Status == SolveStatus.Optimal && Result.ProvedBy == Result.Method;

    /// <param name="program">The executable, and any arguments that come before the command.</param>
    /// <param name="arguments">What follows solve.</param>
    /// <param name="stop">Kills the process.</param>
    public static TimedCommand Run(string[] program, string[] arguments, CancellationToken stop)
    {
        var start = new ProcessStartInfo(program[0], [.. program[1..], "solve", .. arguments, "--json"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        var clock = Stopwatch.StartNew();
        using var process = Start(start, "flowshop");
        using var killer = stop.Register(process.Kill);
        var (output, errors) = (
            process.StandardOutput.ReadToEndAsync(CancellationToken.None),
            process.StandardError.ReadToEndAsync(CancellationToken.None)
        );
        long peak = 0;
        while (!process.WaitForExit(Sampling))
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        var seconds = clock.Elapsed.TotalSeconds;
        stop.ThrowIfCancellationRequested();
        return process.ExitCode switch
        {
            0 or 1 => new(ResultJson.Read(output.Result), seconds, peak),
            2 => throw new InputException(errors.Result.Trim()),
            _ => throw new ContradictionException(
                $"solve {string.Join(' ', arguments)} failed: {errors.Result.Trim()}"
            ),
        };
    }

    public static Process Start(ProcessStartInfo start, string program)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            throw new InputException($"{start.FileName}: cannot be started. Give the path of {program}.", error);
        }
    }

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It ended between the wait and the sample.
            return 0;
        }
    }
}
