namespace FlowShopMip.Formats;

/// <summary>Where a table is.</summary>
/// <param name="Path">A text file or a workbook.</param>
/// <param name="Sheet">Null takes the only visible sheet that holds such a table.</param>
public sealed record TableFile(string Path, string? Sheet = null)
{
    /// <summary>Reads <c>FILE</c> or <c>FILE#SHEET</c>. Either name may itself hold a #, if the file exists.</summary>
    public static TableFile Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        int[] marks = [.. Enumerable.Range(0, text.Length).Where(index => text[index] == '#')];
        var end =
            marks.Length == 0 || File.Exists(text)
                ? text.Length
                : marks.LastOrDefault(index => File.Exists(text[..index]), marks[^1]);
        return new(text[..end], end + 1 < text.Length ? text[(end + 1)..] : null);
    }

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() => Sheet is null ? Path : $"{Path}#{Sheet}";
}
