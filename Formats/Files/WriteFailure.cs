namespace FlowShopMip.Formats;

/// <summary>Tells the system's refusal to write from a fault of the program.</summary>
internal static class WriteFailure
{
    /// <summary>The cause in words, or null for any other exception.</summary>
    public static string? CauseOf(Exception error) =>
        error switch
        {
            IOException => WithoutPath(error.Message),
            UnauthorizedAccessException => "permission is denied.",

            // This is what .NET makes of EFBIG.
            ArgumentOutOfRangeException when error.Message.Contains("file system", StringComparison.Ordinal) =>
                "it would pass the limit on a file's size.",
            _ => null,
        };

    // The path that .NET adds is that of a temporary file, which the user never named.
    private static string WithoutPath(string message) => message.Split(" : '")[0].TrimEnd('.') + ".";
}
