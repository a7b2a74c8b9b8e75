namespace FlowShopMip.Solvers;

/// <summary>The variables or rows of a model whose names differ only in their numbers.</summary>
/// <param name="Name">What their names share, such as machine_order_m_k.</param>
/// <param name="Count">How many there are.</param>
/// <param name="Integers">How many of them are integer variables.</param>
/// <param name="Nonzeros">Their entries in the matrix.</param>
public sealed record ModelFamily(string Name, int Count, int Integers, long Nonzeros);

/// <summary>What a linear model consists of, and how strong it is.</summary>
public sealed record ModelSummary
{
    internal ModelSummary(string method, IReadOnlyList<ModelFamily> variables, IReadOnlyList<ModelFamily> rows)
    {
        Method = method;
        Variables = variables;
        Rows = rows;
    }

    /// <summary>The name of the model.</summary>
    public string Method { get; }

    /// <summary>The families of variables.</summary>
    public IReadOnlyList<ModelFamily> Variables { get; }

    /// <summary>The families of rows.</summary>
    public IReadOnlyList<ModelFamily> Rows { get; }

    /// <summary>The value of the LP relaxation, unless <see cref="Note"/> says why there is none.</summary>
    public Quantity? LpValue { get; internal init; }

    /// <summary>Why there is no value.</summary>
    public string? Note { get; internal init; }
}
