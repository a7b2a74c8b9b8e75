using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace FlowShopMip.Formats;

/// <summary>A file that one process holds against other writers, and that others may read meanwhile.</summary>
internal static class HeldFile
{
    private const int Tries = 20;
    private const int WindowsSharingViolation = unchecked((int)0x80070020);
    private const int ReadOnlyAndCloseOnExec = 0x10;

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(25);

    /// <summary>Opens or creates the file. A reader's lock on it is brief, so that is waited for.</summary>
    public static FileStream Hold(string path)
    {
        // On Unix, any sharing would let other writers in too.
        var share = OperatingSystem.IsWindows() ? FileShare.Read : FileShare.None;
        for (var tried = 1; ; tried++)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, share, bufferSize: 0);
            }
            catch (IOException error) when (IsLock(error) && tried < Tries)
            {
                Thread.Sleep(Pause);
            }
        }
    }

    /// <summary>What a held file has so far. Null if nothing holds it, or if it cannot be read.</summary>
    public static byte[]? Peek(string path)
    {
        try
        {
            if (SystemPath.IsStream(path) || !IsHeld(path))
            {
                return null;
            }

            using var file = OpenPastLock(path);
            using var content = new MemoryStream();
            file?.CopyTo(content);
            return file is null ? null : content.ToArray();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static bool IsHeld(string path)
    {
        try
        {
            File.OpenRead(path).Dispose();
            return false;
        }
        catch (IOException error) when (IsLock(error))
        {
            return true;
        }
    }

    // On Unix the code is EWOULDBLOCK.
    private static bool IsLock(IOException error) =>
        error.HResult
        == (
            OperatingSystem.IsWindows() ? WindowsSharingViolation
            : OperatingSystem.IsLinux() ? 11
            : 35
        );

    // On Unix, .NET asks for a lock with every file that it opens by name, but not with a descriptor.
    private static FileStream? OpenPastLock(string path) =>
        OperatingSystem.IsWindows() ? File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : Open(Encoding.UTF8.GetBytes(path + '\0'), ReadOnlyAndCloseOnExec, 0) is >= 0 and var descriptor
            ? new(new SafeFileHandle(descriptor, ownsHandle: true), FileAccess.Read)
        : null;

    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Open")]
    private static extern nint Open(byte[] path, int flags, int mode);
}
