using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>Each job's tardiness and whether it is late, made when first asked for.</summary>
internal sealed class Lateness(Formulation model)
{
    private readonly Dictionary<int, Variable> tardiness = [];
    private readonly Dictionary<int, Variable> flags = [];
    private readonly LinearProgram program = model.Program;

    public LinearExpr TardinessOf(int job) => Made(tardiness, job, AddTardiness);

    public LinearExpr IsLate(int job) => Made(flags, job, AddFlag);

    private LinearExpr Made(Dictionary<int, Variable> made, int job, Func<int, LinearExpr, DueDate, Variable> add) =>
        DueDate.Of(model.Instance, job) is not { } due ? Zero
        : made.TryGetValue(job, out var variable) ? variable
        : made[job] = add(job, model.JobTimes.EndOf(job, ModelArguments.LastOperation(model.Instance, job)), due);

    /// <summary>T[j] ≥ C[j] − d[j]</summary>
    private Variable AddTardiness(int job, LinearExpr end, DueDate due)
    {
        var variable = program.DerivedTime($"overdue_j{job + 1}", Math.Max(0, program.Horizon - due.Time));
        program.Add($"overdue_at_least_j{job + 1}", variable >= end - due.Time);
        program.Definitions.DefineLargest(variable, program.Horizon + Math.Abs(due.Time), Zero, end - due.Time);
        return variable;
    }

    /// <summary>C[j] ≤ d[j] + (H − d[j]) late[j]</summary>
    private Variable AddFlag(int job, LinearExpr end, DueDate due)
    {
        var flag = program.Binary($"is_late_j{job + 1}");
        program.AddSwitched($"on_time_j{job + 1}", due.Time - end, program.Horizon - due.Time, flag);
        program.Definitions.DefineLate(flag, Zero + 1, end, due);
        return flag;
    }
}
