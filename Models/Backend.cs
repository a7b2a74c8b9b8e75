namespace FlowShopMip.Models;

/// <summary>A solver that ships inside Google.OrTools.</summary>
public enum Backend
{
    /// <summary>SCIP, branch and cut.</summary>
    Scip,

    /// <summary>CP-SAT, which computes in integers and can use every core.</summary>
    CpSat,

    /// <summary>HiGHS, branch and cut. It takes a warm start only as a cutoff.</summary>
    Highs,

    /// <summary>CBC, branch and cut. It takes a warm start only as a cutoff.</summary>
    Cbc,
}

internal static class BackendNames
{
    public static string Name(this Backend backend) =>
        backend switch
        {
            Backend.Scip => "scip",
            Backend.CpSat => "cp-sat",
            Backend.Highs => "highs",
            _ => "cbc",
        };
}
