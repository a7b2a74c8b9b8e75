using FlowShopMip.Problems;
using Google.OrTools.Sat;

namespace FlowShopMip.Models;

/// <summary>A user's interval model at its own horizon or a later one. The user's model has the first variables of each.</summary>
internal sealed record IntervalCopy
{
    private readonly Instance instance;
    private readonly CpSatModel given;
    private readonly CpModelProto original;

    public IntervalCopy(Instance instance, CpSatModel given)
    {
        this.instance = instance;
        this.given = given;
        Formulation = given.Intervals;
        Model = original = Formulation.Model.Model.Clone();
    }

    /// <summary>The formulation that turns the model's solutions into schedules.</summary>
    public IntervalFormulation Formulation { get; private init; }

    /// <summary>How many variables the user's model has.</summary>
    public int Width => original.Variables.Count;

    private CpModelProto Model { get; init; }

    /// <summary>A model to solve, with more constraints.</summary>
    public CpModel Towards(IntervalGoal goal, IEnumerable<ConstraintProto> constraints)
    {
        var native = new CpModel();
        native.Model.MergeFrom(Model.Clone());
        native.Model.Constraints.AddRange(constraints);
        native.Model.Objective = goal.ToMinimize();
        return native;
    }

    /// <param name="goal">The objective.</param>
    /// <param name="keptGoals">The constraints that keep the objectives before it at their values.</param>
    public Outline OutlineOf(IntervalGoal goal, IEnumerable<ConstraintProto> keptGoals) =>
        new IntervalOutline(original, given.OwnPart, given.Intervals).Of(instance, goal, keptGoals);

    /// <summary>
    /// The same model with a horizon of at least so many steps. A second formulation takes the place of the first, whose
    /// variables are tied to its own, so the user's constraints stay as they are.
    /// </summary>
    /// <exception cref="InputException">It would be too large or too ill-scaled.</exception>
    public IntervalCopy Reaching(double horizon, CancellationToken stop)
    {
        var first = given.Intervals;
        ModelLimits.RequireScale(horizon, first.Settings);
        var more = (long)Math.Ceiling(horizon * (double)(first.TimeStep / instance.Scale.Tick)) - first.PlainTicks;
        var native = new CpModel();
        native.Model.MergeFrom(original.Clone());
        foreach (var constraint in given.OwnPart.Constraints)
        {
            native.Model.Constraints[constraint] = new();
        }

        var settings = first.Settings with { ExtraTime = first.Settings.ExtraTime + more, Stop = stop };
        var second = IntervalFormulation.Of(instance, settings, native);
        given.Additions.ForEach(add => add(second));
        Tie(native.Model);
        return this with { Formulation = second, Model = native.Model };
    }

    private void Tie(CpModelProto model)
    {
        var twins = model.Variables.Index().Skip(Width).ToLookup(it => it.Item.Name, it => it.Index);
        foreach (var (old, variable) in original.Variables.Index().Where(it => given.OwnPart.HasVariable(it.Index)))
        {
            if (variable.Name != "" && twins[variable.Name].ToArray() is [var twin])
            {
                if (given.OwnPart.SetsUpper(original, old))
                {
                    model.Variables[old].Domain[^1] = model.Variables[twin].Domain[^1];
                }

                model.Constraints.Add(
                    new ConstraintProto
                    {
                        Linear = new()
                        {
                            Vars = { old, twin },
                            Coeffs = { 1, -1 },
                            Domain = { 0, 0 },
                        },
                    }
                );
            }
        }
    }
}
