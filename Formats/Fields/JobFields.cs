namespace FlowShopMip.Formats;

/// <summary>The fields of a table of jobs, and the headers that surely mean them.</summary>
internal static class JobFields
{
    /// <summary>
    /// The pieces that times for each piece are multiplied by. Only --column gives a column this field.
    /// </summary>
    public const string Quantity = "quantity";

    /// <summary>With a row for each operation, a table has more rows than jobs.</summary>
    public static TableLayout Layout { get; } =
        new(
            Limits.MaxOperations,
            [
                "id, job id, job no, job number, job code, job?, job name?, jobs?, name?, order?, order id?, "
                    + "order no?, order number?, part?, item?, task?",
                "due, due date, due time, due by, deadline",
                "rate, deterioration, deterioration rate",
                "release, release date, release time, released, ready, ready time, ready date, ready at, arrival, "
                    + "arrival time, earliest start, available from",
                "weight, priority weight, job weight, tardiness weight",
                "finishBy, must finish by, latest finish, hard deadline",
                "after, predecessor, predecessors, comes after, depends on",
                "family, job family, product family, part family, setup family",
                "p#, machine #, m#, time #, machine # time, time machine #, time on machine #, time m#, m# time, "
                    + "processing #, processing time #, processing time machine #, stage #",
                "setup#, s#, setup time #, setup m#, m# setup, setup machine #, setup on machine #, machine # setup, "
                    + "machine # setup time, setup time machine #, setup time m#, m# setup time",
                "minWait#",
                "maxWait#",
                .. ForEach(
                    "op1m{0}, operation 1 machine {0}, operation 1 on machine {0}, op 1 machine {0}, operation 1 m{0}"
                ),
                .. ForEach(
                    "op2m{0}, operation 2 machine {0}, operation 2 on machine {0}, op 2 machine {0}, operation 2 m{0}"
                ),
            ]
        );

    /// <summary>The fields that only a table with a row for each operation has.</summary>
    public static string[] OfOperations { get; } = ["machine", "step", "time", "setup"];

    public static string DefaultId(int index) => FormattableString.Invariant($"J{index + 1}");

    public static bool IsMoment(string? field) => field is "release" or "due" or "finishBy";

    /// <summary>Whether it is a time on a machine: p1, or op1m1.</summary>
    public static bool IsWork(string? field) => field is ['p' or 'o', ..];

    /// <summary>Whether it is a job's own wait: maxWait2, or maxWait as long as its machine is not known.</summary>
    public static bool IsWait(string? field) =>
        field is not null && ProblemFields.ListOf(field) is "minWait" or "maxWait";

    /// <summary>Whether it is measured in the unit of time.</summary>
    public static bool HasUnit(string field) => field is not ("id" or "rate" or "weight" or "family" or "after");

    /// <summary>The field that an option names.</summary>
    public static string Named(string text)
    {
        string[] known =
        [
            "id",
            "due",
            "release",
            "finishBy",
            "weight",
            "family",
            "after",
            "rate",
            Quantity,
            "p1",
            "setup1",
            "minWait",
            "maxWait",
            .. OfOperations,
        ];
        return Names.Key(text) == "qty"
            ? Quantity
            : Layout.FieldOf(text)?.Field ?? known[Names.IndexIn(known, text, "field")];
    }

    private static string[] ForEach(string names) =>
        [names.Replace("{0}", "1", StringComparison.Ordinal), names.Replace("{0}", "2", StringComparison.Ordinal)];
}
