namespace FlowShopMip.Models;

/// <summary>CP-SAT's parameters for a proof. Left alone, it gives the second of two cores to its heuristics.</summary>
internal static class CpSatTuning
{
    /// <summary>For a tight LP, which is then solved whole at every node. CP-SAT's cuts only slow it.</summary>
    public static void LeanOnLp(Dictionary<string, string> tuning, bool followsStrategy = false)
    {
        tuning["linearization_level"] = "2";
        tuning["cut_level"] = "0";
        tuning["add_lp_constraints_lazily"] = "false";
        if (followsStrategy)
        {
            tuning["search_branching"] = "FIXED_SEARCH";
        }

        Searches(tuning, "max_lp", "pseudo_costs");
    }

    /// <summary>For a loose LP: one search branches on its conflicts, and one by the model's strategy.</summary>
    public static void LeanOnPropagation(Dictionary<string, string> tuning)
    {
        tuning["linearization_level"] = "0";
        Searches(tuning, "no_lp", "fixed");
    }

    /// <summary>
    /// For stages that are cumulative constraints, whose energy bounds a makespan far better than an LP.
    /// </summary>
    public static void LeanOnEnergy(Dictionary<string, string> tuning)
    {
        tuning["linearization_level"] = "0";
        tuning["use_overload_checker_in_cumulative"] = "true";
        tuning["use_timetable_edge_finding_in_cumulative"] = "true";
        Searches(tuning, "no_lp", "quick_restart_no_lp");
    }

    /// <summary>For times of many steps, through which a search that branches on starts would go one by one.</summary>
    public static void BranchOnOrders(Dictionary<string, string> tuning) =>
        tuning["use_dynamic_precedence_in_cumulative"] = tuning["use_dynamic_precedence_in_disjunctive"] = "true";

    /// <summary>
    /// For a model past the reach of a proof, on which presolve and the LP would use up all the time.
    /// </summary>
    /// <param name="tuning">The parameters.</param>
    /// <param name="isCold">Whether it needs a first solution, for which its first search follows the strategy.</param>
    public static void StartSoon(Dictionary<string, string> tuning, bool isCold)
    {
        tuning["subsolvers"] = isCold ? """["fixed", "no_lp"]""" : """["no_lp", "quick_restart_no_lp"]""";
        tuning["use_sat_inprocessing"] = "false";
        tuning["linearization_level"] = "0";
        tuning["cp_model_probing_level"] = "0";
        tuning["symmetry_level"] = "0";
        tuning["max_presolve_iterations"] = "1";
    }

    private static void Searches(Dictionary<string, string> tuning, string first, string second)
    {
        tuning["num_full_subsolvers"] = "2";
        tuning["subsolvers"] = $"[\"{first}\", \"{second}\"]";
    }
}
