using System.Diagnostics;

namespace FlowShopMip.Formats;

/// <summary>A field of a record in a file.</summary>
/// <param name="Name">In the file.</param>
/// <param name="Value">Null is left out.</param>
/// <param name="Cleared">The record with the defaults in place of all that the value holds.</param>
internal sealed record WrittenField<T>(string Name, Func<T, object?> Value, Func<T, T> Cleared);

/// <summary>
/// Writes a record and proves that nothing is lost: once every field is cleared, it must equal a blank one. A property
/// that has no field here would otherwise be missing from stored shops, and from what a study knows them by.
/// </summary>
internal sealed class WrittenFields<T>(T blank, params WrittenField<T>[] fields)
    where T : IEquatable<T>
{
    public string[] Names { get; } = Array.ConvertAll(fields, field => field.Name);

    public JsonDocument Of(T record, bool isOneLine = false)
    {
        var (document, rest) = (new JsonDocument { IsOneLine = isOneLine }, record);
        foreach (var field in fields)
        {
            document.AddIfGiven(field.Name, field.Value(record));
            rest = field.Cleared(rest);
        }

        return rest.Equals(blank)
            ? document
            : throw new UnreachableException($"No field of the file holds all of {rest}.");
    }
}
