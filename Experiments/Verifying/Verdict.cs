namespace FlowShopMip.Experiments;

/// <summary>How one method's proofs compare with enumeration on one problem.</summary>
public sealed class Verdict
{
    internal Verdict(string problem, string method, int instances, IReadOnlyList<string> disagreements)
    {
        Problem = problem;
        Method = method;
        Instances = instances;
        Disagreements = disagreements;
    }

    /// <summary>The <see cref="ProblemInfo.Label"/> of the problem.</summary>
    public string Problem { get; }

    /// <summary>The method's name.</summary>
    public string Method { get; }

    /// <summary>The instances that it was given.</summary>
    public int Instances { get; }

    /// <summary>Those of which it proved the optimum, or rightly that there is no schedule.</summary>
    public int Agreed => Instances - Disagreements.Count;

    /// <summary>What it said of each of the others.</summary>
    public IReadOnlyList<string> Disagreements { get; }
}
