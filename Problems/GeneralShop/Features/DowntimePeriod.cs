namespace FlowShopMip.Problems;

/// <summary>A machine cannot work from <paramref name="Start"/> until <paramref name="End"/>.</summary>
/// <param name="Start">Work that ends exactly now is not delayed.</param>
/// <param name="End">Work can go on now.</param>
/// <param name="Every">The interval at which the period comes again for ever, or null for once.</param>
public sealed record DowntimePeriod(decimal Start, decimal End, decimal? Every = null);
