using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// z[k,f,g] = 1 if a job of family g takes position k, after one of family f. All machines share these variables.
/// </summary>
internal sealed class ChangeoverRows
{
    private readonly ShopRows rows;
    private readonly int[][] members;
    private readonly (int From, int To, Variable Z)[][] changes;

    public ChangeoverRows(ShopRows rows)
    {
        this.rows = rows;
        members = Members(rows.Shop);
        changes = Vectors.Of(Size(rows.Shop) > 0 ? rows.JobCount : 0, k => k == 0 ? [] : AddChanges(k));
    }

    /// <summary>The variables for each position: none where every job follows every other after the same time.</summary>
    public static double Size(Shop shop)
    {
        var sizes = Array.ConvertAll(Members(shop), family => family.Length);
        var varies = Array.Exists(
            shop.Machines,
            machine => machine.Changeovers is { } own && own.LeastInto(sizes).Min() < own.Longest
        );
        return varies ? (double)shop.FamilyCount * (shop.FamilyCount + 2) : 0;
    }

    /// <summary>Σf Σg changeover[i,f,g] z[k,f,g]</summary>
    public LinearExpr Length(int i, int k) =>
        k == 0 || rows.Shop.Machines[i].Changeovers is not { } times ? Zero
        : changes.Length == 0 ? Zero + rows.Units(times.Longest)
        : Sum(changes[k].Select(change => rows.Units(times.Between(change.From, change.To)) * change.Z));

    private static int[][] Members(Shop shop) =>
        [
            .. Enumerable
                .Range(0, shop.JobCount)
                .GroupBy(job => shop.Family[job])
                .OrderBy(family => family.Key)
                .Select(family => family.ToArray()),
        ];

    /// <summary>Σg z[k,f,g] = Σj∈f x[j,k−1];  Σf z[k,f,g] = Σj∈g x[j,k]</summary>
    private (int From, int To, Variable Z)[] AddChanges(int k)
    {
        var (families, family) = (Enumerable.Range(0, members.Length), rows.Shop.Family);
        (int From, int To, Variable Z)[] own =
        [
            .. families
                .SelectMany(_ => families, (f, g) => (f, g))
                .Where(pair => pair.f != pair.g || members[pair.f].Length > 1)
                .Select(pair =>
                    (
                        pair.f,
                        pair.g,
                        rows.Binary(
                            $"change_f{pair.f + 1}_f{pair.g + 1}_k{k + 1}",
                            it => pair == (family[it.Order[k - 1]], family[it.Order[k]])
                        )
                    )
                ),
        ];
        var (leaving, entering) = (own.ToLookup(it => it.From, it => it.Z), own.ToLookup(it => it.To, it => it.Z));
        foreach (var f in families)
        {
            rows.Add(
                $"change_from_f{f + 1}_k{k + 1}",
                Sum(leaving[f]) == Sum(members[f].Select(j => rows.X[j, k - 1]))
            );
            rows.Add($"change_to_f{f + 1}_k{k + 1}", Sum(entering[f]) == Sum(members[f].Select(j => rows.X[j, k])));
        }

        return own;
    }
}
