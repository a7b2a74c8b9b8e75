using FlowShopMip.Problems;

namespace FlowShopMip.Models;

/// <summary>The formulation that one problem has under a method's name.</summary>
/// <param name="Name">The method.</param>
/// <param name="Problem">The problem's name.</param>
/// <param name="Summary">What it is, in one line.</param>
/// <param name="Backends">Those that fit it, the default first.</param>
/// <param name="Build">Adds it to an empty program.</param>
internal sealed record LinearMethod(
    string Name,
    string Problem,
    string Summary,
    IReadOnlyList<Backend> Backends,
    Func<Instance, LinearProgram, Formulation> Build
)
{
    /// <summary>Set where the problem has a formulation for each objective.</summary>
    public Objective? Objective { get; init; }

    /// <exception cref="InputException">The backend does not fit, or the model is too large or too ill-scaled.</exception>
    public Formulation Formulate(Instance instance, ModelSettings settings)
    {
        if (settings.Backend is { } backend && !Backends.Contains(backend))
        {
            throw new InputException(
                $"Backend {backend.Name()} does not fit {Problem}. Use {string.Join(" or ", Backends.Select(BackendNames.Name))}."
            );
        }

        // Frees the native memory if building fails or is stopped.
        var program = new LinearProgram(instance, settings);
        try
        {
            return Build(instance, program);
        }
        catch
        {
            program.Dispose();
            throw;
        }
    }
}
