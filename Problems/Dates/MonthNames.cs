namespace FlowShopMip.Problems;

/// <summary>The months in eleven languages. The command runs without the system's own tables.</summary>
internal static class MonthNames
{
    private static readonly string[][] Names = Array.ConvertAll(
        [
            "january januar jänner janvier enero gennaio janeiro januari stycznia ocak января январь",
            "february februar février fevrier febrero febbraio fevereiro februari lutego şubat февраля февраль",
            "march märz maerz mrz mars marzo março maart mrt marca mart марта",
            "april avril abril aprile kwietnia nisan апреля апрель",
            "may mai mayo maggio maio mei maj maja mayıs мая май",
            "june juni juin junio giugno junho czerwca haziran июня июнь",
            "july juli juillet julio luglio julho lipca temmuz июля июль",
            "august août aout agosto augustus augusti sierpnia ağustos августа",
            "september septembre septiembre settembre setembro września eylül сентября сентябрь",
            "october oktober octobre octubre ottobre outubro października ekim октября октябрь",
            "november novembre noviembre novembro listopada kasım ноября ноябрь",
            "december dezember décembre decembre diciembre dicembre dezembro grudnia aralık декабря декабрь",
        ],
        (string month) => month.Split(' ')
    );

    /// <summary>From 1, if the word starts the name of exactly one month.</summary>
    public static int? Find(string word)
    {
        var start = word.ToLowerInvariant();
        bool Fits(string[] month) => Array.Exists(month, name => name.StartsWith(start, StringComparison.Ordinal));
        return Array.FindIndex(Names, Fits) is >= 0 and var index && index == Array.FindLastIndex(Names, Fits)
            ? index + 1
            : null;
    }
}
