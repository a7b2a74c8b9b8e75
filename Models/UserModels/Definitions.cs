using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// The variables whose values follow from others'. Rows hold a tardiness or a makespan only from below, which is
/// enough while less is better. Where more could pay, <see cref="Cap"/> adds the rows that hold it from above.
/// </summary>
internal sealed class Definitions(LinearProgram program)
{
    private const double Tolerance = 2e-6;

    private readonly List<(Variable Variable, Func<Assignment, double> Value)> definitions = [];
    private readonly Dictionary<string, Action> capsByName = [];
    private readonly HashSet<Variable> lateFlags = new(ReferenceEqualityComparer.Instance);

    private bool IsExtendable => program.Settings.Use == ModelUse.Extend;

    public Variable Define(Variable variable, Func<Assignment, double> value)
    {
        definitions.Add((variable, value));
        return variable;
    }

    /// <summary>Declares a variable to be the largest of some terms, which rows keep it at or above.</summary>
    /// <param name="variable">The variable.</param>
    /// <param name="span">The most by which two terms can differ within the horizon.</param>
    /// <param name="terms">Expressions that are exact.</param>
    public void DefineLargest(Variable variable, double span, params LinearExpr[] terms)
    {
        if (IsExtendable)
        {
            Define(variable, values => terms.Max(values.ValueOf));
            capsByName[variable.Name()] = () => CapLargest(variable, span, terms);
        }
    }

    /// <summary>Declares a binary to be 1 if a job applies and ends late, which rows force it to be.</summary>
    public void DefineLate(Variable flag, LinearExpr applies, LinearExpr end, DueDate due)
    {
        if (IsExtendable)
        {
            Define(flag, values => values.ValueOf(applies) > 0.5 && values.ValueOf(end) > due.Time + Tolerance ? 1 : 0);
            lateFlags.Add(flag);
            capsByName[flag.Name()] = () => program.WithinHorizon(() => CapLate(flag, end, due));
        }
    }

    public bool IsLateFlag(Variable variable) => lateFlags.Contains(variable);

    public void Cap(string name)
    {
        capsByName.Remove(name, out var cap);
        cap?.Invoke();
    }

    /// <summary>Gives the defined variables their values: all, or those that have none yet.</summary>
    public Assignment Settle(Assignment values, bool keepsGiven = false)
    {
        foreach (var (variable, value) in definitions.Where(it => !keepsGiven || !values.Has(it.Variable)))
        {
            values[variable] = value(values);
        }

        return values;
    }

    /// <summary>flag ⇒ end &gt; due</summary>
    private void CapLate(Variable flag, LinearExpr end, DueDate due) =>
        program.AddStrict(
            $"only_{flag.Name()}",
            end - (due.Time * flag) + (due.Step * (1 - flag)),
            new(due.Step, IsOfWork: false)
        );

    /// <summary>Σt b[t] = 1;  b[t] ⇒ variable ≤ term[t]</summary>
    private void CapLargest(Variable variable, double span, LinearExpr[] terms)
    {
        var name = variable.Name();
        if (terms is [var only])
        {
            program.Add($"only_{name}", variable <= only);
            return;
        }

        var isLargest = Vectors.Of(
            terms.Length,
            t =>
                Define(
                    program.Binary($"{name}_is_t{t + 1}"),
                    values => terms.Index().MaxBy(term => values.ValueOf(term.Item)).Index == t ? 1 : 0
                )
        );
        program.Add($"{name}_is_one", Sum(isLargest) == 1);
        foreach (var (t, term) in terms.Index())
        {
            program.AddSwitched($"only_{name}_t{t + 1}", term - variable, span, Sum(isLargest.Where((_, u) => u != t)));
        }
    }
}
