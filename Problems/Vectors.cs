using System.Numerics;

namespace FlowShopMip.Problems;

/// <summary>Element-wise arithmetic on per-job arrays.</summary>
internal static class Vectors
{
    public static T[] Of<T>(int count, Func<int, T> element)
    {
        var result = new T[count];
        for (var index = 0; index < count; index++)
        {
            result[index] = element(index);
        }

        return result;
    }

    /// <summary>The first index from which a condition holds to the end, by bisection; the count if there is none.</summary>
    public static int FirstWhere(int count, Func<int, bool> holds)
    {
        var (low, high) = (0, count);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = holds(middle) ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    public static T[] Sum<T>(T[] left, T[] right)
        where T : INumber<T> => Of(left.Length, index => left[index] + right[index]);

    public static long[] Difference(long[] left, long[] right) => Of(left.Length, index => left[index] - right[index]);

    /// <summary>Element k is the sum of the first k values, so there is one more element than values.</summary>
    public static long[] RunningSums(IEnumerable<long> values)
    {
        List<long> sums = [0];
        foreach (var value in values)
        {
            sums.Add(sums[^1] + value);
        }

        return [.. sums];
    }
}
