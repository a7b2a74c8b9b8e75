using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;

namespace FlowShopMip.Models;

/// <summary>
/// A user's model as plain numbers, at its own horizon or a later one. The user's model has the first columns of each.
/// </summary>
internal sealed record ModelCopy : IDisposable
{
    private readonly Func<ModelSettings, ModelState> build;
    private readonly ModelMatrix original;
    private readonly Dictionary<string, int> ownColumns;
    private readonly ModelSettings settings;

    private ModelCopy(ModelState state)
    {
        State = state;
        Matrix = original = state.Snapshot();
        build = state.Builder();
        settings = state.Program.Settings;
        ownColumns = state.Program.Variables.ToDictionary(variable => variable.Name(), state.Program.ColumnOf);
        Timing = TimingOf(state);
    }

    /// <summary>The formulation that turns the matrix's solutions into schedules.</summary>
    public ModelState State { get; private init; }

    public ModelMatrix Matrix { get; private init; }

    /// <summary>How many columns the user's model has.</summary>
    public int Width => original.Columns.Length;

    /// <summary>Whether every schedule that obeys the user is a solution, however late it ends.</summary>
    public bool NeedsNoHorizon => Timing.NeedsNoHorizon;

    private (bool NeedsNoHorizon, ModelRow[] Rows, ModelGoal[][] LastEnds) Timing { get; init; }

    public static ModelCopy Of(ModelState state) => state.Use(() => new ModelCopy(state));

    /// <summary>The outline of this copy's matrix, after it has got an objective or more rows.</summary>
    public Outline OutlineOf(ModelMatrix matrix) =>
        new(
            State.Formulation.Instance,
            matrix.Opened() with
            {
                Rows = [.. matrix.Rows.Where(row => !row.RestsOnHorizon), .. Timing.Rows],
            },
            Timing.LastEnds
        );

    /// <summary>The same model with a horizon of at least that time.</summary>
    /// <exception cref="InputException">It would be too large or too ill-scaled.</exception>
    public ModelCopy Reaching(double horizon, CancellationToken stop)
    {
        var more = Math.Ceiling((horizon - original.Horizon) / State.Program.Units(1));
        ModelLimits.RequireScale(more, settings);
        var state = build(settings with { ExtraTime = settings.ExtraTime + (long)more, Stop = stop });
        var own = MatrixReader.Read(state.Program);
        var columns = original.Columns.ToList();
        var places = Array.ConvertAll(own.Columns, Place);
        state.Program.Renumber(places);
        var rows = own.Rows.Select(row =>
            row with
            {
                Entries = Array.ConvertAll(row.Entries, entry => entry with { Column = places[entry.Column] }),
            }
        );
        var matrix = original with
        {
            Columns = [.. columns],
            Rows = [.. rows, .. original.Rows.Where(row => !row.IsOwn)],
            Horizon = own.Horizon,
        };
        return this with { State = state, Matrix = UniqueNames.In(matrix), Timing = TimingOf(state) };

        int Place(ModelColumn column)
        {
            if (!ownColumns.TryGetValue(column.Name, out var place))
            {
                columns.Add(column with { Cost = 0 });
                return columns.Count - 1;
            }

            columns[place] = columns[place].IsOpenPastHorizon
                ? columns[place] with
                {
                    Upper = column.Upper,
                }
                : columns[place];
            return place;
        }
    }

    /// <summary>That model if the horizon is later than this one's and it can be built, and otherwise this one.</summary>
    public ModelCopy ReachingIfPossible(double horizon, CancellationToken stop)
    {
        try
        {
            return horizon > Matrix.Horizon ? Reaching(horizon, stop) : this;
        }
        catch (InputException)
        {
            return this;
        }
    }

    /// <summary>Frees a formulation that was built for a later horizon, and never the user's.</summary>
    public void Dispose()
    {
        if (!ReferenceEquals(Matrix, original))
        {
            State.Dispose();
        }
    }

    private static (bool, ModelRow[], ModelGoal[][]) TimingOf(ModelState state)
    {
        var (model, program) = (state.Formulation, state.Program);
        var jobs = model.LetsJobsWait
            ? Vectors.Of(model.Instance.JobCount, model.JobTimes.OutlineOf)
            : [new([], [program.Objective])];

        var rows = jobs.SelectMany(job => job.Surpluses).Select(surplus => Outline.OwnRow(Terms(surplus)));

        // In a common order, a job that has no end of its own stands for any that could be last.
        var fewest = jobs.MinBy(job => job.AtLastEnd.Length)!.AtLastEnd;
        var isCommon = model.Instance is SequencedInstance && fewest.Length == 1;
        var lastEnds =
            !isCommon ? Array.ConvertAll(jobs, job => job.AtLastEnd)
            : model.UnsortedEnds is { } byPosition ? Array.ConvertAll(byPosition, end => new[] { end, fewest[0] })
            : [fewest];
        return (program.NeedsNoHorizon, [.. rows], Array.ConvertAll(lastEnds, ends => Array.ConvertAll(ends, Terms)));

        ModelGoal Terms(LinearExpr expression)
        {
            var terms = new LinearTerms(expression);
            return ModelGoal.Sum(
                terms.Coefficients.Select(it => new ModelEntry(program.ColumnOf(it.Key), it.Value)),
                terms.Constant
            );
        }
    }
}
