using System.Runtime.InteropServices;

namespace FlowShopMip.Cli;

/// <summary>The guards of the process that only the operating system can give.</summary>
internal static partial class Native
{
    private const int StandardOutput = 1;
    private const int StandardError = 2;

    /// <summary>
    /// HiGHS prints some lines whatever its options say. This keeps standard output for the stream that it returns,
    /// and sends what anything else prints there to standard error. A stream that was closed at the start is null.
    /// </summary>
    public static (Stream? Output, Stream? Errors) ReserveStandardStreams() =>
        OperatingSystem.IsWindows() ? Windows.ReserveStandardStreams() : Unix.ReserveStandardStreams();

    /// <summary>Makes a write past the limit on a file's size fail like any other, and not end the process.</summary>
    public static void SurviveFileSizeLimit()
    {
        if (!OperatingSystem.IsWindows())
        {
            _ = Unix.Signal(Unix.FileSizeSignal, Unix.Ignore);
        }
    }

    /// <summary>
    /// An orderly exit would free the native solvers' globals under a backend that has ignored its stop.
    /// </summary>
    public static void ExitAtOnce(int code)
    {
        if (!OperatingSystem.IsWindows())
        {
            Unix.Exit(code);
        }
    }

    private static partial class Unix
    {
        public const int FileSizeSignal = 25;
        public const nint Ignore = 1;

        private const int GetFlags = 1;

        public static (Stream? Output, Stream? Errors) ReserveStandardStreams()
        {
            var output = IsInherited(StandardOutput) ? Console.OpenStandardOutput() : null;
            var errors = IsInherited(StandardError) ? Console.OpenStandardError() : null;
            if (output is not null)
            {
                using var nowhere = errors is null
                    ? File.OpenHandle("/dev/null", access: FileAccess.Write, share: FileShare.ReadWrite)
                    : null;
                _ = Dup2((int?)nowhere?.DangerousGetHandle() ?? StandardError, StandardOutput);
            }

            return (output, errors);
        }

        [LibraryImport("libc", EntryPoint = "signal")]
        public static partial nint Signal(int signal, nint handler);

        [LibraryImport("libc", EntryPoint = "_exit")]
        public static partial void Exit(int code);

        // The runtime takes a closed descriptor for a file of its own, which it marks to be closed on exec.
        private static bool IsInherited(int descriptor) => Control(descriptor, GetFlags) == 0;

        [LibraryImport("libc", EntryPoint = "fcntl")]
        private static partial int Control(int descriptor, int command);

        [LibraryImport("libc", EntryPoint = "dup2")]
        private static partial int Dup2(int from, int to);
    }

    /// <summary>The solvers print through the C runtime's descriptors, and .NET through the system's handles.</summary>
    private static partial class Windows
    {
        private const int OutputHandle = -11;
        private const int ErrorHandle = -12;

        public static (Stream? Output, Stream? Errors) ReserveStandardStreams()
        {
            // The C runtime ends the process if it is given a descriptor that is not open.
            if (!IsOpen(OutputHandle) || !IsOpen(ErrorHandle) || Dup(StandardOutput) is not (>= 0 and var copy))
            {
                return (Console.OpenStandardOutput(), Console.OpenStandardError());
            }

            // Moving descriptor 1 closes its handle, so the stream is opened on the copy.
            _ = SetStdHandle(OutputHandle, HandleOf(copy));
            var output = Console.OpenStandardOutput();
            _ = Dup2(StandardError, StandardOutput);
            _ = SetStdHandle(OutputHandle, GetStdHandle(ErrorHandle));
            return (output, Console.OpenStandardError());
        }

        private static bool IsOpen(int which) => GetFileType(GetStdHandle(which)) != 0;

        [LibraryImport("ucrtbase", EntryPoint = "_dup")]
        private static partial int Dup(int descriptor);

        [LibraryImport("ucrtbase", EntryPoint = "_dup2")]
        private static partial int Dup2(int from, int to);

        [LibraryImport("ucrtbase", EntryPoint = "_get_osfhandle")]
        private static partial nint HandleOf(int descriptor);

        [LibraryImport("kernel32")]
        private static partial nint GetStdHandle(int which);

        [LibraryImport("kernel32")]
        private static partial int SetStdHandle(int which, nint handle);

        [LibraryImport("kernel32")]
        private static partial int GetFileType(nint handle);
    }
}
