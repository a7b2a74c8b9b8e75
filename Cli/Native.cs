using System.Runtime.InteropServices;

namespace FlowShopMip.Cli;

/// <summary>Two guards against the native solvers that only the operating system can give.</summary>
internal static partial class Native
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    /// <summary>
    /// HiGHS prints some lines whatever its options say. This keeps standard output for the stream that it returns,
    /// and sends what anything else prints there to standard error.
    /// </summary>
    public static Stream ReserveStandardOutput()
    {
        var stream = Console.OpenStandardOutput();
        if (!OperatingSystem.IsWindows())
        {
            _ = Dup2(StandardError, StandardOutput);
        }

        return stream;
    }

    /// <summary>
    /// An orderly exit would free the native solvers' globals under a backend that has ignored its stop.
    /// </summary>
    public static void ExitAtOnce(int code)
    {
        if (!OperatingSystem.IsWindows())
        {
            Exit(code);
        }
    }

    [LibraryImport("libc", EntryPoint = "dup2")]
    private static partial int Dup2(int from, int to);

    [LibraryImport("libc", EntryPoint = "_exit")]
    private static partial void Exit(int code);
}
