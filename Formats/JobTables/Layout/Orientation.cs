using System.Text.RegularExpressions;
using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>
/// Tells whether the jobs of a table with a header run down or across: by the names, or else by the shape.
/// </summary>
internal sealed partial class Orientation
{
    // Times, setups, and a few fields.
    private const int MostRowsOfMachines = (2 * Limits.MaxMachines) + 20;

    private readonly HeaderText? corner;
    private readonly HeaderText[] across;
    private readonly HeaderText[] down;
    private readonly int rows;

    private Orientation(HeadedTable table, List<Row> valued)
    {
        rows = valued.Count;
        var label = NamesOfRows(table);
        corner = label?.Text;
        across =
        [
            .. table
                .Headings.Where(it =>
                    it != label && !it.IsIgnored && (it.Field is not null || table.ProfileOf(it).MayBeTimes)
                )
                .Select(it => it.Text),
        ];
        down = label is null
            ? []
            :
            [
                .. valued
                    .Select(row => new HeaderText(row[label.Column].Text))
                    .Where(text => !Vocabulary.Sums.HasAny(text.Words)),
            ];
    }

    private bool IsHeadedMachine => corner is { IsMachineLabel: true } && Array.Exists(corner.Words, IsMachineWord);

    private bool IsTall => rows > across.Length;

    private bool IsWide => rows < across.Length;

    // Machine 1 or Station B, and not Machine bed.
    private bool AreMachinesSpeltOut =>
        IsMost(
            down,
            name =>
                name.Words is [_] or [_, { Length: 1 }]
                && name.Name.Length > name.Words[0].Length
                && IsMachineWord(name.Words[0])
        );

    private bool HasFieldsDown =>
        down.Any(name => JobFields.IsMoment(name.Field) && name.Words is not ["ready"])
        || down.Any(name => JobFields.IsWait(name.Field))
        || down.Any(name => Vocabulary.Setups.HasAny(name.Words) && (name.IsMachine || name.Field is not null));

    private bool SaysRows =>
        Array.Exists(across, IsNoJob) || IsMost(across, it => IsMachine(it) || it.IsTime) || IsMost(down, IsJob);

    private bool SaysColumns
    {
        get
        {
            // A long list of P1, P2, … or S1, S2, … is of products.
            var areProducts = IsTall && down.All(name => name.Words is ["p" or "s"]);
            var cornerNamesSteps =
                corner is { IsMachineLabel: true }
                || (corner is { IsCorner: true } && !Vocabulary.Jobs.Has(corner.Words[0]));
            return IsHeadedMachine
                || (IsWide && cornerNamesSteps)
                || HasFieldsDown
                || IsMost(across, IsJob)
                || (AreMachines(down) && !areProducts);
        }
    }

    public static JobLayout Of(HeadedTable table, ReadOptions options)
    {
        var valued = table.Rows.Where(row => row.HasValues).Take(MostRowsOfMachines + 1).ToList();
        var isSettled =
            ColumnOptions.Machines(table, options).Any()
            || options.Columns.Any(it => it.Key != "id" && Heading.Called(table.Headings, it.Value).Length > 0)
            || Array.Exists(table.Headings, it => IsSurelyMachine(it.Text));
        return isSettled || valued.Count is 0 or > MostRowsOfMachines || StepColumns.ByCodes(table) is not null
            ? JobLayout.Rows
            : new Orientation(table, valued).Decide(options);
    }

    /// <summary>The column that holds names and not times, if there is one. Usually it is the first.</summary>
    public static Heading? NamesOfRows(HeadedTable table)
    {
        static bool IsCorner(Heading it) => it.IsBlank || it.Text.IsId || it.Text.IsMachineLabel;
        return table.Headings is [var first, ..] && (table.ProfileOf(first).IsNames || IsCorner(first))
            ? first
            : Array.Find(table.Headings, it => IsCorner(it) && table.ProfileOf(it).IsNames);
    }

    /// <summary>Whether most of these names of rows are those of machines or of fields.</summary>
    public static bool AreMachines(HeaderText[] names) =>
        Array.Exists(names, IsMachine)
        && IsMost(
            names,
            name =>
                IsMachine(name)
                || name.Field is not (null or "id")
                || IsFigure(name)
                || Vocabulary.Setups.HasAny(name.Words)
        );

    public static InputException Unsettled(int rows, int columns) =>
        new(
            Invariant($"this could be {rows:N0} {(rows == 1 ? "job" : "jobs")}, one in each row, ")
                + Invariant($"or {columns:N0}, one in each column. Say which with --layout rows or --layout columns.")
        );

    // An order has lines too, and a battery is a cell.
    private static bool IsMachineWord(string word) => Vocabulary.Machines.Has(word) && word is not ("line" or "cell");

    private static bool IsMost(HeaderText[] names, Func<HeaderText, bool> holds) =>
        2 * names.Count(holds) > names.Length;

    // P1 is as good a name for a product as for a time.
    private static bool IsSurelyMachine(HeaderText text) => JobFields.IsWork(text.Field) && !IsP(text);

    private static bool IsP(HeaderText text) => JobFields.IsWork(text.Field) && text.Words is ["p"];

    private static bool IsMachine(HeaderText text) =>
        (text.IsMachine && !Vocabulary.Jobs.HasAny(text.Words))
        || JobFields.IsWork(text.Field)
        || text.Words is ["s"]
        || text.Unit is not null;

    private static bool IsFigure(HeaderText text) =>
        text.Words.Length == 1 && Vocabulary.Figures.HasAny(text.Words) && !text.Name.Any(char.IsDigit);

    private static bool IsNoJob(HeaderText text) =>
        text.Field is not (null or "id")
        || (text.IsId && !text.Name.Any(char.IsDigit))
        || text.Unit is not null
        || Vocabulary.Setups.HasAny(text.Words)
        || IsFigure(text);

    private static bool IsJob(HeaderText text) =>
        JobCode().IsMatch(text.Name)
        || (Vocabulary.Jobs.HasAny(text.Words) && text.Words.Length + text.Name.Count(char.IsDigit) > 1);

    [GeneratedRegex(@"^([Jj][-_ ]?[0-9]+|\D{0,4}[0-9]{3,}.*)$")]
    private static partial Regex JobCode();

    private JobLayout Decide(ReadOptions options)
    {
        bool IsDown(string name) =>
            name.Any(char.IsLetter) && down.Any(label => Names.Key(label.Name) == Names.Key(name));
        if (options.NamedMachines.Any(IsDown))
        {
            return JobLayout.Columns;
        }

        if (across.Count(IsP) is >= 2 and var numbered)
        {
            return WithNumberedP(numbered);
        }

        // Against the shape, only plain words count.
        var isPlainlyAcross = AreMachinesSpeltOut || (HasFieldsDown && AreMachines(down));
        return (SaysRows, SaysColumns) switch
        {
            (true, false) => JobLayout.Rows,
            (false, true) when !IsTall || isPlainlyAcross || IsMost(across, IsJob) || IsHeadedMachine =>
                JobLayout.Columns,
            (true, true) when IsTall && !isPlainlyAcross => JobLayout.Rows,
            (false, false) when IsTall || (!IsWide && corner?.Text != "") => JobLayout.Rows,
            _ => throw Unsettled(rows, across.Length),
        };
    }

    // P1 and P2 are products if the rows are machines, and otherwise times.
    private JobLayout WithNumberedP(int numbered)
    {
        var isOwnSpelling = Array.Exists(across, it => it.Name == "p1");
        var areFewMachinesDown =
            numbered > 2 && numbered >= down.Count(IsMachine) && AreMachines(down) && !IsMost(down, IsP);
        if (AreMachinesSpeltOut || (IsHeadedMachine && !isOwnSpelling) || areFewMachinesDown)
        {
            return JobLayout.Columns;
        }

        var areNumberedDown = IsMost(down, IsSurelyMachine);
        var areFewNamesDown = rows > 1 && rows < numbered && down.Length > 0 && !IsMost(down, IsJob);
        var isInDoubt = numbered > 2 ? areFewNamesDown || areNumberedDown : areNumberedDown && rows <= 3;
        return isInDoubt && !isOwnSpelling ? throw Unsettled(rows, across.Length) : JobLayout.Rows;
    }
}
