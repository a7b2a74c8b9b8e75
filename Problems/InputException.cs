namespace FlowShopMip.Problems;

/// <summary>An instance, file or option cannot be used. The message names the place, the cause and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception from a complete message.</summary>
    public InputException(string message)
        : base(message) => Cause = message;

    /// <summary>Creates the exception from a complete message and the failure behind it.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException) => Cause = message;

    internal InputException(int? job, string field, string cause)
        : base(job is null ? $"{field}: {cause}" : $"job {job + 1}, {field}: {cause}") =>
        (Job, Field, Cause) = (job, field, cause);

    /// <summary>The job at fault, from 0, so that a reader can name its own row instead.</summary>
    internal int? Job { get; }

    /// <summary>The field at fault, under its name in the instance file.</summary>
    internal string? Field { get; }

    /// <summary>The message without its place.</summary>
    internal string Cause { get; }
}
