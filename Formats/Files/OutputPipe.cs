using Microsoft.Win32.SafeHandles;

namespace FlowShopMip.Formats;

/// <summary>A FIFO, a device or an open descriptor, which is written to where it is.</summary>
internal sealed class OutputPipe(string path, Func<FileWait> wait) : IDisposable
{
    private const int StepBytes = 1 << 16;

    private FileStream? opened;

    /// <summary>Opens the path on the first call, which for a FIFO waits for a reader.</summary>
    public void Write(ReadOnlyMemory<byte> bytes)
    {
        do
        {
            var step = bytes[..Math.Min(StepBytes, bytes.Length)];
            var within = wait();
            within.Write(() => WriteStep(step.Span, within.StandardOutput));
            bytes = bytes[step.Length..];
        } while (!bytes.IsEmpty);
    }

    public void Dispose() => opened?.Dispose();

    private void WriteStep(ReadOnlySpan<byte> bytes, Stream? standardOutput)
    {
        var descriptor = SystemPath.DescriptorOf(path);
        if (descriptor == 1 && standardOutput is not null)
        {
            standardOutput.Write(bytes);
        }
        else if (descriptor is { } number)
        {
            // Opened anew, an ordinary file behind the descriptor would have two positions that overwrite each other.
            using var handle = new SafeFileHandle(number, ownsHandle: false);
            using var shared = new FileStream(handle, FileAccess.Write, bufferSize: 0);
            shared.Write(bytes);

            // Asking for the handle is what moves the descriptor's position on.
            _ = shared.SafeFileHandle;
        }
        else
        {
            opened ??= new(
                SystemPath.ToOpen(path),
                FileMode.Open,
                FileAccess.Write,
                FileShare.ReadWrite,
                bufferSize: 0
            );
            opened.Write(bytes);
        }
    }
}
