namespace FlowShopMip.Formats;

/// <summary>
/// What the words of a header suggest. They only ever choose between readings that the values allow, and the line on
/// how a table was read shows the choice.
/// </summary>
internal static class Vocabulary
{
    private const string OfQuantities = """
        qty quantity quantities quant pcs pieces units *menge* anzahl stück stk stückzahl losgröße quantité quantite qté
        cantidad quantità quantidade qtd aantal antal ilość adet miktar jumlah количество кол *数量* 수량
        """;

    private const string OfAmounts = "count amount demand volume copies sheets";

    private const string OfOutcomes =
        "actual ist completion lateness tardiness earliness slack wait waiting idle makespan capacity budget";

    private const string OfSpans = "lead flow end";

    public static WordList Machines { get; } =
        new(
            """
            machine machines mach mc station stations workstation workcenter workcentre center centre resource
            equipment line cell processor maschine maschinen anlage arbeitsplatz máquina máquinas maquina maquinas
            macchina macchine maskin maszyna stroj kone makine mesin máy станок машина *机器* *設備* *设备* *機械* 기계
            """
        );

    /// <summary>A place in the route, so that its number gives the order.</summary>
    public static WordList Steps { get; } =
        new(
            """
            stage stages step steps operation operations op process seq sequence position phase stufe schritt
            arbeitsgang vorgang étape etape opération etapa operación operacion operação fase операция этап 工序 工程
            """
        );

    public static WordList Times { get; } =
        new(
            """
            time times duration durations dur processing proc runtime p pt t *zeit* *dauer* temps durée duree tiempo
            duración duracion tempo durata duração tijd duur tid czas čas aika süre waktu время длительность *时间*
            *時間* *工时* 시간
            """
        );

    public static WordList Setups { get; } =
        new(
            """
            setup* changeover* makeready *rüst* *ruest* réglage reglage preparación preparacion attrezzaggio
            *наладк* *段取*
            """
        );

    public static WordList Jobs { get; } =
        new(
            """
            job jobs order orders id part parts item items task tasks product products article sku lot batch wo po
            auftrag* aufträge artikel produkt teil commande tâche produit pièce pedido orden trabajo tarea producto
            ordine commessa lavoro prodotto ordem tarefa produto zlecenie zakázka sipariş заказ работа деталь *订单*
            *工件* *作业* ジョブ *注文* 작업
            """
        );

    /// <summary>What machines do and are called.</summary>
    public static WordList Processes { get; } =
        new(
            """
            cut cuts cutting cutter saw sawing sawmill drill* mill milling lathe turn turning grind* weld* paint*
            coat* prime primer priming sand sanding sander polish* wash* clean* dry drying dryer oven furnace kiln
            bake baking cure curing cool cooling heat heating press pressing punch* fold* bend bending stamp* form
            forming mould* mold* casting forging machining assembl* pack packing packaging inspect* test testing
            finishing print printing printer bind binding sew sewing stitch* iron ironing dye* weav* knit* mix
            mixing mixer fill filling filler label* laser cnc plating solder* reflow glue gluing lamina* deburr*
            boring planer planing router lacquer* varnish* spray* blast* anneal* harden* extru* trim trimming
            picking sorting qc säge* sägen bohr* fräs* dreh* schleif* schweiß* schweiss* lackier* montage stanz*
            biege* presse *ofen verpack* prüf* découpe coupe perçage soudure peinture pliage usinage corte taladro
            torno soldadura pintura montaje ensamble costura taglio saldatura verniciatura montagem резка сварка
            покраска сборка autoclav* sinter* ferment* steril* trockn* séchage secado horno forno печь
            """
        );

    /// <summary>Processes that are also things with numbers of their own.</summary>
    public static WordList Things { get; } =
        new("test tests label labels mould moulds mold molds form pack print stamp trim mix dye heat cuts");

    /// <summary>A header with one of these is some other figure, unless it has the machines' unit of time.</summary>
    public static WordList Figures { get; } =
        new(
            $"""
            {OfQuantities} {OfAmounts} {OfOutcomes} {OfSpans} stock inventory price prices
            cost costs revenue profit margin value sales penalty fee wage rate discount tax eur usd gbp
            priority prio rank rating score length width height depth thickness diameter area size mass weight kg lb
            lbs mm cm temp temperature pressure speed distance percent percentage efficiency utilization utilisation
            yield scrap importance urgency difficulty pages dia workers operators
            crew staff year month week day date id code zip phone index idx unnamed *preis* *kosten*
            *gewicht* priorität länge breite höhe woche kw datum prix coût cout poids priorité
            precio costo coste peso prioridad prezzo priorità preço custo
            prijs pris cena fiyat harga цена стоимость вес *価格*
            *价格* *单价* *単価* *成本* 가격
            """
        );

    /// <summary>The figures that count a job's pieces.</summary>
    public static WordList Quantities { get; } = new(OfQuantities);

    /// <summary>Those that do where no other does.</summary>
    public static WordList Amounts { get; } = new(OfAmounts);

    /// <summary>The figures that are times, but no work to be planned.</summary>
    public static WordList Outcomes { get; } = new(OfOutcomes);

    /// <summary>Those that are so only alone: Lead time is, and Lead forming is not.</summary>
    public static WordList Spans { get; } = new(OfSpans);

    /// <summary>A header of only these labels a job. Beside other words they may be part of a machine's name.</summary>
    public static WordList Labels { get; } =
        new(
            """
            no nr num number numbers nummer numero número numéro pos row serial ref reference name description desc
            customer client kunde cliente supplier material colour color type class category group model variant
            version revision rev drawing status state note notes comment comments remark remarks pallet pallets box
            boxes cartons unit shift site plant location region owner operator urgent rush done bemerkung farbe of
            """
        );

    public static WordList DueHints { get; } =
        new(
            """
            due dj di duedate* deadline* dd deliver* ship promise* required need needed target *termin* *fällig*
            *faellig* *frist* liefer* échéance echeance délai delai livraison entrega vencimiento plazo límite
            scadenza consegna prazo lever* teslim срок *交期* *交货* *納期* 납기
            """
        );

    public static WordList ReleaseHints { get; } =
        new(
            """
            release* rj ri ready arriv* avail* earliest start begin freigabe* *verfügbar* beginn disponib* début
            llegada inicio liberación rilascio
            """
        );

    public static WordList Units { get; } = new("unit units uom einheit unité unidad unità");

    /// <summary>A row that is called only so tells of the machines, and is no job.</summary>
    public static WordList MachineFacts { get; } =
        new(
            """
            capacity availab* setup* changeover* utili* load workload efficiency needed required deviation dev stdev
            stddev variance kapazität auslastung rüstzeit
            """
        );

    /// <summary>A date with one of these is part of an order's history.</summary>
    public static WordList History { get; } =
        new(
            """
            order ordered created entered received booked invoice invoiced updated modified printed exported timestamp bestell* auftrags*
            erstellt erfasst
            """
        );

    public static WordList Sums { get; } =
        new(
            """
            total totals totale totali totaal totalt totaux totales totais totalizado ttl tot sum sums subtotal
            subtotals subtotale subtotaal grandtotal overall altogether all σ *summe* *gesamt* *ergebnis* somme
            cumul suma somma soma som summa delsumma alt sammenlagt samtals yhteensä yht kokku kopā viso razem
            ogółem łącznie celkem spolu součet súčet mezisoučet összesen összeg részösszeg ukupno zbroj skupaj vsota
            gjithsej toplam* cəmi jami jumlah jumla kabuuan tổng итого итог* всего сумма разом всього усього
            підсумок общо укупно вкупно барлығы σύνολο συνολο άθροισμα סה סהכ סך *مجموع* *إجمالي* *اجمالي* جمع कुल
            योग মোট மொத்தம் *รวม* *合计* *合計* *总计* *總計* *総計* *小计* *小計* *总和* *总数* *共计* *汇总* *集計* 計 *합계* *총계* *소계* ჯამი
            ընդամենը
            """
        );

    public static WordList Averages { get; } =
        new(
            """
            average averages avg ave mean ø *durchschnitt* mittel* schnitt moyenne moy promedio media média
            gemiddeld* medel* gennemsnit gjennomsnitt snitt keskiarvo keskmine średni* průměr priemer átlag medie
            prosjek prosek povprečje ortalama rata bình средн* середн* μέσος ממוצע *متوسط* میانگین औसत *เฉลี่ย* *平均*
            *평균*
            """
        );

    /// <summary>Other figures of a column, each from its values in ascending order.</summary>
    public static IReadOnlyDictionary<string, Func<double[], double>> Statistics { get; } =
        new Dictionary<string, Func<double[], double>>
        {
            ["min"] = values => values[0],
            ["minimum"] = values => values[0],
            ["max"] = values => values[^1],
            ["maximum"] = values => values[^1],
            ["median"] = values => (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2,
            ["count"] = values => values.Length,
        };

    /// <summary>What starts a line below a table that may hold a number too.</summary>
    public static WordList Remarks { get; } =
        new(
            """
            note notes remark source page printed exported generated updated created date version makespan cmax
            optimum optimal hinweis quelle seite stand
            """
        );

    public static WordList Days { get; } =
        new(
            """
            monday tuesday wednesday thursday friday saturday sunday mon tue wed thu fri sat sun today tomorrow week
            month
            """
        );
}
