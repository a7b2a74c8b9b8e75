namespace FlowShopMip.Formats;

/// <summary>Finds a table's header and layout, and turns it so that its jobs run down.</summary>
internal static class Arrangement
{
    /// <summary>Null if the cells hold no table.</summary>
    public static HeadedTable? Of(Grid grid, ReadOptions options)
    {
        if (HeaderSearch.Find(grid) is not { } header)
        {
            return BareMatrix.Of(grid) is { } matrix ? WithoutHeader(matrix, options) : null;
        }

        SpacedCells.RequireRegular(grid, header);
        var above = grid.Rows[..header.Start].FindAll(row => row.Cells.Count(CellShapes.IsValue) > 1);
        var remark = RowList.Ignored(grid, above, "which lies above the header", "which lie above the header");
        var table = SideTables.Marked(Under(grid, header, grid.Rows[header.End..], options, remark));
        if (OperationColumns.Find(table, options) is { } operations)
        {
            return operations;
        }

        if ((options.Layout ?? Orientation.Of(table, options)) == JobLayout.Columns)
        {
            // The header's row becomes the column of ids.
            table = Turned(table, [header.Main, .. grid.Rows[header.End..]], Orientation.NamesOfRows(table), options)
                .With(it => it.Column == header.Main.Number - 1 ? it.As("id") : it);
        }

        return ColumnOptions.Apply(table, options);
    }

    private static HeadedTable? WithoutHeader(BareMatrix matrix, ReadOptions options)
    {
        var table = Under(matrix.Grid, header: null, matrix.Rows, options, matrix.Remark);
        if (table.Headings.Length == 0)
        {
            return null;
        }

        if (OperationColumns.Find(table, options) is { } operations)
        {
            return operations;
        }

        var (layout, basis) = matrix.LayoutFor(table, options);
        if (layout == JobLayout.Columns)
        {
            table = Turned(
                table,
                matrix.Rows,
                table.ProfileOf(table.Headings[0]).IsNames ? table.Headings[0] : null,
                options
            );
        }

        table = ColumnOptions.Apply(table, options).With(basis);
        return matrix.AreAllTimes
            ? table.With(it => it with { IsChosenMachine = it is { Field: null, IsIgnored: false } })
            : table;
    }

    /// <summary>The rows as columns. The column of their names, if there is one, becomes the header.</summary>
    private static HeadedTable Turned(HeadedTable table, List<Row> rows, Heading? names, ReadOptions options)
    {
        var turned = table.Grid.Transposed(rows);
        HashSet<int> beside =
        [
            .. table.Headings.Where(it => it is { IsApart: true, IsIgnored: true }).Select(it => it.Column + 1),
        ];
        turned = turned with
        {
            Rows =
            [
                .. turned
                    .Rows.Where(row => !beside.Contains(row.Number))
                    .OrderBy(row => row.Number != names?.Column + 1),
            ],
        };
        var header = names is not null && turned.Rows.Count > 1 ? new HeaderBlock(turned, 0, Fit.Possible) : null;
        return Under(
            turned,
            header,
            turned.Rows[(header?.End ?? 0)..],
            options,
            table.Remarks is [var remark] ? remark : null
        );
    }

    private static HeadedTable Under(
        Grid grid,
        HeaderBlock? header,
        List<Row> below,
        ReadOptions options,
        string? remark
    )
    {
        header?.Rows.ToList().ForEach(row => CellRules.RequireKnownHeader(grid, row));
        var texts = header?.Headers().ToDictionary() ?? [];
        var isSkipped = below.ToLookup(row => options.HiddenRows == HiddenRows.Skip && (row.IsHidden || row.IsStruck));

        // The further columns under a merged header belong to its first.
        var unheaded = isSkipped[false]
            .Where(row => row.HasValues)
            .SelectMany(row => row.OwnColumns)
            .Distinct()
            .Where(column => header?.Rows[^1][column].IsEmpty != false);
        var headings = texts
            .Keys.Union(unheaded)
            .Order()
            .Select(column => new Heading(
                column,
                texts.GetValueOrDefault(column) ?? new(),
                $"{grid.ColumnNoun} {grid.ColumnMark(column)}"
            ));
        return new(grid, [.. headings], [.. isSkipped[false]])
        {
            Layout = grid.IsTransposed ? JobLayout.Columns : JobLayout.Rows,
            Header = header,
            SkippedRows = [.. isSkipped[true]],
            Remarks = remark is null ? [] : [remark],
        };
    }
}
