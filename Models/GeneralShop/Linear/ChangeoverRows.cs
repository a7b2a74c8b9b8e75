using FlowShopMip.Problems;
using Google.OrTools.LinearSolver;
using static FlowShopMip.Models.Expressions;

namespace FlowShopMip.Models;

/// <summary>
/// z[k,f,g] = 1 if a job of family g takes position k, after one of family f. The machines that every job visits share
/// these variables. One that some job skips has its own, and carries the last family past such a job.
/// </summary>
internal sealed class ChangeoverRows
{
    private readonly ShopRows rows;
    private readonly int[][] members;
    private readonly Change[][] shared;
    private readonly Dictionary<int, Change[][]> byMachine = [];

    public ChangeoverRows(ShopRows rows)
    {
        this.rows = rows;
        members = Members(rows.Shop);
        shared = Vectors.Of(Varies(rows.Shop) ? rows.JobCount : 0, k => k == 0 ? [] : AddChanges(k));
        foreach (var i in rows.Shop.MachinesWhere(CarriesFamilies))
        {
            byMachine[i] = AddCarriedChanges(i);
        }
    }

    /// <summary>The variables for each position: none where every job follows every other after the same time.</summary>
    public static double Size(Shop shop) =>
        ((Varies(shop) ? 1.0 : 0) + shop.Machines.Count(CarriesFamilies)) * shop.FamilyCount * (shop.FamilyCount + 2);

    /// <summary>Σf Σg changeover[i,f,g] z[k,f,g]</summary>
    public LinearExpr Length(int i, int k) =>
        k == 0 || rows.Shop.Machines[i].Changeovers is not { } times ? Zero
        : byMachine.GetValueOrDefault(i, shared) is not { Length: > 0 } changes ? Zero + rows.Units(times.Longest)
        : Sum(changes[k].Select(change => rows.Units(times.Between(change.From, change.To)) * change.Z));

    private static bool CarriesFamilies(Station machine) => machine.Changeovers is not null && machine.SkipCount() > 0;

    private static bool Varies(Shop shop)
    {
        var sizes = Array.ConvertAll(Members(shop), family => family.Length);
        return Array.Exists(
            shop.Machines,
            it => it.Changeovers is { } own && !CarriesFamilies(it) && own.LeastInto(sizes).Min() < own.Longest
        );
    }

    private static int[][] Members(Shop shop) =>
        [
            .. Enumerable
                .Range(0, shop.JobCount)
                .GroupBy(job => shop.Family[job])
                .OrderBy(family => family.Key)
                .Select(family => family.ToArray()),
        ];

    /// <summary>Σg z[k,f,g] = Σj∈f x[j,k−1];  Σf z[k,f,g] = Σj∈g x[j,k]</summary>
    private Change[] AddChanges(int k)
    {
        var own = NewChanges($"k{k + 1}", members, it => (it.Order[k - 1], it.Order[k]));
        var (leaving, entering) = (own.ToLookup(it => it.From, it => it.Z), own.ToLookup(it => it.To, it => it.Z));
        for (var f = 0; f < members.Length; f++)
        {
            rows.Add($"change_from_f{f + 1}_k{k + 1}", Sum(leaving[f]) == IsAt(members[f], k - 1));
            rows.Add($"change_to_f{f + 1}_k{k + 1}", Sum(entering[f]) == IsAt(members[f], k));
        }

        return own;
    }

    /// <summary>
    /// q[k,f] = 1 if the job at k skips the machine and its last was of family f, and o[k,g] = 1 if that job is its
    /// first. With the sums over its visitors:  Σg z[k,f,g] + q[k,f] = Σj∈f x[j,k−1] + q[k−1,f];
    /// Σf z[k,f,g] + o[k,g] = Σj∈g x[j,k];  Σf q[k,f] ≤ 1 − Σj x[j,k];  Σk Σg o[k,g] = 1
    /// </summary>
    private Change[][] AddCarriedChanges(int i)
    {
        var (station, family) = (rows.Shop.Machines[i], rows.Shop.Family);
        var visitors = Array.ConvertAll(members, jobs => Array.FindAll(jobs, j => station.Visits[j]));
        var changes = Vectors.Of<Change[]>(rows.JobCount, _ => []);
        var firsts = new List<LinearExpr> { IsAt(station.Visitors(), 0) };
        var carried = Array.ConvertAll(visitors, _ => Zero);
        for (var position = 1; position < rows.JobCount && station.VisitorCount > 0; position++)
        {
            var (k, name) = (position, ShopRows.Name(i, position));
            changes[k] = NewChanges(
                name,
                visitors,
                it => (it.Visits(i, k) ? it.Previous(i, k) : Station.NoJob, it.Order[k])
            );
            var (leaving, entering) = (
                changes[k].ToLookup(it => it.From, it => it.Z),
                changes[k].ToLookup(it => it.To, it => it.Z)
            );
            foreach (var (f, jobs) in visitors.Index().Where(it => it.Item.Length > 0))
            {
                var before = IsAt(jobs, k - 1) + carried[f];
                carried[f] = rows.Binary(
                    $"keeps_f{f + 1}_{name}",
                    it => !it.Visits(i, k) && it.Previous(i, k) is var last and not Station.NoJob && family[last] == f
                );
                LinearExpr isFirst =
                    k > station.SkipCount()
                        ? Zero
                        : rows.Binary(
                            $"opens_f{f + 1}_{name}",
                            it => jobs.Contains(it.Order[k]) && it.Previous(i, k) == Station.NoJob
                        );
                firsts.Add(isFirst);
                rows.Add($"change_from_f{f + 1}_{name}", Sum(leaving[f]) + carried[f] == before);
                rows.Add($"change_to_f{f + 1}_{name}", Sum(entering[f]) + isFirst == IsAt(jobs, k));
            }

            rows.Add($"keeps_family_{name}", Sum(carried) <= 1 - IsAt(station.Visitors(), k));
        }

        if (station.VisitorCount > 0)
        {
            rows.Add($"one_first_job_m{i + 1}", Sum(firsts) == 1);
        }

        return changes;
    }

    /// <param name="name">Where they are.</param>
    /// <param name="families">The jobs of each family that take part.</param>
    /// <param name="jobs">The two jobs in a schedule, the first being none if there is no change.</param>
    private Change[] NewChanges(string name, int[][] families, Func<ShopTiming, (int From, int To)> jobs)
    {
        var family = rows.Shop.Family;
        var present = Enumerable.Range(0, families.Length).Where(f => families[f].Length > 0);
        return
        [
            .. from f in present
            from g in present
            where f != g || families[f].Length > 1
            select new Change(
                f,
                g,
                rows.Binary(
                    $"change_f{f + 1}_f{g + 1}_{name}",
                    timing => jobs(timing) is (not Station.NoJob and var a, var b) && (family[a], family[b]) == (f, g)
                )
            ),
        ];
    }

    private LinearExpr IsAt(int[] jobs, int k) => Sum(jobs.Select(j => rows.X[j, k]));

    private readonly record struct Change(int From, int To, Variable Z);
}
