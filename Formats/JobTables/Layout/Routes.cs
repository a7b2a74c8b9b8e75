namespace FlowShopMip.Formats;

/// <summary>Tells a table of the machines that each job visits from a table of times.</summary>
internal static class Routes
{
    /// <summary>Whether each of several rows has the numbers of all machines, from 0 or 1 and in any order.</summary>
    public static bool AreNumbers(double[][] rows) =>
        rows is [{ Length: > 1 } first, _, ..]
        && first.Min() is 0 or 1
        && Array.TrueForAll(
            rows,
            row =>
                row.Order()
                    .SequenceEqual(Enumerable.Range((int)first.Min(), first.Length).Select(number => (double)number))
        );

    /// <summary>
    /// Whether every row of a sheet that has values ends with 1, 2, 3, and has at most an id before that.
    /// </summary>
    public static bool AreCountedOff(List<Row> rows)
    {
        var values = rows.Where(row => row.HasValues)
            .Select(row => row.Filled.Select(it => it.Cell).Where(CellShapes.IsValue).ToArray());
        return values.Skip(2).Any()
            && (
                values.All(row => row.Length > 2 && CellShapes.CountOff(row))
                || (
                    values.All(row => row.Length > 3 && CellShapes.CountOff(row.Skip(1)))
                    && values.CountBy(row => row[0].Text).All(id => id.Value == 1)
                )
            );
    }

    /// <summary>Whether all rows name the same machines, each once, and not all in the same order.</summary>
    public static bool Differ(string[][] rows) =>
        rows is [{ Length: > 1 } first, _, ..]
        && first.ToHashSet() is var machines
        && Array.TrueForAll(rows, row => row.Length == machines.Count && machines.SetEquals(row))
        && !Array.TrueForAll(rows, row => row.SequenceEqual(first));
}
