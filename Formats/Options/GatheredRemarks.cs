using System.Collections.Concurrent;

namespace FlowShopMip.Formats;

internal static class GatheredRemarks
{
    /// <summary>Reads within the limit, and then gives the reader's notes and warnings on the calling thread.</summary>
    public static T Read<T>(this FileWait wait, string path, ReadOptions options, Func<string, ReadOptions, T> read)
    {
        ArgumentNullException.ThrowIfNull(path);

        // A reader that is left behind must not reach the caller, so what it says is gathered first.
        var said = new ConcurrentQueue<(Action<string>? Listener, string Text)>();
        var gathering = options with
        {
            Warn = note => said.Enqueue((options.Warn, note)),
            OnWarning = warning => said.Enqueue((options.OnWarning ?? options.Warn, warning)),
        };
        try
        {
            return wait.Read(path, file => read(file, gathering));
        }
        finally
        {
            Array.ForEach([.. said], remark => remark.Listener?.Invoke(remark.Text));
        }
    }
}
