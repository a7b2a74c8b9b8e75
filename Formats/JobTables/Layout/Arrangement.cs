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

        TextCells.RequireRegular(grid, header);
        var above = grid.Rows[..header.Start].FindAll(row => row.Cells.Count(CellShapes.IsValue) > 1);
        var remark = RowList.Ignored(grid, above, "above the header", "above the header");
        var table = Under(grid, header, grid.Rows[header.End..], options, remark);
        if (options.Layout is null or JobLayout.Operations && OperationColumns.Find(table, options) is { } operations)
        {
            return operations;
        }

        if ((options.Layout ?? Orientation.Of(table, options)) == JobLayout.Columns)
        {
            var turned = grid.Transposed([header.Main, .. grid.Rows[header.End..]]);
            var names = Orientation.NamesOfRows(table)?.Column + 1;
            turned = turned with { Rows = [.. turned.Rows.OrderBy(row => row.Number != names)] };
            var labels = names is not null && turned.Rows.Count > 1 ? new HeaderBlock(turned, 0, header.Fit) : null;
            table = Under(turned, labels, turned.Rows[(labels?.End ?? 0)..], options, remark);
            table = table.With(
                Array.ConvertAll(
                    table.Headings,
                    it => it.Column == header.Main.Number - 1 ? it with { Field = "id", IsChosen = true } : it
                ),
                JobLayout.Columns
            );
        }

        return ColumnOptions.Apply(table, options);
    }

    private static HeadedTable WithoutHeader(BareMatrix matrix, ReadOptions options)
    {
        var table = Under(matrix.Grid, header: null, matrix.Rows, options, matrix.Remark);
        if (options.Layout is null or JobLayout.Operations && OperationColumns.Find(table, options) is { } operations)
        {
            return operations;
        }

        if (matrix.LayoutFor(table, options) == JobLayout.Columns)
        {
            var turned = matrix.Grid.Transposed(matrix.Rows);
            var labels = table.ProfileOf(table.Headings[0]).IsNames ? new HeaderBlock(turned, 0, Fit.Possible) : null;
            table = Under(turned, labels, turned.Rows[(labels?.End ?? 0)..], options, matrix.Remark);
        }

        table = ColumnOptions.Apply(table, options);
        return matrix.AreAllTimes
            ? table.With(
                Array.ConvertAll(
                    table.Headings,
                    it => it with { IsChosenMachine = it is { Field: null, IsIgnored: false } }
                ),
                table.Layout
            )
            : table;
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
        var isSkipped = below.ToLookup(row => row.IsHidden && options.HiddenRows == HiddenRows.Skip);

        // The further columns under a merged header belong to its first.
        var unheaded = isSkipped[false]
            .Where(row => row.Cells.Any(CellShapes.IsValue))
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
