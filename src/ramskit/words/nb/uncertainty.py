PHRASES = {
    "help": "Trekk de usikre verdiene N ganger, og oppgi spredningen i hvert tall. 10000 er en god start.",
    "help_seed": "Frøet for trekningene, 0 hvis utelatt. Samme frø gir samme tall.",
    "idle_seed": "Dette har ingen virkning uten --uncertainty.",
    "not_a_count": "Dette må være et heltall, 1 eller mer, ikke {value}.",
    "progress": "{name}: {done} av {n} trekninger",
    "nothing": "Ingen verdi i studien er usikker, så ingen tall har spredning.",
    "unused": "Ingen usikker verdi påvirker en beregnet sannsynlighet, så ingen tall har spredning.",
    "few": "Persentilene er svært grove med bare {n} {n:trekning|trekninger}.",
    "fix_few": "Bruk 10000 trekninger.",
    "count": "{name} ({n} {n:trekning|trekninger})",
    "more": "{n} til",
    "moved": (
        "Trekninger utenfor det gyldige området ble flyttet til nærmeste grense, noe som forskyver "
        "middelverdien: {items}."
    ),
    "scaled": (
        "Trukne sannsynligheter som må ha sum 1, ble delt på summen, noe som kan forskyve "
        "middelverdiene: {items}."
    ),
    "unusable": (
        "Trekninger der et element ikke fikk gyldig verdi, ble utelatt, noe som kan gjøre resten "
        "skjeve: {items}."
    ),
    "fix_range": (
        "Velg en fordeling som holder seg i området: beta for en sannsynlighet, og lognormal eller "
        "gamma for en rate eller en tid."
    ),
    "stopped": "Trekningen stoppet ved {limit}, etter {done} av {n} trekninger.",
    "no_diagram": (
        "Det ble ikke gjort trekninger, fordi en begrensning eller manglende data ikke ga noe diagram"
        " å regne med."
    ),
    "sampled_moments": (
        "Tidsgjennomsnittet i hver trekning er tilnærmet, siden testene er for mange til å følges."
    ),
    "title": "Usikkerhet",
    "subtitle": "{n} {n:trekning|trekninger} bedt om, frø {seed}",
    "figure": "Størrelse",
    "point": "Punktverdi",
    "mean": "Middel",
    "error": "Std.feil",
    "p05": "5 %",
    "p50": "Median",
    "p95": "95 %",
    "name_system": "{name}: sannsynlighet for svikt",
    "name_function": "{name}: PFD",
    "name_probability": "{name}: sannsynlighet for {outcome}",
    "name_frequency": "{name}: {outcome}, per år",
    "name_initiator": "{name}: initierende hendelser per år",
    "name_loss": "{name}: forventet tap per år",
    "name_upper": "{figure}, øvre grense",
    "name_lower": "{figure}, nedre grense",
    "range_system": (
        "Sannsynligheten for at {name} svikter, ligger mellom {low} og {high} i 90 % av trekningene."
    ),
    "range_function": "PFD for {name} ligger mellom {low} og {high} i 90 % av trekningene.",
    "range_loss": "Forventet tap for {name} ligger mellom {low} og {high} per år i 90 % av trekningene.",
    "range_bounds": (
        "En begrensning gjorde at bare grenser ble funnet, så området går fra 5-persentilen for nedre"
        " grense til 95-persentilen for øvre, og rommer minst denne andelen."
    ),
    "mean_fails": "Middelverdien av trekningene oppfyller ikke kravet, selv om punktverdien gjør det.",
    "beside_point": "Middelverdien er {mean}, mot punktverdien {point}.",
    "chance": "{name} oppfyller kravet i {percent} % av trekningene.",
    "chance_at_least": "Det er vist at {name} oppfyller kravet i {percent} % av trekningene.",
    "chance_interval": "95 %-intervallet for denne sannsynligheten er {low} % til {high} %.",
    "driven": "Av alle inndata bidrar {name} mest til spredningen, med {percent} % av den.",
    "partial": "Dette bygger på {done} av de {n} trekningene det ble bedt om.",
    "left_out": "{n} tall til står i JSON-utdataene.",
    "samples_axis": "Trekninger",
    "requirement": "Krav",
    "middle": "5 % til 95 %",
    "caption_histogram": "Spredningen i {n} {n:trekning|trekninger}.",
    "drivers_axis": "Andel av spredningen, %",
    "caption_drivers": "Inndataene som gir spredningen. Bedre data for den første ville redusert den mest.",
    "sil": "Minst SIL",
    "sil_chance": "Andel av trekningene, %",
    "term_spread": "Usikkerhet",
    "define_spread": (
        "I hver trekning trekkes alle usikre verdier én gang, og tallet regnes ut av dem slik "
        "punktverdien regnes ut av middelverdiene. Persentilene viser usikkerhet i dataene, ikke i "
        "modellen. Standardfeilen gjelder middelverdien, og minker med flere trekninger; det gjør "
        "ikke spredningen."
    ),
    "term_share": "Andel av spredningen",
    "define_share": (
        "Den delen av variansen i rangene til et tall som rangene til en inndataverdi forklarer: "
        "kvadratet av Spearmans korrelasjon. Andeler som kan skyldes tilfeldigheter alene, vises "
        "ikke."
    ),
}
