namespace FlowShopMip.Formats;

/// <summary>How a table was understood, to make a draft of it, to say so in one line and to judge it.</summary>
/// <param name="Source">Its rows as the file has them, which may be operations.</param>
/// <param name="Table">Its jobs.</param>
/// <param name="Meanings">Of their columns, before --machines has chosen.</param>
/// <param name="Cells">Knows how its dates were read.</param>
internal sealed record TableReading(HeadedTable Source, HeadedTable Table, ColumnMeanings Meanings, JobCells Cells)
{
    /// <summary>Null if the jobs have default ids.</summary>
    public Heading? Id => Meanings.Fields.GetValueOrDefault("id");

    /// <summary>Sentences on what was assumed or left out.</summary>
    public required string[] Remarks { get; init; }

    /// <summary>The column that names each operation's machine, if one does.</summary>
    public Heading? MachinesFrom => Meanings.MachinesFrom;
}
