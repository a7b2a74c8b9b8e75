using System.CommandLine;

namespace FlowShopMip.Cli;

/// <summary>The options that settle how a table is read, and those for dates and opening hours.</summary>
internal sealed class TableOptions(Command command)
{
    private readonly Func<ParseResult, string?> startsAt = command.Text(
        "--starts-at",
        "MOMENT",
        "The moment that is time 0, such as 2026-03-02T06:00"
    );

    private readonly Func<ParseResult, OpeningHours[]> open = command.Values<OpeningHours>(
        "--open",
        "[MACHINE=]HOURS",
        "Opening hours, such as \"Mon-Fri 06:00-14:00\"; all else is downtime. Repeatable",
        text => [.. OpeningHours.Parse(text)]
    );

    private readonly Func<ParseResult, string[]> closed = command.Values<string>(
        "--closed",
        "[MACHINE=]DAYS",
        "A day off, or a range such as 2026-04-03..2026-04-06. Repeatable",
        text => [text]
    );

    private readonly Func<ParseResult, TimeUnit?> unit = command.Value(
        "--unit",
        "s|min|h|d",
        "The unit of plain numbers, where no header gives it",
        text => (TimeUnit)Names.IndexIn(["s", "min", "h", "d"], text, "unit")
    );

    private readonly Func<ParseResult, DateOrder?> dates = command.Value(
        "--dates",
        "dmy|mdy",
        "How to read 03/04/2026, where no other date settles it",
        text => (DateOrder)Names.IndexIn(["dmy", "mdy"], text, "order")
    );

    private readonly Func<ParseResult, JobLayout?> layout = command.Value(
        "--layout",
        "rows|columns|long",
        "Whether a table's job is a row, a column, or a row for each operation",
        text => (JobLayout)Names.IndexIn(["rows", "columns", "long"], text, "layout")
    );

    private readonly Func<ParseResult, Dictionary<string, string>> columns = command.Pairs<string>(
        "--column",
        "FIELD=HEADER",
        "Which column is a field, such as due=Liefertermin. Repeatable",
        text => text.Split('=', 2) is [not "" and var name, not "" and var header] ? (name, header) : null
    );

    private readonly Func<ParseResult, string[]> ignore = command.Values<string>(
        "--ignore",
        "HEADER",
        "A column to leave out. Repeatable",
        text => [text]
    );

    private readonly Func<ParseResult, string?> sheet = command.Text("--sheet", "NAME", "Which sheet of a workbook");

    private readonly Func<ParseResult, HiddenRows?> hiddenRows = command.Value(
        "--hidden-rows",
        "skip|include",
        "Whether a workbook's hidden rows count; by default they do",
        text => Names.Parse<HiddenRows>(text, "choice")
    );

    private readonly Func<ParseResult, char?> decimalMark = command.Value(
        "--decimal",
        "point|comma",
        "A table's decimal mark, where it is ambiguous",
        text => ".,"[Names.IndexIn(["point", "comma"], text, "mark")]
    );

    private readonly Func<ParseResult, string?> encoding = command.Text(
        "--encoding",
        "NAME",
        "A text file's code page, such as windows-1251"
    );

    public ReadOptions Read(ParseResult line) =>
        new()
        {
            StartsAt = startsAt(line) is { } start
                ? Numbers.At(() => "--starts-at", () => ShopCalendar.ParseMoment(start, dates(line)))
                : null,
            Open = open(line),
            Closed =
            [
                .. closed(line)
                    .SelectMany(text => Numbers.At(() => "--closed", () => ClosedPeriod.Parse(text, dates(line)))),
            ],
            Unit = unit(line),
            Dates = dates(line),
            Layout = layout(line),
            Columns = columns(line),
            Ignore = ignore(line),
            Sheet = sheet(line),
            HiddenRows = hiddenRows(line) ?? HiddenRows.Include,
            DecimalMark = decimalMark(line),
            Encoding = encoding(line),
        };
}
