namespace FlowShopMip.Formats;

internal sealed record ValuedRange(CellRange Range, Cell Value);

/// <summary>Finds the range that covers a cell. Ranges are never spelt out, so their size costs nothing.</summary>
internal sealed class RangeIndex(IEnumerable<ValuedRange> given)
{
    private readonly ValuedRange[] ranges = [.. given.OrderBy(item => item.Range.Top)];
    private readonly Dictionary<int, (int[] Tops, ValuedRange[] Ranges)> byColumn = [];

    public static RangeIndex None { get; } = new([]);

    public bool IsEmpty => ranges.Length == 0;

    public IEnumerable<ValuedRange> Crossing(int row) =>
        ranges.TakeWhile(item => item.Range.Top <= row).Where(item => row <= item.Range.Bottom);

    public ValuedRange? At(int row, int column)
    {
        if (ranges.Length == 0)
        {
            return null;
        }

        if (!byColumn.TryGetValue(column, out var stack))
        {
            byColumn[column] = stack = StackIn(column);
        }

        var found = Array.BinarySearch(stack.Tops, row);
        var index = found >= 0 ? found : ~found - 1;
        return index >= 0 && row <= stack.Ranges[index].Range.Bottom ? stack.Ranges[index] : null;
    }

    private (int[] Tops, ValuedRange[] Ranges) StackIn(int column)
    {
        var stack = Array.FindAll(ranges, item => item.Range.Left <= column && column <= item.Range.Right);
        foreach (var (upper, lower) in stack.Zip(stack.Skip(1)))
        {
            if (lower.Range.Top <= upper.Range.Bottom)
            {
                throw new InputException($"the ranges {upper.Range} and {lower.Range} overlap. Split one of them.");
            }
        }

        return (Array.ConvertAll(stack, item => item.Range.Top), stack);
    }
}
