using System.Globalization;

namespace FlowShopMip.Problems;

/// <summary>
/// A time or an objective value: an exact decimal, or a double where times can outgrow a decimal
/// (deteriorating jobs) or come from a linear program.
/// </summary>
public readonly struct Quantity : IEquatable<Quantity>, IComparable<Quantity>, IComparable
{
    private readonly decimal exact;
    private readonly double? real;

    private Quantity(decimal exact, double? real) => (this.exact, this.real) = (exact, real);

    /// <summary>Whether the value is held as a decimal.</summary>
    public bool IsExact => real is null;

    /// <summary>An exact quantity.</summary>
    public static implicit operator Quantity(decimal value) => FromDecimal(value);

    /// <summary>An exact quantity.</summary>
    public static Quantity FromDecimal(decimal value) => new(value, null);

    /// <summary>A floating-point quantity.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The value is infinite or not a number.</exception>
    public static Quantity FromDouble(double value) =>
        double.IsFinite(value)
            ? new(0, value)
            : throw new ArgumentOutOfRangeException(nameof(value), value, "A quantity must be finite.");

    /// <summary>The value as a double.</summary>
    public double ToDouble() => real ?? (double)exact;

    /// <summary>The value as a decimal.</summary>
    /// <exception cref="OverflowException">A floating-point value is beyond the range of a decimal.</exception>
    public decimal ToDecimal() => real is { } value ? (decimal)value : exact;

    /// <inheritdoc />
    public int CompareTo(Quantity other) =>
        IsExact && other.IsExact ? exact.CompareTo(other.exact) : ToDouble().CompareTo(other.ToDouble());

    int IComparable.CompareTo(object? obj) => obj is null ? 1 : CompareTo((Quantity)obj);

    /// <inheritdoc />
    public bool Equals(Quantity other) => CompareTo(other) == 0;

    /// <inheritdoc />
    public override bool Equals(object? obj) => obj is Quantity other && Equals(other);

    /// <inheritdoc />
    public override int GetHashCode() => ToDouble().GetHashCode();

    /// <summary>Every digit and no trailing zeros, as a JSON number, whatever the current culture.</summary>
    public override string ToString()
    {
        if (real is { } value)
        {
            return value.ToString("R", CultureInfo.InvariantCulture);
        }

        var text = exact.ToString(CultureInfo.InvariantCulture);
        return text.Contains('.', StringComparison.Ordinal) ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    /// <summary>The sum, exact if both terms are.</summary>
    public static Quantity operator +(Quantity left, Quantity right) =>
        left.IsExact && right.IsExact ? left.exact + right.exact : FromDouble(left.ToDouble() + right.ToDouble());

    /// <summary>The difference, exact if both terms are.</summary>
    public static Quantity operator -(Quantity left, Quantity right) =>
        left.IsExact && right.IsExact ? left.exact - right.exact : FromDouble(left.ToDouble() - right.ToDouble());

    /// <summary>Whether the values are equal.</summary>
    public static bool operator ==(Quantity left, Quantity right) => left.Equals(right);

    /// <summary>Whether the values differ.</summary>
    public static bool operator !=(Quantity left, Quantity right) => !left.Equals(right);

    /// <summary>Whether the left value is smaller.</summary>
    public static bool operator <(Quantity left, Quantity right) => left.CompareTo(right) < 0;

    /// <summary>Whether the left value is larger.</summary>
    public static bool operator >(Quantity left, Quantity right) => left.CompareTo(right) > 0;

    /// <summary>Whether the left value is no larger.</summary>
    public static bool operator <=(Quantity left, Quantity right) => left.CompareTo(right) <= 0;

    /// <summary>Whether the left value is no smaller.</summary>
    public static bool operator >=(Quantity left, Quantity right) => left.CompareTo(right) >= 0;
}
