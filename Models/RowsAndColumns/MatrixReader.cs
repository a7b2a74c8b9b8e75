using System.Globalization;
using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>
/// Reads a model back from OR-Tools with every digit. Its .NET API cannot list a row's entries, and its exporters round
/// to six digits, so the exporter gives only the pattern and each value is then asked for.
/// </summary>
internal static class MatrixReader
{
    /// <exception cref="InputException">A number is unusable, or a row holds another model's variable.</exception>
    public static ModelMatrix Read(LinearProgram program, IReadOnlyDictionary<int, string>? userRowNames = null)
    {
        var solver = program.Solver;
        using var objective = solver.Objective();
        var variables = Vectors.Of(solver.NumVariables(), solver.Variable);
        var constraints = Vectors.Of(solver.NumConstraints(), solver.Constraint);
        var pattern = new Pattern(
            solver.ExportModelAsMpsFormat(fixed_format: false, obfuscated: true),
            constraints.Length
        );
        var columns = Vectors.Of(variables.Length, Column);
        var rows = Vectors.Of(constraints.Length, Row);
        var matrix = new ModelMatrix(columns, rows)
        {
            Offset = objective.Offset(),
            Maximizes = objective.Maximization(),
            Horizon = program.Horizon,
        };
        matrix = program.Settings.Use == ModelUse.Extend ? UniqueNames.In(matrix) : matrix;
        RequireNumbers(matrix);
        return pattern.IsWhole && Array.TrueForAll(rows, HoldsOwnVariables)
            ? matrix
            : throw new InputException("A constraint holds a variable of another model. Use each with its own model.");

        ModelColumn Column(int index)
        {
            var variable = variables[index];
            var own = program.OwnVariable(index);
            var isInteger = program.IsInteger(index) || pattern.Integers.Contains(index);
            var name = Given(variable.Name(), index);
            return new(name, variable.Lb(), variable.Ub(), isInteger, objective.GetCoefficient(variable))
            {
                IsOwn = own is not null,
                IsOpenPastHorizon = own is not null && !isInteger && variable.Ub() == program.OwnUpper(own),
            };
        }

        ModelRow Row(int index)
        {
            var row = constraints[index];
            var entries = pattern
                .ColumnsByRow[index]
                .Select(column => new ModelEntry(column, row.GetCoefficient(variables[column])));
            var ownName = program.OwnRowName(index);
            var name = ownName ?? userRowNames?.GetValueOrDefault(index) ?? Given(row.Name(), index);
            return new(name, row.Lb(), row.Ub(), [.. entries])
            {
                IsOwn = ownName is not null,
                RestsOnHorizon = program.RestsOnHorizon(index),
                Margin = program.MarginOf(index),
            };
        }
    }

    // OR-Tools makes up a name for what has none.
    private static string Given(string name, int index) =>
        name is "" or ['a', 'u', 't', 'o', '_', 'v' or 'c', '_', >= '0' and <= '9', ..] ? $"user_{index + 1}" : name;

    // The exporter lists a stranger under the column of the same number, where the row then has nothing, or twice.
    private static bool HoldsOwnVariables(ModelRow row) =>
        row.IsOwn
        || (
            Array.TrueForAll(row.Entries, entry => entry.Value != 0)
            && row.Entries.DistinctBy(entry => entry.Column).Count() == row.Entries.Length
        );

    private static void RequireNumbers(ModelMatrix matrix)
    {
        var column = Array.Find(matrix.Columns, it => !AreBounds(it.Lower, it.Upper) || !double.IsFinite(it.Cost));
        var row = Array.Find(
            matrix.Rows,
            it => !AreBounds(it.Lower, it.Upper) || Array.Exists(it.Entries, entry => !double.IsFinite(entry.Value))
        );
        if ((column?.Name ?? row?.Name) is { } name)
        {
            throw new InputException(
                $"{(column is null ? "Row" : "Variable")} {name} holds NaN, or an infinity where a number is needed."
            );
        }

        static bool AreBounds(double lower, double upper) =>
            lower < double.PositiveInfinity && upper > double.NegativeInfinity;
    }

    /// <summary>Which entries an MPS file has. Its obfuscated names are V or C and the index.</summary>
    private sealed class Pattern
    {
        public Pattern(string mps, int rowCount)
        {
            ColumnsByRow = Vectors.Of(rowCount, _ => new List<int>());
            using var reader = new StringReader(mps);
            var section = "";
            var isInteger = false;
            while (reader.ReadLine() is { } line)
            {
                var words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
                if (!line.StartsWith(' '))
                {
                    section = line.Trim();
                }
                else if (section == "COLUMNS" && words is [_, "'MARKER'", var marker])
                {
                    isInteger = marker == "'INTORG'";
                }
                else if (section == "COLUMNS")
                {
                    AddEntries(words, isInteger);
                }
                else if (section == "BOUNDS" && words is ["BV" or "LI" or "UI", _, var column, ..])
                {
                    Integers.Add(Index(column));
                }
            }

            IsWhole = section == "ENDATA";
        }

        public List<int>[] ColumnsByRow { get; }

        public HashSet<int> Integers { get; } = [];

        /// <summary>False if the exporter gave up, as it does on a variable that it does not know.</summary>
        public bool IsWhole { get; }

        private static int Index(string name) => int.Parse(name.AsSpan(1), CultureInfo.InvariantCulture);

        private void AddEntries(string[] words, bool isInteger)
        {
            var column = Index(words[0]);
            if (isInteger)
            {
                Integers.Add(column);
            }

            for (var word = 1; word < words.Length; word += 2)
            {
                if (words[word] != "COST")
                {
                    ColumnsByRow[Index(words[word])].Add(column);
                }
            }
        }
    }
}
