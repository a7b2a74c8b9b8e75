using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>Reads a timeline off a solution in the user's units, rounded down to so many decimal places.</summary>
internal sealed class SolvedTimes(Instance instance, Assignment values, int places)
{
    // Times that are equal but for noise must round alike.
    private const decimal Nudge = 0.01m;

    public Assignment Values => values;

    /// <summary>One unit of the last place.</summary>
    public decimal Step { get; } = new(1, 0, 0, isNegative: false, (byte)places);

    public decimal Rounded(LinearExpr time) =>
        decimal.Round((decimal)values.ValueOf(time) + (Nudge * Step), places, MidpointRounding.ToNegativeInfinity);

    public long Steps(Variable time) => (long)(Rounded(time) / Step);

    /// <summary>
    /// The shop with a <see cref="Step"/> for its tick, or null if that makes its times or these too large.
    /// </summary>
    public Shop? InSteps(IShopInstance shop, IEnumerable<Variable> times) =>
        Math.Max(times.Max(time => Rounded(time)), shop.Scale.ToTime(shop.Shop.Horizon)) / Step > Calendar.Never / 4
            ? null
            : new(shop, time => (long)Math.Clamp(time / Step, -Calendar.Never, Calendar.Never));

    /// <summary>A stretch that ends at a solved time. Machines count from 0, as in the shops.</summary>
    public ScheduleEntry EndingAt(LinearExpr end, long length, int machine, int? job = null, int operation = 0)
    {
        var time = Rounded(end);
        var start = time - instance.Scale.ToTime(length);
        return job is { } index
            ? new(EntryKind.Operation, machine + 1, start, time, instance.JobIds[index], operation + 1)
            : new(EntryKind.Maintenance, machine + 1, start, time);
    }
}
