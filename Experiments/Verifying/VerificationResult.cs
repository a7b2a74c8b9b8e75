namespace FlowShopMip.Experiments;

/// <summary>What <see cref="Verification"/> found.</summary>
public sealed class VerificationResult
{
    internal VerificationResult(IReadOnlyList<Verdict> verdicts)
    {
        Verdicts = verdicts;
        Conflicts =
        [
            .. verdicts.SelectMany(verdict =>
                verdict.Disagreements.Select(fault => $"{verdict.Problem}, {verdict.Method}, {fault}")
            ),
        ];
    }

    /// <summary>One for each problem and method.</summary>
    public IReadOnlyList<Verdict> Verdicts { get; }

    /// <summary>Each disagreement, naming the problem and the method.</summary>
    public IReadOnlyList<string> Conflicts { get; }

    /// <summary>Whether every method proved every optimum.</summary>
    public bool Agree => Conflicts.Count == 0;

    /// <summary>A table of the verdicts, with the conflicts as its notes.</summary>
    public Report ToReport()
    {
        var table = new TextTable(
            "Proofs that agree with enumeration",
            ["Problem", "Method", "Instances", "Agreed"],
            [.. Verdicts.Select(Row)]
        );
        return new(
            new("Verification", _ => new() { { "tables", new[] { table.ToJson() } }, { "agree", Agree } })
            {
                Tables = [table],
                Notes = Conflicts,
            }
        );
    }

    private static string[] Row(Verdict verdict) =>
        [verdict.Problem, verdict.Method, Numbers.Count(verdict.Instances), Numbers.Count(verdict.Agreed)];
}
