namespace FlowShopMip.Models;

internal static class ModelFile
{
    private const int LongestId = 60;

    /// <summary>Writes free MPS if the path ends in .mps, otherwise CPLEX LP.</summary>
    public static void Write(Formulation formulation, string path, TextWriter writer)
    {
        var isMps = path.EndsWith(".mps", StringComparison.OrdinalIgnoreCase);
        var instance = formulation.Instance;
        writer.NewLine = "\n";
        writer.WriteLine(
            $"{(isMps ? '*' : '\\')} {instance.Problem}: j is a job, k a position, o an operation, m a machine"
        );

        // Names carry job numbers. Ids appear only here, on one line, in printable ASCII.
        for (var job = 0; job < instance.JobCount; job++)
        {
            var id = string.Concat(
                instance
                    .JobIds[job]
                    .Take(LongestId)
                    .Select(letter => letter is >= ' ' and <= '~' ? letter.ToString() : $"\\u{(int)letter:x4}")
            );
            writer.WriteLine($"{(isMps ? '*' : '\\')} j{job + 1} = {id}");
        }

        var matrix = new ModelMatrix(formulation.Program);
        if (isMps)
        {
            MpsWriter.Write(matrix, instance.Problem, writer);
        }
        else
        {
            LpWriter.Write(matrix, writer);
        }
    }
}
