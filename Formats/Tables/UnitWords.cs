namespace FlowShopMip.Formats;

/// <summary>A unit of time as a header has it.</summary>
/// <param name="Name">One for all spellings, such as hours.</param>
/// <param name="Unit">Null for one that a calendar cannot count in, such as shifts.</param>
internal sealed record WrittenUnit(string Name, TimeUnit? Unit);

/// <summary>The spellings of units of time.</summary>
internal static class UnitWords
{
    private static readonly Dictionary<string, WrittenUnit> Units = new[]
    {
        Spelt(
            TimeUnit.Second,
            "s sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos secondo secondi "
                + "seconden sekunder sekund sekundy sekuntia sn saniye mp másodperc detik giây с сек секунд секунды δευτ "
                + "δευτερόλεπτα 秒 秒钟 초"
        ),
        Spelt(
            TimeUnit.Minute,
            "m mn min mins minute minutes minuten minuto minutos minuti minuter minutter minut minuty minuuttia dk dak "
                + "dakika perc menit phút мин минут минуты хв λεπτά 分 分钟 分鐘 분"
        ),
        Spelt(
            TimeUnit.Hour,
            "h hr hrs hour hours std stunde stunden heure heures hs hora horas ora ore uur uren tim timmar timer godz "
                + "godziny godzin hod hodiny hodin tuntia saat óra jam giờ ч час часы часов год ώρες 时 小时 小時 時間 시간"
        ),
        Spelt(
            TimeUnit.Day,
            "d day days tag tage tagen j jour jours día días dia dias giorno giorni gg dag dagen dagar dage dni dny "
                + "päivää gün nap hari ngày дн дни дней сут ημέρες 天 日 일"
        ),
        Spelt(null, "weeks w wk wks week woche wochen semaine semaines semana semanas settimane нед 周 週"),
        Spelt(null, "shifts shift schicht schichten turnos"),
        Spelt(null, "months month mo mon monat monate mois meses mesi"),
        Spelt(null, "workdays workday wd arbeitstage"),
        Spelt(null, "milliseconds ms msec millis"),
    }
        .SelectMany(spellings => spellings)
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static WrittenUnit? Find(string word) => Units.GetValueOrDefault(word.Trim(' ', '.', '(', ')', '[', ']'));

    private static IEnumerable<KeyValuePair<string, WrittenUnit>> Spelt(TimeUnit? unit, string spellings)
    {
        var words = spellings.Split(' ');
        var written = new WrittenUnit(unit?.Plural() ?? words[0], unit);
        return words.Select(word => KeyValuePair.Create(word, written));
    }
}
