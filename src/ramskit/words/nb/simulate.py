PHRASES = {
    "help": "Simuler feiltrærne og blokkdiagrammene i en studie.",
    "help_only": "Simuler bare dette treet eller diagrammet. Kan gjentas.",
    "help_horizon": "Hvor lenge én kjøring varer: timer, eller med enhet. Som i studien hvis utelatt.",
    "help_runs": (
        "Antall kjøringer: 10000 hvis studien ikke sier noe annet. Med --precision er det høyeste antall."
    ),
    "help_precision": "Kjør til intervallet for midlere nedetid er innenfor denne andelen av den, som 2%.",
    "help_seed": "Samme frø gir samme resultat, uansett antall kjerner. Velges og vises hvis utelatt.",
    "progress": "[{bar}] {done} %  {runs} kjøringer av {name}",
    "bad_horizon": "Horisonten må være lengre enn null, og det er ikke '{value}'.",
    "bad_runs": "Antall kjøringer må være et heltall fra 1 og opp, som 10000, og det er ikke '{value}'.",
    "bad_precision": "Presisjonen må ligge mellom 0 og 1, som 0.02 eller 2%, og det gjør ikke '{value}'.",
    "bad_seed": "Frøet må være et heltall fra 0 og opp, med høyst 19 sifre, og det er ikke '{value}'.",
    "bad_workers": "Antall prosesser må være et heltall fra 1 og opp, og det er ikke '{value}'.",
    "nothing": "Studien har ikke noe feiltre eller blokkdiagram å simulere.",
    "not_a_system": "Studien har ikke noe feiltre eller blokkdiagram som heter '{name}'.",
    "cut_short": "Simuleringen ble avbrutt. Tallene bygger på de {runs} kjøringene som da var gjort.",
    "not_reached": "Simuleringen ble avbrutt før noen kjøring av dette var ferdig.",
    "imprecise": "Presisjonen på {wanted} % ble ikke nådd på {runs} kjøringer.",
    "imprecise_fix": "Tillat flere kjøringer, eller bruk `analyse`, som er bedre på sjeldne svikt.",
    "subtitle": "Simulering",
    "section": "Simulering av {name}",
    "extent": "{runs} {runs:kjøring|kjøringer} på {horizon} t, fra nytt",
    "seed": "Frøet var {seed}. Med de samme valgene gir --seed {seed} disse tallene igjen.",
    "seed_alone": "Frøet var {seed}.",
    "headline": "Midlere tilgjengelighet for {name} er {mean} (95 %-intervall {low} til {high}).",
    "detail": (
        "På {horizon} t har det i gjennomsnitt {failures} svikt og {down} t nedetid. Sannsynligheten "
        "for ingen svikt er {low} til {high}."
    ),
    "at_least": "Midlere tilgjengelighet for {name} er minst {low}.",
    "bounds_only": "Det ble sett for få svikt til et estimat: bruk grensene.",
    "none": (
        "Ingen svikt ble sett på {runs} {runs:kjøring|kjøringer}. Grensen for nedetid tar høyde for "
        "stanser som varer hele horisonten, og grensen for antall svikt for to i hver kjøring som har"
        " svikt. Flere kjøringer snevrer dem inn."
    ),
    "few": (
        "Bare {n} av {runs} kjøringer hadde svikt. Grensen for nedetid tar høyde for stanser som "
        "varer hele horisonten, og grensen for antall svikt for dobbelt så mange i en kjøring som det"
        " ble sett. Flere kjøringer snevrer dem inn."
    ),
    "figure": "Størrelse",
    "estimate": "Estimat",
    "interval": "95 %-intervall",
    "exact": "Eksakt",
    "between": "{low} til {high}",
    "or_more": "{low} eller mer",
    "just": "{low}",
    "beyond": "over {horizon}",
    "availability": "Midlere tilgjengelighet",
    "unavailability": "Midlere utilgjengelighet",
    "reliability": "Pålitelighet",
    "failures": "Antall svikt",
    "down_time": "Nedetid (t)",
    "down_time_p95": "Nedetid, 95-persentil (t)",
    "mean_first": "Første svikt, middel (t)",
    "median_first": "Første svikt, median (t)",
    "cost": "Kostnad over horisonten",
    "cost_rate": "Kostnad per time",
    "spread": "Hvordan nedetiden varierer fra én horisont til neste",
    "percentile": "Persentil",
    "per_cent": "{level} %",
    "hours": "Timer",
    "deviation": "Standardavvik",
    "causes": "Årsakene til stansene",
    "causes_cut": "Årsakene til stansene: de første {n} av {of} komponenter",
    "component": "Komponent",
    "no_cause": "(ingenting sviktet)",
    "stops": "Stanser",
    "share": "Andel (%)",
    "own_failures": "Egne svikt",
    "replacements": "Utskiftinger",
    "time_axis": "Tid (t)",
    "availability_axis": "Tilgjengelighet A(t)",
    "reliability_axis": "Pålitelighet R(t)",
    "simulated": "Simulert",
    "availability_plot": (
        "Sannsynligheten for å være oppe på hvert tidspunkt, med 95 %-intervallet skyggelagt."
    ),
    "reliability_plot": (
        "Sannsynligheten for ingen svikt fram til hvert tidspunkt, med 95 %-intervallet skyggelagt."
    ),
    "history": "Første kjøring, som eksempel på et forløp. En stolpe er nedetid; korte er gjort bredere.",
    "history_cut": "Den viser {n} av de {of} enhetene som sviktet.",
    "history_early": "Den slutter ved {time} t, siden resten ville blitt for tett til å leses.",
    "history_empty": "Ingenting sviktet i første kjøring, så det er ikke noe forløp å vise.",
    "percentiles": "Persentiler",
    "first_failure": "Tid til første svikt",
    "intervals": "Intervaller",
    "availability_means": "Andelen av horisonten der systemet er oppe, regnet fra nytt.",
    "reliability_means": "Andelen kjøringer uten systemsvikt, med Clopper-Pearson-intervall.",
    "failures_means": "Hvor ofte systemet går ned i én horisont. Å være nede ved start teller med.",
    "percentiles_means": (
        "Lest av klasser med bredde 1 %. Intervallet ligger mellom to av de rangerte kjøringene."
    ),
    "first_failure_means": (
        "En kjøring uten svikt viser bare at tiden er lengre enn horisonten. Finnes det slike "
        "kjøringer, får middelverdien en nedre grense og ikke noe estimat."
    ),
    "causes_means": (
        "En stans og hele nedetiden tilskrives komponenten som utløste den ved å svikte. Tallene er "
        "gjennomsnitt over én horisont."
    ),
    "intervals_means": (
        "De viser feilen som skyldes et begrenset antall kjøringer, ikke feilen i dataene. "
        "Intervallet for en middelverdi tar høyde for én kjøring til, verre eller bedre enn alle som "
        "ble sett."
    ),
}
