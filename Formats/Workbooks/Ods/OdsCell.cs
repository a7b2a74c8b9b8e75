using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace FlowShopMip.Formats;

/// <summary>A cell of an OpenDocument sheet as it is stored. Its style may come from its row or its column.</summary>
internal sealed partial class OdsCell
{
    private const int MostSpaces = 255;

    private static readonly CellFormats Unstyled = new([], isFrom1904: false);
    private static readonly DateTime DayZero = DateTime.FromOADate(0);

    private readonly string? type;
    private readonly string? value;
    private readonly bool isFormula;

    public OdsCell(XmlReader xml)
    {
        string? stated = null;
        while (xml.MoveToNextAttribute())
        {
            switch (xml.LocalName)
            {
                // LibreOffice gives a second type, and only that tells an error from text.
                case "value-type":
                    type = type is null || xml.Value == "error" ? xml.Value : type;
                    break;
                case "value" or "date-value" or "time-value" or "boolean-value":
                    value = xml.Value;
                    break;
                case "string-value":
                    stated = xml.Value;
                    break;
                case "formula":
                    isFormula = true;
                    break;
                case "style-name":
                    Style = xml.Value;
                    break;
                case "number-columns-repeated":
                    Repeats = CountOf(xml.Value);
                    break;
                case "number-rows-spanned":
                    Span = Span with { Rows = CountOf(xml.Value) };
                    break;
                case "number-columns-spanned":
                    Span = Span with { Columns = CountOf(xml.Value) };
                    break;
                case "number-matrix-rows-spanned":
                    ArraySpan = ArraySpan with { Rows = CountOf(xml.Value) };
                    break;
                case "number-matrix-columns-spanned":
                    ArraySpan = ArraySpan with { Columns = CountOf(xml.Value) };
                    break;
            }
        }

        xml.MoveToElement();

        // A comment's paragraphs lie deeper, and are no part of the text.
        var lines = xml.Children().Where(child => child.LocalName is "p" or "h").Select(LineOf).ToArray();
        var shown = lines.Length == 0 ? null : string.Join('\n', lines);
        type = isFormula && shown is not null && ErrorText().IsMatch(shown) ? "error" : type;
        value =
            type == "error" ? (string.IsNullOrWhiteSpace(shown) ? "#ERROR" : shown)
            : type is null or "string" or "void" ? stated ?? shown
            : value;
    }

    public string? Style { get; }

    public int Repeats { get; } = 1;

    /// <summary>Of the cells that are merged with it.</summary>
    public (int Rows, int Columns) Span { get; } = (1, 1);

    /// <summary>Of the cells that its formula fills.</summary>
    public (int Rows, int Columns) ArraySpan { get; } = (1, 1);

    public bool IsBlank => !isFormula && string.IsNullOrEmpty(value);

    /// <summary>A count of rows or columns. Any beyond the sheet is as good as another.</summary>
    public static int CountOf(string? text) =>
        text is null ? 1
        : XmlConvert.ToInt64(text) is > 0 and var count ? (int)Math.Min(count, 2L * CellRange.MostRows)
        : throw new InvalidDataException($"something is repeated {text} times");

    public Cell In(CellStyle style)
    {
        if (value is null)
        {
            return Cell.Unsaved;
        }

        // The type is stored with the value, so a date or a time needs no format to be one.
        style = (type, style.Format) switch
        {
            ("date", CellFormat.Plain) => style with
            {
                Format = value.Contains('T', StringComparison.Ordinal) ? CellFormat.Moment : CellFormat.Day,
            },
            ("time", CellFormat.Plain) => style with { Format = CellFormat.Duration },
            _ => style,
        };
        var cell = type switch
        {
            "float" or "percentage" or "currency" => FromNumber(value, style),
            "time" => FromDays(XmlConvert.ToTimeSpan(value), style),
            "date" => Unstyled.FromIso(value, 0) is var date && date.Moment < DayZero.AddDays(1)
                ? FromDays(date.Moment.Value - DayZero, style)
                : date,
            "boolean" => new(value is "false" or "0" ? "FALSE" : "TRUE"),
            "error" => new(value, CellKind.Error),
            _ => new(value),
        };
        return cell with { IsFormula = isFormula, Style = style };
    }

    private static Cell FromNumber(string number, CellStyle style) =>
        new CellFormats([style], isFrom1904: false).FromNumber(number, 0);

    private static Cell FromDays(TimeSpan length, CellStyle style) =>
        FromNumber(length.TotalDays.ToString(CultureInfo.InvariantCulture), style);

    private static string LineOf(XmlReader xml)
    {
        var (text, depth, passedOver) = (new StringBuilder(), xml.Depth, int.MaxValue);
        for (var isOpen = !xml.IsEmptyElement; isOpen && xml.Read() && xml.Depth > depth;)
        {
            if (xml.Depth > passedOver)
            {
                continue;
            }

            var element = xml.NodeType == XmlNodeType.Element ? xml.LocalName : null;
            passedOver = element is "annotation" or "note" or "ruby-text" ? xml.Depth : int.MaxValue;
            _ = element switch
            {
                "s" => text.Append(' ', Math.Min(MostSpaces, CountOf(xml.Local("c")))),
                "tab" => text.Append('\t'),
                "line-break" => text.Append('\n'),
                _ => text.Append(xml.Value),
            };
        }

        return text.ToString();
    }

    // Older programs store a formula's error as the number 0, and show it only in the text.
    [GeneratedRegex(@"^(#[\p{Lu}/0]+[!?]|#N/?[AVD]|\p{L}+: ?5[0-9][0-9])$")]
    private static partial Regex ErrorText();
}
