namespace FlowShopMip.Experiments;

/// <summary>What a study runs, and where it keeps its rows.</summary>
public sealed record StudyOptions
{
    /// <summary>The CSV file to which each row is appended as its run ends. A study resumes from it.</summary>
    public required string RowsPath { get; init; }

    /// <summary>Method names, your own heuristics' among them. Empty runs auto and every heuristic that fits.</summary>
    public IReadOnlyList<string> Methods { get; init; } = [];

    /// <summary>
    /// The time limit is for each run. Each run has one thread, and the threads are the runs made at once.
    /// </summary>
    public SolveOptions Solve { get; init; } = new();

    /// <summary>Applied to every file of the folder.</summary>
    public ReadOptions Read { get; init; } = new();

    /// <summary>
    /// A table of job orders to measure, with the columns instance and sequence, and optionally method.
    /// </summary>
    public string? OrdersPath { get; init; }

    /// <summary>Takes every Count-th instance, from number Index on, counted from 1.</summary>
    public (int Index, int Count) Shard { get; init; } = (1, 1);

    /// <summary>Whether a paper's experiment has its published size, and not one that takes under a minute.</summary>
    public bool FullSize { get; init; }

    /// <summary>
    /// Takes rows that are sent to /dev/stdout, in a program that has moved its standard output away from descriptor 1.
    /// </summary>
    public Stream? StandardOutput { get; init; }

    /// <summary>
    /// Told once if the rows file stops taking rows, as on a full disk. The study then goes on, and still returns every
    /// row. Null ends it with that exception.
    /// </summary>
    public Action<InputException>? OnWriteFailure { get; init; }

    /// <summary>Each file gets as long as a run does.</summary>
    internal FileWait WaitForFile(CancellationToken stop) =>
        new(stop) { Limit = Solve.TimeLimit, StandardOutput = StandardOutput };
}
