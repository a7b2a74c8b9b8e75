using System.Globalization;

namespace FlowShopMip.Models;

internal static class ModelFile
{
    private const int LongestId = 60;

    // Solvers disagree on how an MPS file says to maximise, and GLPK knows no way.
    private const string Opposite = "The objective is the opposite of the one to maximise: turn the sign of its value.";

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Writes free MPS if the path ends in .mps, otherwise CPLEX LP.</summary>
    public static void Write(
        Formulation formulation,
        ModelMatrix matrix,
        string path,
        TextWriter writer,
        params IEnumerable<string> remarks
    )
    {
        var isMps = path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase);
        writer.NewLine = "\n";
        foreach (var line in Header(formulation, matrix, isMps && matrix.Maximizes ? [.. remarks, Opposite] : remarks))
        {
            writer.WriteLine($"{(isMps ? '*' : '\\')} {line}");
        }

        if (isMps)
        {
            MpsWriter.Write(
                PortableModel.Of(matrix.Towards(ModelGoal.Of(matrix)), hasRanges: true),
                formulation.Instance.Problem,
                writer
            );
        }
        else
        {
            LpWriter.Write(PortableModel.Of(matrix, hasRanges: false), writer);
        }
    }

    private static IEnumerable<string> Header(Formulation formulation, ModelMatrix matrix, IEnumerable<string> remarks)
    {
        var instance = formulation.Instance;
        yield return $"{instance.Problem}: j is a job, k a position, o an operation, m a machine";
        if (formulation is ShopModel)
        {
            yield return "f is a family, in the order of its first job; s is a stretch between downtimes, or one of them";
        }

        if (formulation is StageModel)
        {
            yield return "o is the operation at that stage; s is a stretch between downtimes, or one of them";
        }

        if (formulation.DominanceCuts is { } cuts)
        {
            yield return $"This model holds dominance cuts: {cuts}.";
            yield return "It keeps an optimum, but not every schedule. To add constraints, export with --no-dominance.";
        }

        if (formulation.Assumption is { } assumption)
        {
            yield return $"This model is built on a dominance rule: {assumption}.";
        }

        if (matrix.Rows.Select(row => row.Margin).FirstOrDefault(margin => margin is { IsOfWork: true }) is { } least)
        {
            yield return $"An operation that downtime interrupts works at least {Number(least.Size)} on either side.";
        }

        if (!formulation.Program.IsOpenEnded)
        {
            yield return $"Times are limited to {Number(matrix.Horizon)}.";
        }
        else if (Array.Exists(matrix.Rows, row => row.RestsOnHorizon))
        {
            yield return $"Its large numbers suit times up to {Number(matrix.Horizon)}.";
        }

        foreach (var remark in remarks)
        {
            yield return remark;
        }

        // Names carry job numbers. Ids appear only here, on one line, in printable ASCII.
        for (var job = 0; job < instance.JobCount; job++)
        {
            var id = instance
                .JobIds[job]
                .Take(LongestId)
                .Select(it => it is >= ' ' and <= '~' ? $"{it}" : $"\\u{(int)it:x4}");
            yield return $"j{job + 1} = {string.Concat(id)}";
        }
    }
}
