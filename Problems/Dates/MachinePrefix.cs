namespace FlowShopMip.Problems;

/// <summary>The MACHINE= in front of opening hours or of days off.</summary>
internal static class MachinePrefix
{
    /// <summary>The machine is null for all. Only its name can hold a further =.</summary>
    public static (string? Machine, string Text) Split(string text)
    {
        var sign = text.LastIndexOf('=');
        var machine = sign < 0 ? "all" : text[..sign].Trim();
        return (machine.Equals("all", StringComparison.OrdinalIgnoreCase) ? null : machine, text[(sign + 1)..].Trim());
    }

    public static string Of(string? machine) => machine is null ? "" : $"{machine}=";
}
