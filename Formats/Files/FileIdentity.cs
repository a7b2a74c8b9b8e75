using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace FlowShopMip.Formats;

/// <summary>
/// What the system knows a file by, whatever path leads to it: through a link of either kind, or in another case on a
/// disk that ignores case.
/// </summary>
/// <param name="Volume">The disk.</param>
/// <param name="Number">The file's number there.</param>
/// <param name="Path">In place of those, for a file that does not exist or has no number.</param>
internal sealed record FileIdentity(long Volume, long Number, string? Path = null)
{
    // Places in the system's answer, counted in 32 bits.
    private const int UnixVolume = 22;
    private const int UnixNumber = 26;
    private const int WindowsVolume = 7;
    private const int WindowsNumber = 11;

    /// <summary>Null for a path that leads nowhere. On Unix, nothing is opened to find out.</summary>
    public static FileIdentity? Of(string path) =>
        SystemPath.TryResolve(path) is not { } target ? null
        : (OperatingSystem.IsWindows() ? OnWindows(target) : OnUnix(target)) is { Number: not 0 } known ? known
        : new(0, 0, target);

    private static FileIdentity? OnUnix(string path) =>
        SystemPath.UnixStatus(path) is { } status ? new(Whole(status, UnixVolume), Whole(status, UnixNumber)) : null;

    private static FileIdentity? OnWindows(string path)
    {
        const uint NoAccess = 0;
        var status = new int[13];

        // A handle without access is given even while Excel or a study holds the file.
        using var file = SystemPath.IsStream(path)
            ? null
            : CreateFileW(path, NoAccess, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, 0, 0);
        return file is { IsInvalid: false } && GetFileInformationByHandle(file, status) != 0
            ? new(status[WindowsVolume], Whole(status, WindowsNumber))
            : null;
    }

    private static long Whole(int[] status, int place) => ((long)status[place + 1] << 32) | (uint)status[place];

    [DllImport("kernel32", CharSet = CharSet.Unicode)]
    private static extern SafeFileHandle CreateFileW(
        string path,
        uint access,
        FileShare share,
        nint security,
        FileMode mode,
        uint flags,
        nint template
    );

    [DllImport("kernel32")]
    private static extern int GetFileInformationByHandle(SafeFileHandle file, [Out] int[] status);
}
