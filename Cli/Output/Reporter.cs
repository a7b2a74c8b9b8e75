namespace FlowShopMip.Cli;

/// <summary>Reports at once. <see cref="Progress{T}"/> would post to the thread pool, and so out of order.</summary>
internal sealed class Reporter<T>(Action<T> report) : IProgress<T>
{
    public void Report(T value) => report(value);
}
