using static FlowShopMip.Models.ModelFile;

namespace FlowShopMip.Models;

/// <summary>The CPLEX LP format.</summary>
internal static class LpWriter
{
    private const int TermsPerLine = 5;

    public static void Write(ModelMatrix model, TextWriter writer)
    {
        writer.WriteLine(model.Maximizes ? "Maximize" : "Minimize");
        var costs = model
            .Columns.Select((column, index) => new ModelEntry(index, column.Cost))
            .Where(term => term.Value != 0);
        WriteRow("objective", [.. costs], "");
        writer.WriteLine("Subject To");
        foreach (var row in model.Rows)
        {
            if (row.Lower == row.Upper)
            {
                WriteRow(row.Name, row.Entries, $" = {Number(row.Lower)}");
            }
            else if (double.IsFinite(row.Lower))
            {
                WriteRow(row.Name, row.Entries, $" >= {Number(row.Lower)}");
            }
            else if (double.IsFinite(row.Upper))
            {
                WriteRow(row.Name, row.Entries, $" <= {Number(row.Upper)}");
            }
        }

        writer.WriteLine("Bounds");
        foreach (var column in model.Columns)
        {
            var lower = double.IsFinite(column.Lower) ? Number(column.Lower) : "-inf";
            writer.WriteLine(
                $" {lower} <= {column.Name} <= {(double.IsFinite(column.Upper) ? Number(column.Upper) : "+inf")}"
            );
        }

        writer.WriteLine("General");
        foreach (var column in model.Columns.Where(column => column.IsInteger))
        {
            writer.WriteLine($" {column.Name}");
        }

        writer.WriteLine("End");

        void WriteRow(string name, ModelEntry[] terms, string comparison)
        {
            writer.Write($" {name}:");
            foreach (var (index, (column, value)) in terms.DefaultIfEmpty().Index())
            {
                writer.Write(index > 0 && index % TermsPerLine == 0 ? "\n   " : " ");
                writer.Write($"{(value < 0 ? '-' : '+')} {Number(Math.Abs(value))} {model.Columns[column].Name}");
            }

            writer.WriteLine(comparison);
        }
    }
}
