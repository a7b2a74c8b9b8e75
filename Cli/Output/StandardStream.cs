namespace FlowShopMip.Cli;

/// <summary>Standard output or error, which may be full or closed.</summary>
/// <param name="inner">Null if it is closed.</param>
/// <param name="onFailure">Told of the first failure, after which nothing is written. Null throws instead.</param>
internal sealed class StandardStream(Stream? inner, Action<string>? onFailure = null) : Stream
{
    private bool hasFailed;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (!hasFailed && !buffer.IsEmpty)
            {
                (inner ?? throw new IOException("it is closed.")).Write(buffer);
            }
        }
        catch (Exception error) when (onFailure is not null && WriteFailure.CauseOf(error) is { } cause)
        {
            hasFailed = true;
            onFailure(cause);
        }
    }

    // The console's streams keep nothing back.
    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
