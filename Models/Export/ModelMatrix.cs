using System.Globalization;

namespace FlowShopMip.Models;

internal sealed record ModelColumn(string Name, double Lower, double Upper, bool IsInteger, double Cost)
{
    public List<(int Row, double Value)> Entries { get; } = [];
}

internal sealed record ModelRow(string Name, double Lower, double Upper)
{
    public List<(int Column, double Value)> Entries { get; } = [];
}

/// <summary>
/// A model read back from OR-Tools with every digit. Its .NET API cannot list a row's entries, and its exporters round
/// to six digits, so the exporter gives only the pattern and each value is then asked for.
/// </summary>
internal sealed class ModelMatrix
{
    public ModelMatrix(LinearProgram program)
    {
        var solver = program.Solver;
        var objective = solver.Objective();
        var variables = Enumerable.Range(0, solver.NumVariables()).Select(solver.Variable).ToArray();
        var constraints = Enumerable.Range(0, solver.NumConstraints()).Select(solver.Constraint).ToArray();
        var pattern = Pattern(solver.ExportModelAsMpsFormat(fixed_format: false, obfuscated: true)).ToList();
        var integers = pattern.Where(entry => entry.IsInteger).Select(entry => entry.Column).ToHashSet();
        Columns =
        [
            .. variables.Select(
                (variable, index) =>
                    new ModelColumn(
                        index < program.Variables.Count ? variable.Name() : $"user_{index + 1}",
                        variable.Lb(),
                        variable.Ub(),
                        program.IsInteger(index) || integers.Contains(index),
                        objective.GetCoefficient(variable)
                    )
            ),
        ];
        Rows = [.. constraints.Select((row, index) => new ModelRow(program.RowName(index), row.Lb(), row.Ub()))];
        foreach (var (column, row, _) in pattern.Where(entry => entry.Row >= 0))
        {
            var value = constraints[row].GetCoefficient(variables[column]);
            Columns[column].Entries.Add((row, value));
            Rows[row].Entries.Add((column, value));
        }
    }

    public ModelColumn[] Columns { get; }

    public ModelRow[] Rows { get; }

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    // Obfuscated names are V or C and the index. The objective's row is reported as -1.
    private static IEnumerable<(int Column, int Row, bool IsInteger)> Pattern(string mps)
    {
        using var reader = new StringReader(mps);
        var (inColumns, isInteger) = (false, false);
        while (reader.ReadLine() is { } line)
        {
            var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (!line.StartsWith(' '))
            {
                inColumns = words is ["COLUMNS"];
            }
            else if (inColumns && words is [_, "'MARKER'", var marker])
            {
                isInteger = marker == "'INTORG'";
            }
            else if (inColumns)
            {
                for (var word = 1; word < words.Length; word += 2)
                {
                    yield return (Index(words[0]), words[word] == "COST" ? -1 : Index(words[word]), isInteger);
                }
            }
        }

        static int Index(string name) => int.Parse(name.AsSpan(1), CultureInfo.InvariantCulture);
    }
}
