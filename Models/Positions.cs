using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>The assignment core of the same-order models: x[j, k] = 1 if job j takes position k.</summary>
internal sealed class Positions
{
    private readonly LinearProgram program;
    private readonly Variable?[,] x;
    private readonly int count;

    /// <param name="program">The model to add the variables to.</param>
    /// <param name="count">The number of jobs.</param>
    /// <param name="isAllowed">Whether a job may take a position; no variable is made where it may not.</param>
    /// <param name="isRelaxed">Makes the variables continuous.</param>
    public Positions(LinearProgram program, int count, Func<int, int, bool>? isAllowed = null, bool isRelaxed = false)
    {
        (this.program, this.count, x) = (program, count, new Variable?[count, count]);
        for (var j = 0; j < count; j++)
        {
            for (var k = 0; k < count; k++)
            {
                if (isAllowed?.Invoke(j, k) != false)
                {
                    var name = $"x_j{j + 1}_k{k + 1}";
                    x[j, k] = isRelaxed ? program.Continuous(name, 0, 1) : program.Binary(name);
                }
            }
        }
    }

    public LinearExpr this[int job, int position] => x[job, position] is { } variable ? variable : Zero;

    public Variable VariableAt(int job, int position) => x[job, position]!;

    /// <summary>Σj value[j] · x[j, k]: the value of whichever job is at position k.</summary>
    public LinearExpr ValueAt(int k, double[] value) => Sum(count, j => value[j] * this[j, k]);

    /// <summary>Σj x[j, k] = 1</summary>
    public void AddOneJobPerPosition()
    {
        for (var k = 0; k < count; k++)
        {
            program.Add($"one_job_at_k{k + 1}", Sum(count, j => this[j, k]) == 1);
        }
    }

    /// <summary>Σk x[j, k] = 1</summary>
    public void AddOnePositionPerJob()
    {
        for (var j = 0; j < count; j++)
        {
            program.Add($"one_position_for_j{j + 1}", Sum(count, k => this[j, k]) == 1);
        }
    }

    /// <summary>Σk k x[b,k] ≥ Σk k x[a,k] + 1 for equal jobs a &lt; b</summary>
    public void KeepInOrder(Twins twins)
    {
        foreach (var (a, b) in twins.Pairs)
        {
            program.Add($"twin_j{b + 1}", PositionOf(b) >= PositionOf(a) + 1);
        }
    }

    /// <summary>Σk k x[j,k], from 0.</summary>
    public LinearExpr PositionOf(int job) => Sum(count, k => k * this[job, k]);

    public Assignment Encode(int[] order)
    {
        var values = new Assignment();
        for (var k = 0; k < count; k++)
        {
            values[x[order[k], k]!] = 1;
        }

        return values;
    }

    /// <summary>Sorting by mean position gives a permutation even if the values are slightly fractional.</summary>
    public int[] Decode(Assignment values) =>
        JobOrders.Ascending(
            Vectors.Of(
                count,
                j =>
                    Enumerable
                        .Range(0, count)
                        .Sum(k => x[j, k] is { } variable ? k * Math.Round(values[variable], 3) : 0)
            )
        );
}
