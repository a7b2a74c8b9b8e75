using static System.FormattableString;

namespace FlowShopMip.Formats;

/// <summary>Each machine's shares of work, setup, stops and idleness, as figures and as a bar.</summary>
internal static class SharesTable
{
    private static readonly string[] Kinds = ["Work", "Setup", "Stops", "Idle"];

    public static string Explanation(Timetable timetable) =>
        $"Shares of {(timetable.Times.Calendar is null ? "the time" : "each machine's opening hours")} until the "
        + "last job ends. "
        + "Setup includes changeovers, and stops are maintenance and downtime.";

    public static void Write(TextWriter html, Timetable timetable)
    {
        var hasHours = timetable.Times.Calendar is not null;
        var kinds = string.Concat(
            Kinds.Select(kind => $"<th class=\"n\"><i class=\"key {kind.ToLowerInvariant()}\"></i>{kind}</th>")
        );
        html.WriteLine(
            $"<table><tr><th>Machine</th>{kinds}<th class=\"wide\"></th>{(hasHours ? $"<th class=\"n wide\">{timetable.Times.WithUnit("Open")}</th>" : "")}</tr>"
        );
        foreach (var machine in timetable.Machines)
        {
            var shares = MachineShares.Of(timetable, machine);
            double[] parts = [shares.Work, shares.Setup, shares.Stops, shares.Idle];
            var figures = string.Concat(parts.Select(part => Invariant($"<td class=\"n\">{100 * part:0.0}%</td>")));
            var bar = string.Concat(
                Kinds.Zip(
                    parts,
                    (kind, part) =>
                        Invariant($"<i class=\"{kind.ToLowerInvariant()}\" style=\"width:{100 * part:0.##}%\"></i>")
                )
            );
            html.WriteLine(
                $"<tr><td>{SafeText.Markup(timetable.LabelOf(machine))}</td>{figures}<td class=\"wide\"><div class=\"shares\" aria-hidden=\"true\">{bar}</div></td>"
                    + $"{(hasHours ? $"<td class=\"n wide\">{Numbers.Show(shares.Open)}</td>" : "")}</tr>"
            );
        }

        html.WriteLine("</table>");
    }
}
