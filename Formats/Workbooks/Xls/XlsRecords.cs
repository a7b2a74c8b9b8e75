using System.Text;

namespace FlowShopMip.Formats;

/// <summary>The records that are read, by their numbers in the format's specification, [MS-XLS].</summary>
internal enum XlsRecord
{
    Formula = 0x06,
    End = 0x0A,
    Date1904 = 0x22,
    Password = 0x2F,
    Font = 0x31,
    Continue = 0x3C,
    CodePage = 0x42,
    Uncalculated = 0x5E,
    Columns = 0x7D,
    Tab = 0x85,
    PackedNumbers = 0xBD,
    RichText = 0xD6,
    Style = 0xE0,
    Merges = 0xE5,
    Strings = 0xFC,
    SharedText = 0xFD,
    Calculator = 0x1C1,
    Number = 0x203,
    Text = 0x204,
    TruthOrError = 0x205,
    FormulaText = 0x207,
    Row = 0x208,
    PackedNumber = 0x27E,
    Format = 0x41E,
    Start = 0x809,
}

/// <summary>Steps through an xls file's records. Reading goes on into those that continue a long one.</summary>
/// <param name="bytes">The workbook's stream.</param>
/// <param name="start">Where the first record is.</param>
internal sealed class XlsRecords(byte[] bytes, int start)
{
    private int end = start;

    public XlsRecord Kind { get; private set; }

    public int Position { get; private set; } = start;

    /// <summary>How many bytes of this record are unread.</summary>
    public int Left => end - Position;

    /// <summary>Whether any bytes are unread, in this record or in one that continues it.</summary>
    public bool HasMore => Left > 0 || bytes.AsSpan(end) is [(byte)XlsRecord.Continue, 0, ..];

    /// <summary>That of Excel 5 and 95. Null stands for the Unicode of later files.</summary>
    public Encoding? CodePage { get; set; }

    public XlsRecord Next()
    {
        if (end < 0 || end > bytes.Length - 4)
        {
            throw CutShort();
        }

        Kind = (XlsRecord)(bytes[end] | (bytes[end + 1] << 8));
        Position = end + 4;
        end = Position + (bytes[end + 2] | (bytes[end + 3] << 8));
        return end <= bytes.Length ? Kind : throw CutShort();
    }

    /// <summary>An unsigned number of up to eight bytes.</summary>
    public long Whole(int size)
    {
        var value = 0L;
        for (var index = 0; index < size; index++)
        {
            ContinueIfAtEnd();
            value |= (long)bytes[Position++] << (8 * index);
        }

        return value;
    }

    public int Byte() => (int)Whole(1);

    public int Word() => (int)Whole(2);

    public void Skip(long count)
    {
        for (int step; count > 0; count -= step)
        {
            ContinueIfAtEnd();
            Position += step = (int)Math.Min(count, Left);
        }
    }

    /// <summary>A text whose length has just been read.</summary>
    public string Text(int length)
    {
        if (CodePage is not null)
        {
            return CodePage.GetString(Vectors.Of(length, _ => (byte)Byte()));
        }

        const int IsWide = 1,
            HasPhonetics = 4,
            HasFonts = 8;

        // Some programs leave out the flags of an empty text.
        var flags = length == 0 && !HasMore ? 0 : Byte();
        var decoration = ((flags & HasFonts) == 0 ? 0 : 4L * Word()) + ((flags & HasPhonetics) == 0 ? 0 : Whole(4));
        var letters = new char[length];
        for (var index = 0; index < length; index++)
        {
            // Each further record says anew how wide its letters are.
            flags = Left == 0 ? Byte() : flags;
            letters[index] = (char)Whole((flags & IsWide) == 0 ? 1 : 2);
        }

        Skip(decoration);
        return new(letters);
    }

    private static InvalidDataException CutShort() => new("it is cut short");

    private void ContinueIfAtEnd()
    {
        while (Left == 0)
        {
            if (Next() != XlsRecord.Continue)
            {
                throw new InvalidDataException("a record is too short");
            }
        }
    }
}
