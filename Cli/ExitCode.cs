namespace FlowShopMip.Cli;

internal static class ExitCode
{
    public const int Answer = 0;

    /// <summary>No schedule, or one that breaks a rule.</summary>
    public const int NoSchedule = 1;
    public const int BadInput = 2;
    public const int Contradiction = 3;
    public const int Interrupted = 130;
}
