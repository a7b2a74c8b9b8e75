using System.Globalization;

namespace FlowShopMip.Models;

internal static class ModelFile
{
    private const int LongestId = 60;

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Writes free MPS if the path ends in .mps, otherwise CPLEX LP.</summary>
    public static void Write(Formulation formulation, ModelMatrix matrix, string path, TextWriter writer)
    {
        var isMps = path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase);
        writer.NewLine = "\n";
        foreach (var line in Header(formulation, matrix))
        {
            writer.WriteLine($"{(isMps ? '*' : '\\')} {line}");
        }

        if (isMps)
        {
            MpsWriter.Write(PortableModel.Of(matrix, hasRanges: true), formulation.Instance.Problem, writer);
        }
        else
        {
            LpWriter.Write(PortableModel.Of(matrix, hasRanges: false), writer);
        }
    }

    private static IEnumerable<string> Header(Formulation formulation, ModelMatrix matrix)
    {
        var instance = formulation.Instance;
        yield return $"{instance.Problem}: j is a job, k a position, o an operation, m a machine";
        if (formulation is ShopModel)
        {
            yield return "f is a family, in the order of its first job; s is a stretch between downtimes, or one of them";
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

        if (!formulation.Program.IsOpenEnded)
        {
            yield return $"Times are limited to {Number(formulation.Program.Horizon)}.";
        }
        else if (Array.Exists(matrix.Rows, row => row.Switches is not []))
        {
            yield return $"Its large numbers suit times up to {Number(Math.Max(matrix.Horizon, formulation.Program.Horizon))}.";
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
