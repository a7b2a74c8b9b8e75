namespace FlowShopMip.Solvers;

/// <summary>An arc is used up to so many times, or more often. Either is expected to raise the bound by its gain.</summary>
internal readonly record struct ArcSplit(int Arc, int Times, double GainBelow = 0, double GainAbove = 0)
{
    private const double LeastGain = 1e-3;

    public double Score => Math.Max(LeastGain, GainBelow) * Math.Max(LeastGain, GainAbove);
}

/// <summary>Chooses the arc to branch on, by a few simplex steps on both sides of those that did best before.</summary>
internal sealed class ArcBranching(SubtourRelaxation relaxation)
{
    private const int MostProbes = 12;
    private const int MostProbesWithoutGain = 6;
    private const int ScoresInMean = 50;

    // An arc at one half that has not been probed yet is expected to do twice as well as the mean.
    private const double Hope = 4;
    private const double Whole = 1e-5;

    private readonly Dictionary<(int From, int To), double> pastScores = [];
    private double meanScore = 1;

    /// <summary>Null if every arc is fixed.</summary>
    /// <param name="arcs">Those that the relaxation was last solved on, with any limits found since.</param>
    /// <param name="times">Its solution.</param>
    /// <param name="cutoff">No gain counts beyond this.</param>
    public ArcSplit? Choose(Arc[] arcs, double[] times, long cutoff)
    {
        var free = Array.FindAll(JobOrders.Identity(arcs.Length), index => arcs[index].Least < arcs[index].Most);
        var fractional = free.Where(index => arcs[index].Footing.IsBasic && Fraction(index) > Whole)
            .OrderByDescending(index =>
                pastScores.GetValueOrDefault((arcs[index].From, arcs[index].To), Hope * Fraction(index) * meanScore)
            )
            .Take(MostProbes);
        ArcSplit? best = null;
        var misses = 0;
        foreach (var index in fractional.TakeWhile(_ => misses < MostProbesWithoutGain))
        {
            var (arc, split) = (arcs[index], SplitOf(index));
            split = split with
            {
                GainBelow = relaxation.Probe(index, arc.Least, split.Times, cutoff),
                GainAbove = relaxation.Probe(index, split.Times + 1, arc.Most, cutoff),
            };
            var score = Math.Sqrt(split.Score);
            pastScores[(arc.From, arc.To)] = (score + pastScores.GetValueOrDefault((arc.From, arc.To), score)) / 2;
            meanScore += (score - meanScore) / ScoresInMean;
            (best, misses) = best?.Score >= split.Score ? (best, misses + 1) : (split, 0);
        }

        // Where rounding hides the last ticks of a bound, even a whole solution has to be split.
        return best ?? (free.Length == 0 ? null : SplitOf(free.MaxBy(index => times[index] - arcs[index].Least)));

        double Fraction(int index) => Math.Abs(times[index] - Math.Round(times[index]));

        ArcSplit SplitOf(int index) =>
            new(index, Math.Clamp((int)times[index], arcs[index].Least, arcs[index].Most - 1));
    }
}
