using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FlowShopMip.Solvers;

/// <summary>Where a variable stands in a basis, and if it is basic, the squared length of its row of the inverse.</summary>
internal readonly record struct Footing(float Weight, bool IsAtUpper)
{
    public static Footing Basic => new(1, false);

    public bool IsBasic => Weight > 0;
}

/// <summary>A variable of a <see cref="DualSimplex"/>. Both bounds are finite, so any basis will do as a start.</summary>
internal readonly record struct BoundedVariable(double Cost, double Lower, double Upper, Footing Footing);

internal enum SimplexEnd
{
    Optimal,

    /// <summary>The objective has passed the limit, or there is no solution.</summary>
    OverLimit,
    OutOfSteps,
}

/// <summary>
/// Minimises c x with A x = b and bounds on x, by the dual simplex method with steepest edges. The last columns of A are
/// those of the unit matrix. It rounds, so its <see cref="Prices"/> prove nothing until they are checked.
/// </summary>
internal sealed class DualSimplex
{
    private const double Feasibility = 1e-7;
    private const double LeastPivot = 1e-7;
    private const double Negligible = 1e-12;
    private const double LeastWeight = 1e-4;
    private const int ExchangesPerFactoring = 40;

    private readonly BasisFactors factors = new();
    private readonly SparseLines rows = new();
    private readonly List<Nonzero> solvedColumn = [];
    private readonly List<int> blockers = [];
    private SparseLines columns = new();
    private BoundedVariable[] variables = [];
    private double[] rightSide = [];
    private double[] inverseRow = [];
    private double[] column = [];
    private double[] pivotRow = [];
    private double tolerance;
    private double rayLength;
    private Vertex at = new(0, 0);
    private Vertex saved = new(0, 0);

    public double Objective => at.Objective;

    public void Load(SparseLines matrix, BoundedVariable[] all, double[] sums)
    {
        (columns, variables, rightSide) = (matrix, all, sums);
        rows.Transpose(columns, sums.Length);
        (inverseRow, column, pivotRow) = (new double[sums.Length], new double[sums.Length], new double[all.Length]);
        (at, saved) = (new(sums.Length, all.Length), new(sums.Length, all.Length));
        tolerance = 1e-9;
        foreach (var variable in all)
        {
            tolerance = Math.Max(tolerance, 1e-14 * Math.Abs(variable.Cost));
        }

        Start(Array.ConvertAll(all, variable => variable.Footing));
    }

    public SimplexEnd Solve(double limit, int steps)
    {
        for (var end = SimplexEnd.OutOfSteps; ; steps--)
        {
            if (factors.Exchanges >= ExchangesPerFactoring)
            {
                Start(Footings());
            }

            if (steps == 0 || (end = Step(limit)) != SimplexEnd.OutOfSteps)
            {
                return end;
            }
        }
    }

    /// <summary>The objective, up to the limit, after a few steps with other bounds on a basic variable.</summary>
    public double Probe(int variable, double lower, double upper, double limit, int steps)
    {
        var (exchanges, row) = (factors.Exchanges, Array.IndexOf(at.Basic, variable));
        var original = variables[variable];
        saved.CopyFrom(at);
        variables[variable] = original with { Lower = lower, Upper = upper };
        (at.Lower[row], at.Upper[row]) = (lower, upper);
        var end = SimplexEnd.OutOfSteps;
        while (steps-- > 0 && end == SimplexEnd.OutOfSteps)
        {
            end = Step(limit);
        }

        var objective = end == SimplexEnd.OverLimit ? limit : Math.Min(limit, at.Objective);
        (at, saved, variables[variable], rayLength) = (saved, at, original, 0);
        factors.Undo(exchanges);
        return objective;
    }

    public double[] Values()
    {
        var values = new double[variables.Length];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = RestingValue(index);
        }

        for (var row = 0; row < at.Basic.Length; row++)
        {
            values[at.Basic[row]] = at.Value[row];
        }

        return values;
    }

    public Footing[] Footings()
    {
        var footings = new Footing[variables.Length];
        for (var index = 0; index < footings.Length; index++)
        {
            footings[index] = new(0, at.Freedom[index] < 0);
        }

        for (var row = 0; row < at.Basic.Length; row++)
        {
            footings[at.Basic[row]] = new((float)at.Weight[row], false);
        }

        return footings;
    }

    /// <summary>The dual value of each row. Where there is no solution, they give a bound over the limit.</summary>
    public double[] Prices()
    {
        var prices = Array.ConvertAll(at.Basic, index => variables[index].Cost);
        factors.SolveTransposed(prices);
        for (var row = 0; row < prices.Length; row++)
        {
            prices[row] += rayLength * inverseRow[row];
        }

        return prices;
    }

    private double RestingValue(int index) => at.Freedom[index] < 0 ? variables[index].Upper : variables[index].Lower;

    // Works everything out anew, which also sheds the errors that steps have gathered.
    private void Start(Footing[] footings)
    {
        blockers.Clear();
        for (var index = 0; index < footings.Length; index++)
        {
            if (footings[index].IsBasic)
            {
                blockers.Add(index);
            }
        }

        var basic = factors.Factor(columns, CollectionsMarshal.AsSpan(blockers), rightSide.Length);
        for (var row = 0; row < basic.Length; row++)
        {
            var index = basic[row] == Elimination.None ? variables.Length - basic.Length + row : basic[row];
            Enter(row, index);
            at.Weight[row] = footings[index].IsBasic ? footings[index].Weight : 1;
        }

        rayLength = 0;
        var prices = Prices();
        for (var index = 0; index < variables.Length; index++)
        {
            var cost = at.ReducedCost[index] = variables[index].Cost - columns.Dot(index, prices);
            Rest(index, Math.Abs(cost) > 10 * tolerance ? cost < 0 : footings[index].IsAtUpper);
        }

        foreach (var index in at.Basic)
        {
            at.Freedom[index] = 0;
        }

        FindValues();
    }

    private void FindValues()
    {
        rightSide.CopyTo(at.Value, 0);
        at.Objective = 0;
        for (var index = 0; index < variables.Length; index++)
        {
            if (RestingValue(index) is var value and not 0)
            {
                columns.Subtract(index, value, at.Value);
                at.Objective += value * variables[index].Cost;
            }
        }

        // Basic variables were counted at their lower bounds, so this gives how far they are above those.
        factors.Solve(at.Value);
        for (var row = 0; row < at.Basic.Length; row++)
        {
            at.Objective += at.Value[row] * variables[at.Basic[row]].Cost;
            at.Value[row] += at.Lower[row];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Enter(int row, int index) =>
        (at.Basic[row], at.Lower[row], at.Upper[row], at.Freedom[index]) = (
            index,
            variables[index].Lower,
            variables[index].Upper,
            0
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rest(int index, bool isAtUpper) =>
        at.Freedom[index] =
            variables[index].Lower == variables[index].Upper ? 0
            : isAtUpper ? -1
            : 1;

    private SimplexEnd Step(double limit)
    {
        rayLength = 0;
        if (at.Objective > limit)
        {
            return SimplexEnd.OverLimit;
        }

        if (LeavingRow() is not (>= 0 and var row))
        {
            return SimplexEnd.Optimal;
        }

        var excess = at.Value[row] - Math.Clamp(at.Value[row], at.Lower[row], at.Upper[row]);
        var weight = FindPivotRow(row, Math.Sign(excess));
        if (EnteringVariable() is not (>= 0 and var entering))
        {
            rayLength = 2 * (limit - at.Objective + 1) / Math.Abs(excess);
            return SimplexEnd.OverLimit;
        }

        MovePrices(row, entering, excess);
        MoveValues(row, entering, excess, weight);
        return SimplexEnd.OutOfSteps;
    }

    private int LeavingRow()
    {
        var (values, lower, upper, weights) = (at.Value, at.Lower, at.Upper, at.Weight);
        var (best, steepest) = (-1, 0.0);
        for (var row = 0; row < values.Length; row++)
        {
            var excess = double.MaxNative(lower[row] - values[row], values[row] - upper[row]);
            if (excess > Feasibility && excess * excess > steepest * weights[row])
            {
                (best, steepest) = (row, excess * excess / weights[row]);
            }
        }

        return best;
    }

    // Both rows are signed so that prices move forwards along them. Returns the weight of the row.
    private double FindPivotRow(int row, int sign)
    {
        Array.Clear(inverseRow);
        Array.Clear(pivotRow);
        inverseRow[row] = sign;
        factors.SolveTransposed(inverseRow);
        double weight = 0;
        for (var other = 0; other < inverseRow.Length; other++)
        {
            if (inverseRow[other] is var value && Math.Abs(value) > Negligible)
            {
                rows.Subtract(other, -value, pivotRow);
                weight += value * value;
            }
        }

        return weight;
    }

    // Harris's test: of the reduced costs that reach 0 first, within the tolerance, the one with the largest pivot.
    private int EnteringVariable()
    {
        var (freedom, costs, slopes) = (at.Freedom, at.ReducedCost, pivotRow);
        var longest = double.MaxValue;
        blockers.Clear();
        for (var index = 0; index < slopes.Length; index++)
        {
            var slope = slopes[index] * freedom[index];
            var room = costs[index] * freedom[index];
            if (slope > LeastPivot & room <= longest * slope)
            {
                blockers.Add(index);
                longest = Math.Min(longest, (Math.Max(0, room) + tolerance) / slope);
            }
        }

        var (best, largest) = (-1, 0.0);
        foreach (var index in CollectionsMarshal.AsSpan(blockers))
        {
            var slope = slopes[index] * freedom[index];
            if (slope > largest && costs[index] * freedom[index] <= longest * slope)
            {
                (best, largest) = (index, slope);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MovePrices(int row, int entering, double excess)
    {
        var (costs, index) = (at.ReducedCost, 0);
        var length = Math.Max(0, costs[entering] / pivotRow[entering]);
        for (; index + Vector<double>.Count <= costs.Length; index += Vector<double>.Count)
        {
            (new Vector<double>(costs, index) - (length * new Vector<double>(pivotRow, index))).CopyTo(costs, index);
        }

        for (; index < costs.Length; index++)
        {
            costs[index] -= length * pivotRow[index];
        }

        (costs[entering], costs[at.Basic[row]]) = (0, -length * Math.Sign(excess));
        at.Objective += length * Math.Abs(excess);
    }

    private void MoveValues(int row, int entering, double excess, double weight)
    {
        Array.Clear(column);
        columns.Subtract(entering, -1, column);
        factors.Solve(column);
        factors.Solve(inverseRow);
        var (pivot, sign) = (column[row], Math.Sign(excess));
        var (values, weights, length) = (at.Value, at.Weight, excess / pivot);
        solvedColumn.Clear();
        for (var other = 0; other < column.Length; other++)
        {
            if (column[other] is var value && Math.Abs(value) > Negligible)
            {
                var ratio = value / pivot;
                solvedColumn.Add(new(other, value));
                values[other] -= length * value;
                weights[other] = double.MaxNative(
                    LeastWeight,
                    weights[other] + (ratio * ((ratio * weight) - (2 * sign * inverseRow[other])))
                );
            }
        }

        factors.Exchange(row, CollectionsMarshal.AsSpan(solvedColumn), pivot);
        values[row] = RestingValue(entering) + length;
        weights[row] = Math.Max(LeastWeight, weight / (pivot * pivot));
        Rest(at.Basic[row], isAtUpper: excess > 0);
        Enter(row, entering);
    }

    /// <summary>All that a step changes, but for the factors.</summary>
    private sealed class Vertex(int rows, int variables)
    {
        public int[] Basic { get; } = new int[rows];

        public double[] Value { get; } = new double[rows];

        public double[] Lower { get; } = new double[rows];

        public double[] Upper { get; } = new double[rows];

        public double[] Weight { get; } = new double[rows];

        public double[] ReducedCost { get; } = new double[variables];

        /// <summary>1 at a lower bound, −1 at an upper one, and 0 if basic or fixed.</summary>
        public double[] Freedom { get; } = new double[variables];

        public double Objective { get; set; }

        public void CopyFrom(Vertex other)
        {
            other.Basic.CopyTo(Basic, 0);
            other.Value.CopyTo(Value, 0);
            other.Lower.CopyTo(Lower, 0);
            other.Upper.CopyTo(Upper, 0);
            other.Weight.CopyTo(Weight, 0);
            other.ReducedCost.CopyTo(ReducedCost, 0);
            other.Freedom.CopyTo(Freedom, 0);
            Objective = other.Objective;
        }
    }
}
