using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>
/// The order of a machine's jobs: their positions, and a literal for each direct succession, where a feature asks.
/// </summary>
/// <param name="variables">The model's.</param>
/// <param name="i">The machine.</param>
/// <param name="jobs">Those that it may take.</param>
/// <param name="suffix">Ends the names.</param>
internal abstract class Successions(ShopVariables variables, int i, int[] jobs, string suffix)
{
    private Dictionary<(int From, int To), BoolVar>? arcs;

    public int[] Jobs => jobs;

    /// <summary>By job, from 0. It is 0 for a job that goes to another machine.</summary>
    public IReadOnlyDictionary<int, IntVar> Position => field ??= AddPositions();

    /// <summary>The literals of <see cref="Next"/>, if any has been asked for.</summary>
    public IEnumerable<BoolVar> Arcs => arcs?.Values.AsEnumerable() ?? [];

    protected ShopVariables Variables => variables;

    protected int Machine => i;

    public IEnumerable<int> Others(int job) => jobs.Where(other => other != job);

    /// <summary>Whether the machine takes the job, or null if that is sure.</summary>
    public virtual ILiteral? Runs(int job) => null;

    /// <summary>Whether b comes directly after a. <see cref="Station.NoJob"/> comes first and last.</summary>
    public BoolVar Next(int a, int b) => (arcs ??= AddCircuit())[(a, b)];

    protected abstract Dictionary<int, IntVar> AddPositions();

    /// <summary>Adds what follows if b comes directly after a.</summary>
    protected abstract void AddSuccession(int a, int b, BoolVar arc);

    protected IntVar NewPosition(int j) =>
        variables.Integer($"position_j{j + 1}{suffix}", jobs.Length - 1, timing => timing.On(i, j)?.Place ?? 0);

    /// <summary>A circuit through the jobs that the machine takes, and one more node.</summary>
    private Dictionary<(int From, int To), BoolVar> AddCircuit()
    {
        var made = new Dictionary<(int From, int To), BoolVar>();
        var circuit = variables.Model.AddCircuit();
        var mayStayIdle = Array.TrueForAll(jobs, j => Runs(j) is not null);
        int[] nodes = [.. jobs, Station.NoJob];
        foreach (var (from, a) in nodes.Index())
        {
            foreach (var (to, b) in nodes.Index().Where(it => it.Item != a || (a == Station.NoJob && mayStayIdle)))
            {
                var arc = made[(a, b)] = variables.Boolean(
                    $"next_{a + 1}_{b + 1}{suffix}",
                    it => (b == Station.NoJob ? it.LastOn(i) : it.On(i, b)?.Previous) == a
                );
                circuit.AddArc(from, to, arc);
                if (a != Station.NoJob && b != Station.NoJob)
                {
                    AddSuccession(a, b, arc);
                }
            }

            if (a != Station.NoJob && Runs(a) is { } runs)
            {
                circuit.AddArc(from, from, runs.Not());
            }
        }

        // The times would rule out a circuit that misses the extra node too, but only once it is closed.
        if (mayStayIdle)
        {
            variables
                .Model.AddBoolAnd(jobs.Select(j => Runs(j)!.Not()))
                .OnlyEnforceIf(made[(Station.NoJob, Station.NoJob)]);
        }

        return made;
    }
}
