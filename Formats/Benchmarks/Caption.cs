using System.Text.RegularExpressions;

namespace FlowShopMip.Formats;

/// <summary>A line of a benchmark file that does not start with a number.</summary>
internal sealed partial record Caption(int Line, string Text)
{
    public string Key => Names.Key(Text);

    /// <summary>Whether it looks like a label with values behind it.</summary>
    public bool HoldsData => TwoNumbersInARow().IsMatch(Text);

    [GeneratedRegex(@"(^|[\s:=\[])-?[0-9.]*[0-9][\s,;]+-?[0-9]", RegexOptions.NonBacktracking)]
    private static partial Regex TwoNumbersInARow();
}
