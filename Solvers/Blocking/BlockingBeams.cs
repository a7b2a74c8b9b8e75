namespace FlowShopMip.Solvers;

/// <summary>
/// One thread's beams for blocking, from each end in turn. Many narrow ones learn what each job is worth, for one that is
/// as wide as the time allows.
/// </summary>
internal sealed class BlockingBeams(PlainTimes shop, int worker)
{
    private const int LessonWidth = 8;
    private const int MostLessons = 200;
    private const double LessonShare = 0.25;

    // Beams choose badly where the line fills and empties, so on a short order iterated greedy does better.
    private readonly double share = shop.JobCount > 5 * shop.MachineCount ? 0.7 : 0.25;
    private readonly BlockingBeam?[] beams = new BlockingBeam?[2];
    private int turn = worker;

    /// <summary>Takes a share of the run's time.</summary>
    public void Search(WideningBeam widening, SolveRun whole)
    {
        var (run, side) = (whole.Share(share), turn++ % 2);
        var (beam, learning) = (beams[side] ??= new(shop, isFromBack: side == 1), run.Share(LessonShare));
        for (
            var lesson = 0;
            lesson < MostLessons && beam.Search(LessonWidth, long.MaxValue, () => learning.ShouldStop) is { } order;
            lesson++
        )
        {
            beam.LearnFrom(order);
            run.Offer(order);
        }

        widening.Search(beam, run, run.Remaining.TotalSeconds);
    }
}
