PHRASES = {
    "title": "Sviktlogg",
    "subtitle": "Trendanalyse av reparerbare systemer",
    "is_worsening": "Det blir verre: sviktene kommer tettere med tiden.",
    "is_improving": "Det blir bedre: sviktene kommer sjeldnere med tiden.",
    "is_unclear": "Det kan være i endring, men testene er ikke enige.",
    "is_no_trend": "Det er ingen tegn til at det blir verre eller bedre.",
    "tests_worse": "På 5\xa0%-nivå finner {names:testen|testene} {names} en forverring.",
    "tests_better": "På 5\xa0%-nivå finner {names:testen|testene} {names} en forbedring.",
    "pace": (
        "Etter potensloven er midlere tid mellom svikt {now} ved slutten av loggen, mot {mean} over "
        "hele. Ingen enkelt MTBF eller levetidsfordeling beskriver disse mellomtidene."
    ),
    "not_mann": "Mann-testen bekrefter det ikke, og de to andre kan villedes av svikt som kommer i klynger.",
    "unclear_detail": (
        "Det skal to tester til, og ingen imot, for å kalle det en trend. Test igjen etter flere svikt."
    ),
    "no_test": "Ingen av de tre testene finner en trend på 5\xa0%-nivå.",
    "few": "Med bare {n} svikt ville de bare oppdaget en sterk trend.",
    "mtbf_is": "MTBF er {mtbf}, i driftstid.",
    "mtbf_if": "Hvis det ikke er noen trend, er MTBF {mtbf}, i driftstid.",
    "mtbf_interval": "95\xa0%-intervallet er {low} til {high}, hvis sviktene kommer tilfeldig.",
    "gaps_random": "Mellomtidene stemmer med det: Weibull-formen på {shape} er ikke klart forskjellig fra 1.",
    "gaps_regular": (
        "Mellomtidene er jevnere enn det (Weibull-form {shape}), som når hver reparasjon fornyer en "
        "del som slites. Weibull-tilpasningen passer bedre: middelverdi {mean}, fra {low} til {high}."
    ),
    "gaps_clustered": (
        "Mellomtidene varierer mer enn det (Weibull-form {shape}), som når én svikt fører til en ny. "
        "Weibull-tilpasningen passer bedre: middelverdi {mean}, fra {low} til {high}."
    ),
    "operational_is": "Den operasjonelle tilgjengeligheten er {percent}\xa0%.",
    "inherent_is": "Den iboende tilgjengeligheten er {percent}\xa0%.",
    "operational_counts": (
        "Operasjonell tilgjengelighet regner med all nedetid i loggen, også venting og forebyggende arbeid."
    ),
    "inherent_counts": "Iboende tilgjengelighet regner bare med aktiv reparasjon etter svikt.",
    "operational_lacking": "Operasjonell tilgjengelighet krever hele nedetiden for hver stans, med venting.",
    "inherent_lacking": "Iboende tilgjengelighet krever aktiv reparasjonstid for hver svikt.",
    "availability_past": (
        "Dette er et gjennomsnitt over loggen: med en trend gjelder det ikke for tiden framover."
    ),
    "expect": "Fram til {time} gir potensloven {n} forventede svikt i alt.",
    "expect_each": "Fram til alderen {time} gir potensloven {n} forventede svikt i hvert system.",
    "further": (
        "Det ventes {n} etter slutten av loggen, og antallet ligger fra {low} til {high} med 95\xa0% "
        "konfidens."
    ),
    "further_fleet": (
        "Det ventes {n} til i hele flåten når hvert system går videre til denne alderen, og antallet "
        "ligger fra {low} til {high} med 95\xa0% konfidens."
    ),
    "further_constant": "Med konstant rate ville det vært {n}.",
    "differ_widely": (
        "De to tilpasningene spriker: {likelihood} i alt ved sannsynlighetsmaksimering, mot "
        "{regression} ved lærebokas regresjon. Planlegg etter den første og dens intervall, og regn "
        "ingen av tallene som presise."
    ),
    "far_ahead": (
        "Dette ser mer enn dobbelt så langt som loggen rekker, og gjelder bare hvis samme lov fortsetter."
    ),
    "section_tests": "Er det en trend?",
    "military_handbook": "Military Handbook",
    "laplace": "Laplace",
    "mann": "Mann",
    "test": "Test",
    "statistic": "Observator",
    "p_worsening": "p, forverring",
    "p_improving": "p, forbedring",
    "p_is": "p er",
    "exact": "eksakt",
    "normal": "tilnærmet",
    "tests_caption": "Trendtester. En p under 0,05 taler for en trend i den retningen.",
    "power_law": "Potenslov",
    "power_law_caption": "Potensloven, E N(t) = (t / skala)^form. Form over 1 betyr forverring.",
    "parameter": "Parameter",
    "estimate": "Estimat",
    "likelihood": "Likelihood",
    "regression": "Regresjon",
    "interval": "95\xa0%-intervall",
    "range": "{low} til {high}",
    "shape": "Form",
    "scale": "Skala",
    "line_slope": "Regresjonens stigningstall",
    "line_slope_standard_error": "Standardfeilen, som i læreboka",
    "line_intercept": "Konstantledd",
    "line_r_squared": "R²",
    "line_rate": "λ = 1 / skala",
    "predictions": "Prognoser",
    "predictions_caption": "Forventet antall svikt i ett system fra start, og i alt etter slutten av loggen.",
    "by": "Fram til",
    "more": "Kommende",
    "renewal": "Fornyelsesprosess",
    "mtbf": "MTBF ved konstant rate",
    "weibull_shape": "Weibull-form for mellomtidene",
    "weibull_scale": "Weibull-skala",
    "weibull_mean": "Weibull-middelverdi",
    "no_weibull": "Ingen Weibull-fordeling er tilpasset, siden noen mellomtider er 0 eller de er for like.",
    "availability": "Tilgjengelighet",
    "inherent": "Iboende tilgjengelighet",
    "operational": "Operasjonell tilgjengelighet",
    "mean_mttf": "MTTF: oppetid per svikt",
    "mean_mttr": "MTTR: aktiv reparasjon per svikt",
    "mean_mtbm": "MTBM: oppetid per stans",
    "mean_mdt": "MDT: nedetid per stans",
    "mean_mtbf": "MTBF med nedetiden",
    "log_caption": "Loggen, slik den ble lest.",
    "log_cut": "Loggen, slik den ble lest: de første {shown} av {n} rader.",
    "system": "System",
    "failure": "Svikt",
    "failures": "Antall svikt",
    "watched": "Observert i",
    "ended": "Avsluttet",
    "at_a_time": "ved fastsatt tid",
    "by_a_failure": "ved siste svikt",
    "gap": "Mellomtid",
    "time": "Driftstid",
    "observed": "Observert",
    "mcf": "Midlere kumulativ funksjon",
    "constant_rate": "Konstant rate",
    "end_of_log": "Slutten av loggen",
    "axis_count": "Svikt hittil, N(t)",
    "axis_each": "Svikt per system",
    "plot_count": (
        "Svikt mot tid. En kurve som bøyer oppover, viser forverring, en rett er stabil, og en som "
        "flater ut, viser forbedring."
    ),
    "plot_mcf": (
        "Midlere antall svikt i et system fram til hver alder, med 95\xa0%-intervall. En kurve som bøyer"
        " oppover, viser forverring. Høyre ende bygger på de få systemene som er så gamle."
    ),
    "plot_log_log": (
        "På logaritmiske akser er potensloven en rett linje, med formen som stigningstall. Punkter "
        "som bøyer av fra enhver linje, taler mot potensloven."
    ),
    "plot_ahead": "De to tilpasningene, ført videre forbi slutten av loggen.",
    "verdict": "Konklusjon",
    "how_military_handbook": (
        "U = 2 Σ ln(T / S) over svikttidene S, der T er slutten av observasjonen. Ved konstant rate "
        "er U kjikvadratfordelt, med to frihetsgrader per svikt. En svikt som avslutter "
        "observasjonen, telles ikke."
    ),
    "how_laplace": (
        "Σ (S − T/2) / √(Σ T² / 12) over de samme sviktene. Ved konstant rate er den tilnærmet "
        "standardnormalfordelt."
    ),
    "how_mann": (
        "Antall par av mellomtider i ett system der den siste er lengst, mot alle rekkefølger av de "
        "samme mellomtidene. Testen gjelder uansett fordeling. Eksakt, også med like verdier, opp til"
        " rundt 100 mellomtider."
    ),
    "how_verdict": "En trend krever to av de tre testene på ensidig 5 %-nivå, og ingen imot.",
    "how_power_law": (
        "Sannsynlighetsmaksimering, uten korreksjon for skjevhet, for reparasjon som setter systemet "
        "i samme stand som like før svikten. Intervallene er eksakte for ett system observert fram "
        "til en svikt, og ellers tilnærmede. Systemene i en flåte antas å være like."
    ),
    "how_regression": (
        "Minste kvadraters metode for ln N mot ln t, som i læreboka. Punktene er ikke uavhengige, så "
        "R² og standardfeilen får den til å se sikrere ut enn den er."
    ),
    "how_mcf": "Nelsons estimat, med standardfeilen til Lawless og Nadeau. Det forutsetter ingen modell.",
    "how_predictions": (
        "Fra sannsynlighetsmaksimeringen. Intervallet for kommende svikt dekker både usikkerheten i "
        "parameterne og tilfeldig variasjon i antallet, men ikke usikkerheten om selve potensloven."
    ),
    "how_renewal": (
        "MTBF er all driftstid delt på alle svikt, med kjikvadratintervall. Weibull-fordelingen er "
        "tilpasset ved sannsynlighetsmaksimering, med tiden etter hver siste svikt som sensurert."
    ),
    "how_availability": "Iboende: MTTF / (MTTF + MTTR). Operasjonell: MTBM / (MTBM + MDT).",
}
