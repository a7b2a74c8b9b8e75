namespace FlowShopMip.Problems;

/// <summary>Describes a parameter of an <see cref="InstanceGenerator"/>.</summary>
public sealed class GeneratorParameter
{
    private readonly DistributionParameter parameter;

    internal GeneratorParameter(DistributionParameter parameter) => this.parameter = parameter;

    /// <summary>Its key in <see cref="GeneratorOptions.Parameters"/>, such as max-time.</summary>
    public string Name => parameter.Name;

    /// <summary>What it sets, in one line.</summary>
    public string Summary => parameter.Summary;

    /// <summary>Its value where none is given.</summary>
    public decimal Default => parameter.Default;

    /// <summary>The lowest value allowed.</summary>
    public decimal Minimum => parameter.Least;

    /// <summary>The highest value allowed.</summary>
    public decimal Maximum => parameter.Most;

    /// <summary>Whether it takes only whole numbers.</summary>
    public bool IsWhole => parameter.IsWhole;
}
