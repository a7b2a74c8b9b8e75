using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>
/// Paths as the operating system follows them. .NET strikes out ".." with the name before it, which leads somewhere
/// else when that name is a link.
/// </summary>
internal static class SystemPath
{
    private const int MostLinks = 40;
    private const int KindBits = 0xF000;
    private const int OrdinaryKind = 0x8000;
    private const int FolderKind = 0x4000;

    private static readonly char[] Separators = [Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar];
    private static readonly string[] DescriptorFolders = [Invariant($"/proc/{Environment.ProcessId}/fd"), "/dev/fd"];

    /// <summary>The absolute path without any link. The file need not exist.</summary>
    public static string Resolve(string path) => Follow(path, path).Target;

    /// <summary>As <see cref="Resolve"/>, or null for a path that leads nowhere.</summary>
    public static string? TryResolve(string path)
    {
        try
        {
            return Resolve(path);
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The path to hand to .NET: the one given, unless .NET would misread it.</summary>
    public static string ToOpen(string path)
    {
        var names = path.Split(Separators);
        var upTo = Array.LastIndexOf(names, "..") + 1;
        if (upTo == 0)
        {
            return path;
        }

        var start = string.Join('/', names[..upTo]);
        var folder = Follow(start, path).Target;
        return folder == Path.GetFullPath(start) ? path : Path.Join([folder, .. names[upTo..]]);
    }

    /// <summary>The open descriptor of this process that the path stands for, as /dev/stdout does for 1.</summary>
    public static int? DescriptorOf(string path) => Follow(path, path).Descriptor;

    /// <summary>Whether it is a FIFO, a device or an open descriptor. Nothing is opened to find out.</summary>
    public static bool IsStream(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return Path.GetFullPath(path).StartsWith(@"\\.\", StringComparison.Ordinal);
        }

        return UnixStatus(path) is { } status
            && (status[1] & KindBits) is var kind and not FolderKind
            && (kind != OrdinaryKind || DescriptorOf(path) is not null);
    }

    /// <summary>What the runtime's stat says of a file, or null if there is none.</summary>
    public static int[]? UnixStatus(string path)
    {
        var status = new int[64];
        return Stat(Encoding.UTF8.GetBytes(path + '\0'), status) == 0 ? status : null;
    }

    private static (string Target, int? Descriptor) Follow(string path, string shown)
    {
        var (reached, links, ahead) = (
            Path.IsPathRooted(path) ? "" : Environment.CurrentDirectory,
            0,
            new Stack<string>()
        );
        int? descriptor = null;

        // Windows itself strikes out ".." before it looks at any link.
        Enter(OperatingSystem.IsWindows() ? Path.GetFullPath(path) : path);
        while (ahead.TryPop(out var name))
        {
            if (name is "." or "..")
            {
                reached =
                    !Directory.Exists(reached)
                        ? throw new InputException($"{shown}: it leads through {reached}, which is not a folder.")
                    : name == "." ? reached
                    : Path.GetDirectoryName(reached) ?? reached;
                continue;
            }

            if (
                ahead.Count == 0
                && DescriptorFolders.Contains(reached)
                && int.TryParse(name, CultureInfo.InvariantCulture, out var number)
            )
            {
                descriptor = number;
            }

            var next = Path.Join(reached, name);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                reached = next;
            }
            else if (++links <= MostLinks)
            {
                Enter(target);
            }
            else
            {
                throw new InputException($"{shown}: its links form a loop. Mend them, or give another path.");
            }
        }

        return (reached, descriptor);

        void Enter(string route)
        {
            var root = Path.GetPathRoot(route) ?? "";
            reached = root.Length > 0 ? root : reached;
            foreach (
                var name in route[root.Length..].Split(Separators, StringSplitOptions.RemoveEmptyEntries).Reverse()
            )
            {
                ahead.Push(name);
            }
        }
    }

    // .NET has no call for a file's kind. Its own stat, unlike libc's, has one layout on every Unix.
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] status);
}
