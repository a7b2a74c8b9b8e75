using System.Text.RegularExpressions;

namespace FlowShopMip.Solvers;

/// <summary>Builds a model as a solve would, counts it, and relaxes it.</summary>
internal static partial class ModelInspection
{
    public static ModelSummary Run(
        Instance instance,
        string method,
        SolveOptions options,
        CancellationToken cancellation
    )
    {
        options.Validate();
        var run = new SolveRun(instance, options, new(instance));
        var formulate = run.Catalog.LinearModel(method);
        if (instance.Infeasibility is { } reason)
        {
            throw new InputException($"There is no model, as the shop has no schedule. {reason}");
        }

        UserParameters.Require(run, backend: null);
        ModelSummary? summary = null;
        Supervisor.Run(run, Inspect, cancellation);
        return summary ?? throw new InputException("The time limit came before the model was built. Allow more time.");

        void Inspect(SolveRun supervised)
        {
            Starts.ForBounds(supervised);
            using var model = formulate(instance, Mip.Settings(supervised, Backend.Scip));
            var matrix = MatrixReader.Read(model.Program);
            summary = Counted(method, matrix) with { Note = "The LP was cut off by the time limit." };
            if (RelaxationBounds.Of(matrix, supervised) is { } value)
            {
                summary =
                    value == Cost.Invalid
                        ? summary with
                        {
                            Note = BoundRunner.NoSchedule,
                        }
                        : summary with
                        {
                            LpValue = instance.ObjectiveOf(value),
                            Note = null,
                        };
            }
        }
    }

    private static ModelSummary Counted(string method, ModelMatrix matrix)
    {
        var uses = matrix.Rows.SelectMany(row => row.Entries).CountBy(entry => entry.Column).ToDictionary();
        var variables = matrix
            .Columns.Index()
            .GroupBy(
                it => Family(it.Item.Name),
                (name, members) =>
                    new ModelFamily(
                        name,
                        members.Count(),
                        members.Count(it => it.Item.IsInteger),
                        members.Sum(it => (long)uses.GetValueOrDefault(it.Index))
                    )
            );
        var rows = matrix.Rows.GroupBy(
            row => Family(row.Name),
            (name, members) => new ModelFamily(name, members.Count(), 0, members.Sum(row => (long)row.Entries.Length))
        );
        return new(method, [.. variables], [.. rows]);
    }

    private static string Family(string name) => Subscript().Replace(name, "");

    [GeneratedRegex(@"(?<=(^|_)[jkmoftS]|_s)\d+")]
    private static partial Regex Subscript();
}
