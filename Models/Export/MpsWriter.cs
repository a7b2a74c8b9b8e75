using static FlowShopMip.Models.ModelFile;

namespace FlowShopMip.Models;

/// <summary>The free MPS format, since the fixed one has no room for the names or the digits. It minimises.</summary>
internal static class MpsWriter
{
    public static void Write(ModelMatrix model, string name, TextWriter writer)
    {
        writer.WriteLine($"NAME {name}");
        writer.WriteLine("ROWS");
        writer.WriteLine(" N objective");
        foreach (var row in model.Rows)
        {
            var sense =
                row.Lower == row.Upper ? 'E'
                : double.IsFinite(row.Lower) ? 'G'
                : double.IsFinite(row.Upper) ? 'L'
                : 'N';
            writer.WriteLine($" {sense} {row.Name}");
        }

        writer.WriteLine("COLUMNS");
        writer.WriteLine(" integers 'MARKER' 'INTORG'");
        WriteColumns(model, isInteger: true, writer);
        writer.WriteLine(" integers_end 'MARKER' 'INTEND'");
        WriteColumns(model, isInteger: false, writer);
        WriteRightSides(model, writer);
        writer.WriteLine("BOUNDS");
        foreach (var column in model.Columns)
        {
            writer.WriteLine(Bound(column, "LO", "MI", column.Lower));
            writer.WriteLine(Bound(column, "UP", "PL", column.Upper));
        }

        writer.WriteLine("ENDATA");
    }

    private static string Bound(ModelColumn column, string finite, string infinite, double value) =>
        double.IsFinite(value) ? $" {finite} bound {column.Name} {Number(value)}" : $" {infinite} bound {column.Name}";

    private static void WriteColumns(ModelMatrix model, bool isInteger, TextWriter writer)
    {
        var entries = model
            .Rows.SelectMany(row => row.Entries, (row, entry) => (Row: row.Name, entry.Column, entry.Value))
            .ToLookup(entry => entry.Column);
        foreach (var (index, column) in model.Columns.Index().Where(it => it.Item.IsInteger == isInteger))
        {
            if (column.Cost != 0 || !entries.Contains(index))
            {
                writer.WriteLine($" {column.Name} objective {Number(column.Cost)}");
            }

            foreach (var (row, _, value) in entries[index])
            {
                writer.WriteLine($" {column.Name} {row} {Number(value)}");
            }
        }
    }

    private static void WriteRightSides(ModelMatrix model, TextWriter writer)
    {
        writer.WriteLine("RHS");
        foreach (var row in model.Rows)
        {
            if ((double.IsFinite(row.Lower) ? row.Lower : row.Upper) is var side and not 0 && double.IsFinite(side))
            {
                writer.WriteLine($" rhs {row.Name} {Number(side)}");
            }
        }

        var ranged = Array.FindAll(model.Rows, row => double.IsFinite(row.Upper - row.Lower) && row.Lower < row.Upper);
        if (ranged.Length > 0)
        {
            writer.WriteLine("RANGES");
            Array.ForEach(ranged, row => writer.WriteLine($" range {row.Name} {Number(row.Upper - row.Lower)}"));
        }
    }
}
