using System.Buffers;

namespace FlowShopMip.Formats;

/// <summary>How many cells of each shape a column has.</summary>
internal sealed class ColumnProfile
{
    private static readonly SearchValues<char> Zero = SearchValues.Create("0.,+-eE ０");

    private readonly int[] counts = new int[(int)CellShape.Words + 1];

    public ColumnProfile(IEnumerable<Cell> cells)
    {
        foreach (var cell in cells)
        {
            var shape = cell.Shape();
            counts[(int)shape]++;
            HasDigits = HasDigits || cell.Text.AsSpan().ContainsAnyInRange('0', '9');
            NeedsUnit = NeedsUnit || (shape == CellShape.Number && cell.Text.AsSpan().ContainsAnyExcept(Zero));
            FractionCount +=
                shape == CellShape.Number && cell.Whole() is null && Fractions.IsFraction(cell.Text) ? 1 : 0;
            if (cell is { Kind: CellKind.Number, Style.Label: not "" })
            {
                Labels.Add(cell.Style.Label);
            }
        }

        // A column of nothing but 1/2 and 3/4 is as likely of sizes, or of days and months.
        if (FractionCount > 0 && FractionCount == this[CellShape.Number])
        {
            (counts[(int)CellShape.Words], counts[(int)CellShape.Number]) = (this[CellShape.Words] + FractionCount, 0);
        }
    }

    public int FractionCount { get; }

    /// <summary>What a workbook's formats show with its numbers, such as min or $.</summary>
    public HashSet<string> Labels { get; } = [];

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
