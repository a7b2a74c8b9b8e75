using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Each machine's shares of work, setup, stops, blocked time and idleness, as figures and as a bar.</summary>
internal static class SharesTable
{
    private static readonly (string Name, Func<MachineShares, double> Share)[] Kinds =
    [
        ("Work", it => it.Work),
        ("Setup", it => it.Setup),
        ("Stops", it => it.Stops),
        ("Blocked", it => it.Blocked),
        ("Idle", it => it.Idle),
    ];

    public static string Explanation(Timetable timetable) =>
        $"Shares of {(timetable.Times.Calendar is null ? "the time" : "each machine's opening hours")} until the "
        + "last job ends. "
        + "Setup includes changeovers, and stops are maintenance and downtime."
        + (timetable.HasBlockedTime ? " A machine is blocked while it holds a job that cannot move on." : "");

    public static void Write(TextWriter html, Timetable timetable)
    {
        var hasHours = timetable.Times.Calendar is not null;
        var shown = Array.FindAll(Kinds, kind => kind.Name != "Blocked" || timetable.HasBlockedTime);
        var names = Array.ConvertAll(shown, kind => kind.Name);
        var kinds = string.Concat(
            names.Select(kind => $"<th class=\"n\"><i class=\"key {kind.ToLowerInvariant()}\"></i>{kind}</th>")
        );
        var stages = timetable.Stages;
        html.WriteLine(
            $"<table><tr>{(stages is null ? "" : "<th>Stage</th>")}<th>Machine</th>{kinds}<th class=\"wide\"></th>"
                + $"{(hasHours ? $"<th class=\"n wide\">{timetable.Times.WithUnit("Open")}</th>" : "")}</tr>"
        );
        foreach (var machine in timetable.Machines)
        {
            var shares = MachineShares.Of(timetable, machine);
            var parts = Array.ConvertAll(shown, kind => kind.Share(shares));
            var figures = string.Concat(parts.Select(part => Invariant($"<td class=\"n\">{100 * part:0.0}%</td>")));
            var bar = string.Concat(
                names.Zip(
                    parts,
                    (kind, part) =>
                        Invariant($"<i class=\"{kind.ToLowerInvariant()}\" style=\"width:{100 * part:0.##}%\"></i>")
                )
            );
            html.WriteLine(
                $"<tr>{StageCell(stages, machine - 1)}<td>{SafeText.Markup(timetable.LabelOf(machine))}</td>{figures}"
                    + $"<td class=\"wide\"><div class=\"shares\" aria-hidden=\"true\">{bar}</div></td>"
                    + $"{(hasHours ? $"<td class=\"n wide\">{Numbers.Show(shares.Open)}</td>" : "")}</tr>"
            );
        }

        html.WriteLine("</table>");
    }

    // One cell spans the rows of a stage's machines.
    private static string StageCell(StageGroups? stages, int machine) =>
        stages?.IsFirst(machine) == true
            ? Invariant($"<td rowspan=\"{stages.Layout.MachinesOf(stages.Layout.StageOf(machine)).Length}\">")
                + $"{SafeText.Markup(stages.LabelAround(machine))}</td>"
            : "";
}
