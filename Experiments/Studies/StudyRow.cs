using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>One method's run on one instance.</summary>
public sealed record StudyRow
{
    internal const string Error = "error";
    internal const string Contradiction = "contradiction";

    private const string WarningMark = "Warning: ";
    private const string NotesMark = " Notes: ";

    /// <summary>The paper's study, or folder.</summary>
    public required string Study { get; init; }

    /// <summary>The file's name, or the generated instance's.</summary>
    public required string Instance { get; init; }

    /// <summary>A hash of the instance's data and of any given order, so that a changed file is run again.</summary>
    public required string Fingerprint { get; init; }

    /// <summary>The instances with which this one is averaged.</summary>
    public required string Group { get; init; }

    /// <summary>The method, then any backend that was asked for or rule that was switched off.</summary>
    public required string Method { get; init; }

    /// <summary>As in a result; or error, or contradiction, with the cause in <see cref="Note"/>.</summary>
    public required string Status { get; init; }

    /// <summary>The checked value.</summary>
    public Quantity? Objective { get; init; }

    /// <summary>The run's own lower bound.</summary>
    public Quantity? Bound { get; init; }

    /// <summary>The method or bound that gave the proof.</summary>
    public string? ProvedBy { get; init; }

    /// <summary>Wall-clock time of the run.</summary>
    public double Seconds { get; init; }

    /// <summary>Search nodes, for methods that branch.</summary>
    public long? Nodes { get; init; }

    /// <summary>The lower bound against which every method on this instance is measured.</summary>
    public Quantity? Reference { get; init; }

    /// <summary>Whether that bound is the proved optimum.</summary>
    public bool ReferenceIsOptimum { get; init; }

    /// <summary>(objective − reference) / objective.</summary>
    public double? Gap => Gaps.Relative(Objective, Reference);

    /// <summary>The study's seed.</summary>
    public int Seed { get; init; }

    /// <summary>The limit of each run, in seconds.</summary>
    public double TimeLimit { get; init; }

    /// <summary>Remarks, on one line. Any warnings come first.</summary>
    public string? Note { get; init; }

    /// <summary>Reasons to doubt that the file was read as the shop that was meant, as the note holds them.</summary>
    public IReadOnlyList<string> Warnings =>
        NoteParts.Warnings is { } all ? all[WarningMark.Length..].Split($" {WarningMark}") : [];

    internal (string Instance, string Fingerprint, string Method) Key => (Instance, Fingerprint, Method);

    internal string Settings => Invariant($"the study {Study} with seed {Seed} and a time limit of {TimeLimit} s");

    private (string? Warnings, string? Notes) NoteParts =>
        Note?.StartsWith(WarningMark, StringComparison.Ordinal) == true && Note.Split(NotesMark, 2) is var parts
            ? (parts[0], parts.ElementAtOrDefault(1))
            : (null, Note);

    /// <summary>With these warnings in place of its own. A run that failed has no answer to warn of.</summary>
    internal StudyRow WithWarnings(IReadOnlyList<string> warnings)
    {
        var marked = string.Join(' ', warnings.Select(warning => WarningMark + SafeText.Printable(warning)));
        return StudySummary.IsFailed(this)
            ? this
            : this with
            {
                Note = (marked, NoteParts.Notes) switch
                {
                    ("", var notes) => notes,
                    (_, null) => marked,
                    (_, var notes) => marked + NotesMark + notes,
                },
            };
    }
}
