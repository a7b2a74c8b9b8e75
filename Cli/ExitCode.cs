namespace FlowShopMip.Cli;

internal static class ExitCode
{
    public const int Answer = 0;

    /// <summary>No schedule, one that breaks a rule, or a file still unread at the time limit.</summary>
    public const int NoSchedule = 1;

    /// <summary>Bad input or usage, or an output that could not be written.</summary>
    public const int BadInput = 2;
    public const int Contradiction = 3;
    public const int Interrupted = 130;
}
