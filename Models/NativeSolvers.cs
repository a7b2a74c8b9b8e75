using FlowShopMip.Problems;
using Google.OrTools.Init;

namespace FlowShopMip.Models;

internal static class NativeSolvers
{
    /// <summary>The version of OR-Tools. Asking for it is also the cheapest way to load the native library.</summary>
    /// <exception cref="InputException">The native library does not load on this system.</exception>
    public static string RequireVersion()
    {
        try
        {
            return OrToolsVersion.VersionString();
        }
        catch (Exception error)
            when (error is DllNotFoundException or TypeInitializationException or BadImageFormatException)
        {
            throw new InputException(
                "The native library of Google.OrTools could not be loaded on this system, so models and linear bounds "
                    + "are unavailable. The methods auto, search and paper-bnb and all heuristics work without it.",
                error
            );
        }
    }
}
