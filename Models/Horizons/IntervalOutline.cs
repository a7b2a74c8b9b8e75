using System.Collections;
using FlowShopMip.Problems;
using Google.OrTools.Sat;
using Google.Protobuf;
using Google.Protobuf.Collections;
using Kind = Google.OrTools.Sat.ConstraintProto.ConstraintOneofCase;

namespace FlowShopMip.Models;

/// <summary>Reads a user's CP-SAT constraints as rows, as far as they are of a kind that it knows.</summary>
internal sealed class IntervalOutline(CpModelProto model, OwnPart own, IntervalFormulation formulation)
{
    private const string Name = "constraint";

    private readonly List<ModelRow> rows = [];
    private readonly List<ModelRow> conditions = [];
    private readonly HashSet<int> entangled = [];

    /// <inheritdoc cref="IntervalCopy.OutlineOf"/>
    public Outline Of(Instance instance, IntervalGoal goal, IEnumerable<ConstraintProto> keptGoals)
    {
        var columns = Vectors.Of(model.Variables.Count, Column);
        rows.AddRange(
            formulation.Surpluses.Select(surplus => Outline.OwnRow(Terms(IntervalGoal.Of(surplus, maximizes: false))))
        );
        rows.AddRange(keptGoals.Select(kept => Row(Terms(kept.Linear), kept.Linear.Domain) with { KeepsGoal = true }));
        foreach (var (_, constraint) in model.Constraints.Index().Where(it => !own.Constraints.Contains(it.Index)))
        {
            Read(constraint, constraint.EnforcementLiteral.Count == 0 ? rows : conditions);
        }

        var matrix = new ModelMatrix(columns, [.. rows]) { Horizon = formulation.Horizon };
        return new(
            instance,
            matrix.Opened().Towards(Terms(goal) with { Offset = 0, Maximizes = goal.Maximizes }),
            Array.ConvertAll(formulation.JobEnds, end => new[] { ModelGoal.Sum([new(end.Index, 1)]) })
        )
        {
            TimeUnit = formulation.TimeStep,
            Conditions = [.. conditions],
            Entangled = entangled,
        };
    }

    private static ModelGoal Terms(IEnumerable<int> variables, IEnumerable<long> values, long offset) =>
        ModelGoal.Sum(
            variables.Zip(
                values,
                (variable, value) => variable >= 0 ? new ModelEntry(variable, value) : new(~variable, -value)
            ),
            offset
        );

    private static ModelGoal Terms(IntervalGoal sum) =>
        Terms(sum.Terms.Select(term => term.Variable), sum.Terms.Select(term => term.Value), sum.Offset);

    private static ModelGoal Terms(LinearConstraintProto linear) => Terms(linear.Vars, linear.Coeffs, 0);

    private static ModelGoal Terms(LinearExpressionProto sum) => Terms(sum.Vars, sum.Coeffs, sum.Offset);

    private static ModelRow Row(ModelGoal sum, IList<long> domain) =>
        new(Name, Side(domain[0]), Side(domain[^1]), sum.Entries());

    /// <summary>later ≥ Σ earlier</summary>
    private static ModelRow AtLeast(LinearExpressionProto later, params LinearExpressionProto[] earlier) =>
        ModelRow.NotNegative(
            Name,
            ModelGoal.Sum(
                [.. Terms(later).Entries(), .. earlier.SelectMany(sum => Terms(sum).Entries(-1))],
                later.Offset - earlier.Sum(sum => sum.Offset)
            )
        );

    // CP-SAT's ends of the range of a long stand for none, also once a constant has been moved to them.
    private static double Side(long bound) => Math.Abs((double)bound) > 4e18 ? bound * double.PositiveInfinity : bound;

    private static IEnumerable<LinearExpressionProto> ExpressionsIn(object? part) =>
        part switch
        {
            LinearExpressionProto expression => [expression],
            IMessage message => message
                .Descriptor.Fields.InDeclarationOrder()
                .SelectMany(field => ExpressionsIn(field.Accessor.GetValue(message))),
            IList list => list.Cast<object>().SelectMany(ExpressionsIn),
            _ => [],
        };

    private ModelColumn Column(int index)
    {
        var domain = model.Variables[index].Domain;
        var role = own.HasVariable(index)
            ? formulation.Roles.GetValueOrDefault(index, new(ColumnKind.Choice))
            : default;
        ReadHoles(ModelGoal.Sum([new(index, 1)]), domain);
        return new($"v{index}", Side(domain[0]), Side(domain[^1]), IsInteger: true, Cost: 0)
        {
            IsOwn = own.HasVariable(index),
            IsOpenPastHorizon = role.Kind == ColumnKind.Time && own.SetsUpper(model, index),
            Role = role,
        };
    }

    /// <param name="constraint">One of the user's.</param>
    /// <param name="sure">Where the rows go that hold whenever it does.</param>
    private void Read(ConstraintProto constraint, List<ModelRow> sure)
    {
        switch (constraint.ConstraintCase)
        {
            case Kind.None
            or Kind.BoolOr
            or Kind.BoolAnd
            or Kind.BoolXor
            or Kind.AtMostOne
            or Kind.ExactlyOne
            or Kind.Circuit:
                break;
            case Kind.Linear:
                sure.Add(
                    constraint.Linear.Domain is []
                        ? new(Name, 1, 0, [])
                        : Row(Terms(constraint.Linear), constraint.Linear.Domain)
                );
                ReadHoles(Terms(constraint.Linear), constraint.Linear.Domain);
                break;
            case Kind.LinMax:
                sure.AddRange(constraint.LinMax.Exprs.Select(term => AtLeast(constraint.LinMax.Target, term)));
                conditions.AddRange(constraint.LinMax.Exprs.Select(term => AtLeast(term, constraint.LinMax.Target)));
                break;
            case Kind.Interval:
                var length = AtLeast(constraint.Interval.End, constraint.Interval.Start, constraint.Interval.Size);
                sure.AddRange(length with { Upper = length.Lower }, AtLeast(constraint.Interval.Size));
                break;
            case Kind.NoOverlap:
                ReadApart(constraint.NoOverlap.Intervals);
                break;
            case Kind.Cumulative:
                ReadApart(constraint.Cumulative.Intervals);
                Entangle(constraint);
                break;
            case Kind.AllDiff
            or Kind.IntProd
            or Kind.IntDiv
            or Kind.IntMod
            or Kind.Element
            or Kind.Table when ExpressionsIn(constraint).Any():
                Entangle(constraint);
                break;
            default:
                entangled.UnionWith(Enumerable.Range(0, model.Variables.Count));
                break;
        }

        // A literal may be needed either way.
        entangled.UnionWith(LiteralsOf(constraint).Select(literal => literal >= 0 ? literal : ~literal));
    }

    private static IEnumerable<int> LiteralsOf(ConstraintProto constraint) =>
        constraint.EnforcementLiteral.Concat(
            (
                constraint.BoolOr
                ?? constraint.BoolAnd
                ?? constraint.BoolXor
                ?? constraint.AtMostOne
                ?? constraint.ExactlyOne
            )?.Literals
                ?? constraint.Circuit?.Literals
                ?? []
        );

    private void ReadHoles(ModelGoal sum, RepeatedField<long> domain) =>
        conditions.AddRange(domain.Count > 2 ? domain.Chunk(2).Select(range => Row(sum, range)) : []);

    /// <summary>Intervals that share a resource still do so if every two that were apart stay apart.</summary>
    private void ReadApart(IEnumerable<int> indices)
    {
        var intervals = indices.Select(index => model.Constraints[index].Interval).ToArray();
        conditions.AddRange(
            from earlier in intervals
            from later in intervals
            where !ReferenceEquals(earlier, later)
            select AtLeast(later.Start, earlier.End)
        );
    }

    private void Entangle(ConstraintProto constraint) =>
        entangled.UnionWith(ExpressionsIn(constraint).SelectMany(sum => Terms(sum).Costs.Keys));
}
