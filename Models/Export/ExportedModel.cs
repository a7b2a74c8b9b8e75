namespace FlowShopMip.Models;

/// <summary>A user's model as one program for another solver, with remarks on what that leaves out.</summary>
internal sealed class ExportedModel : IDisposable
{
    private readonly ModelCopy copy;

    private ExportedModel(ModelCopy given, ModelGoal[] goals)
    {
        var reaches = Array.ConvertAll(
            goals,
            goal => SufficientHorizon.Of(given.OutlineOf(given.Matrix.Towards(goal)))
        );
        copy = given.NeedsNoHorizon
            ? given
            : given.ReachingIfPossible(reaches.Max(it => it.First(given.Matrix.Horizon)), default);
        if (!copy.NeedsNoHorizon && Array.Exists(reaches, reach => reach.Enough > copy.Matrix.Horizon))
        {
            Remarks.Add("A better schedule may end later than that. Build the model with extraTime to let it.");
        }

        // The finest margin would be lost in another solver's tolerances.
        Matrix = Margins.AtMost(copy.Matrix, Margins.StepOfRows(copy.Matrix));
        foreach (var (level, goal) in goals.Index().Skip(1))
        {
            var name = $"objective_{level + 1}";
            var value = new ModelColumn(
                name,
                double.NegativeInfinity,
                double.PositiveInfinity,
                IsInteger: false,
                Cost: 0
            );
            Matrix = Matrix with
            {
                Columns = [.. Matrix.Columns, value],
                Rows =
                [
                    .. Matrix.Rows,
                    new(name, -goal.Offset, -goal.Offset, [.. goal.Entries(), new(Matrix.Columns.Length, -1)]),
                ],
            };
            Remarks.Add(
                $"Objective {level + 1} is not part of the objective here. Fix those before it at their best, then "
                    + $"{(goal.Maximizes ? "maximise" : "minimise")} the variable {name}."
            );
        }
    }

    public Formulation Formulation => copy.State.Formulation;

    public ModelMatrix Matrix { get; }

    public List<string> Remarks { get; } = [];

    public static ExportedModel Of(ModelState state) => new(ModelCopy.Of(state), state.Use(state.Goals.All));

    public void Dispose() => copy.Dispose();
}
