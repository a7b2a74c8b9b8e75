namespace FlowShopMip.Solvers;

/// <summary>
/// A method returned a schedule that the checker rejects, or a bound above a checked schedule. Nothing that it said
/// can be trusted, so no result is given.
/// </summary>
public sealed class ContradictionException(string message) : Exception(message);
