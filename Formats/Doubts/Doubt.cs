namespace FlowShopMip.Formats;

/// <summary>A reason to think that a file means another shop than the one that was read.</summary>
/// <param name="Text">The place, the cause, and what settles it.</param>
/// <param name="IsRefusal">If not, the reading is clearly the likelier one, and it is only warned of.</param>
internal sealed record Doubt(string Text, bool IsRefusal)
{
    public const string NameMachines = "--machines and the machines' headers";

    /// <summary>Whether the reading is so likely that it is only mentioned.</summary>
    public bool IsNote { get; init; }

    public static Doubt Refusal(string text) => new(text, IsRefusal: true);

    public static Doubt Warning(string text) => new(text, IsRefusal: false);

    /// <summary>One that an option settles by taking a column in, and --ignore by leaving it out.</summary>
    public static Doubt Of(HeadedTable table, Heading column, string cause, string option, bool isRefusal = true) =>
        new(
            $"{table.Place(column)}: {cause}. Take it in with {option}, "
                + $"or leave it out with --ignore {column.Argument}.",
            isRefusal
        );
}
