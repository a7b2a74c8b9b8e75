namespace FlowShopMip.Formats;

/// <summary>A time limit or a cancellation came while a file was being read. The message names the file.</summary>
public sealed class StillReadingException : Exception
{
    internal StillReadingException(string message)
        : base(message) { }
}
