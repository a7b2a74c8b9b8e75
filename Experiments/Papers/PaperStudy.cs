using static System.FormattableString;

namespace FlowShopMip.Experiments;

/// <summary>A paper's experiment, at its published size or at one that takes under a minute.</summary>
internal abstract class PaperStudy
{
    private int drawn;

    public static IReadOnlyList<PaperStudy> All =>
        [new LiaoTsaiStudy(), new WangChengStudy(), new LoChenChangStudy(), new LeeKimStudy(), new JafariStudy()];

    public abstract string Name { get; }

    public abstract string Problem { get; }

    protected bool IsFull { get; private set; }

    private int Seed { get; set; }

    protected virtual int QuickSeconds => 5;

    public TimeSpan DefaultLimit(bool isFull) => TimeSpan.FromSeconds(isFull ? 3600 : QuickSeconds);

    public StudyPlan Plan(bool isFull, int seed)
    {
        (IsFull, Seed, drawn) = (isFull, seed, 0);
        return new(Name + (isFull ? " (full)" : ""), [.. Parts()]);
    }

    /// <summary>The plan that a row comes from, or null if it is a folder's.</summary>
    public static StudyPlan? PlanOf(StudyRow row) =>
        All.SelectMany(study => new[] { study.Plan(isFull: false, row.Seed), study.Plan(isFull: true, row.Seed) })
            .FirstOrDefault(plan => plan.Name == row.Study);

    protected static string Size(int jobs) => Invariant($"n={jobs}");

    protected abstract IEnumerable<StudyPart> Parts();

    /// <summary>So many fresh instances, named by their parameters and their number in the study.</summary>
    protected StudyCase[] Draw(string group, DrawSettings settings, int count, params Trial[] trials) =>
        Vectors.Of(
            count,
            _ =>
            {
                var (index, seed) = (drawn++, Seed);
                var parameters = string.Concat(
                    settings.Values.Select(value => Invariant($" {value.Name}={value.Value}"))
                );
                return new StudyCase(
                    Invariant($"{index + 1:00000} n={settings.Jobs}{parameters}"),
                    group,
                    _ => Distribution.Of(Problem).Draw(settings, seed, index),
                    _ => trials
                );
            }
        );
}
