namespace FlowShopMip.Formats;

/// <summary>How many cells of each shape a column has.</summary>
internal sealed class ColumnProfile
{
    private readonly int[] counts = new int[(int)CellShape.Words + 1];

    public ColumnProfile(IEnumerable<Cell> cells)
    {
        foreach (var cell in cells)
        {
            var shape = cell.Shape();
            counts[(int)shape]++;
            HasDigits = HasDigits || cell.Text.AsSpan().ContainsAnyInRange('0', '9');
            NeedsUnit = NeedsUnit || (shape == CellShape.Number && cell.Text.AsSpan().ContainsAnyInRange('1', '9'));
        }
    }

    public bool HasDigits { get; }

    /// <summary>Whether it has a plain number other than 0.</summary>
    public bool NeedsUnit { get; }

    public int Filled => counts.Sum() - this[CellShape.Empty];

    /// <summary>
    /// One number is enough: the other cells are then faults to report, not a reason to drop a machine.
    /// </summary>
    public bool MayBeTimes => this[CellShape.Number] + this[CellShape.Unreadable] > 0 || IsMostly(CellShape.Length);

    /// <summary>Whether at least half is neither number nor length of time.</summary>
    public bool IsNames =>
        Filled > 0 && 2 * (this[CellShape.Words] + this[CellShape.Date]) >= Filled && this[CellShape.Words] > 0;

    public int this[CellShape shape] => counts[(int)shape];

    public bool IsMostly(CellShape shape) => 2 * this[shape] > Filled;
}
