using static System.FormattableString;

namespace FlowShopMip.Problems;

/// <summary>The random numbers and the parameter values of one draw.</summary>
internal sealed class Dice(SeededRandom random, DrawSettings settings, Dictionary<string, decimal> values)
{
    private const int Steps = 1_000_000;

    public Objective? Objective => settings.Objective;

    public int JobCount => settings.Jobs;

    public decimal this[string parameter] => values[parameter];

    public bool IsGiven(string parameter) => Array.Exists(settings.Values, given => given.Name == parameter);

    /// <summary>Rounds up with the chance of the fraction, so that the mean is kept.</summary>
    public int Round(decimal value) => (int)(value + (Between(0, Steps - 1) / Steps));

    /// <summary>The numbers below the count, in random order.</summary>
    public int[] Shuffled(int count)
    {
        var numbers = JobOrders.Identity(count);
        random.Shuffle(numbers.AsSpan());
        return numbers;
    }

    public decimal Between(decimal low, decimal high) => random.Between((long)low, (long)high);

    public decimal Time()
    {
        RequireOrder("min-time", "max-time");
        return Between(this["min-time"], this["max-time"]);
    }

    /// <summary>A job's second time, drawn and then moved towards its first by the parameter alike.</summary>
    public decimal TimeLike(decimal first, decimal drawn) => drawn + decimal.Round(this["alike"] * (first - drawn));

    /// <summary>
    /// If the parameter kinds is set, the jobs after so many become copies of those, under their own ids.
    /// </summary>
    public TJob[] Jobs<TJob>(Func<string, TJob> draw, Func<TJob, string, TJob> renamed)
    {
        var kinds = this["kinds"] == 0 ? settings.Jobs : (int)this["kinds"];
        var jobs = new TJob[settings.Jobs];
        for (var job = 0; job < jobs.Length; job++)
        {
            var id = Invariant($"J{job + 1}");
            jobs[job] = job < kinds ? draw(id) : renamed(jobs[random.Below(kinds)], id);
        }

        return jobs;
    }

    /// <summary>Uniform strictly between two parameters, in millionths of their distance.</summary>
    public decimal Within(string low, string high)
    {
        RequireOrder(low, high);
        return this[low] + ((this[high] - this[low]) * Between(1, Steps - 1) / Steps);
    }

    public void RequireOrder(string low, string high)
    {
        if (this[low] > this[high])
        {
            throw new InputException(Invariant($"--{low} is {this[low]}, above --{high} at {this[high]}."));
        }
    }
}
