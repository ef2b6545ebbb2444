PHRASES = {
    "file_or_rows": "Et skjema trenger enten 'file' eller 'rows'.",
    "only_for_file": "Dette gjelder bare et skjema i en fil.",
    "not_a_row": "Her skal det stå en rad i skjemaet.",
    "fix_row": (
        "Skriv hver rad som '- {{item: Pumpe, mode: Lekker, severity: 7, occurrence: 3, detection: 4}}'."
    ),
    "cell_twice": "Raden har '{name}' to ganger.",
    "cut_by_comma": "'{text}' har ingen verdi, så et komma har trolig delt teksten foran i to.",
    "fix_comma": "Sett anførselstegn rundt en tekst som inneholder komma.",
    "no_such_component": "Studien har ingen komponent som heter '{name}'.",
    "not_components": (
        "Disse er ikke komponenter i studien, så radene deres er ikke knyttet til noen beregning: {names}."
    ),
    "two_matrices": "Studien har allerede en risikomatrise, i en annen fil.",
    "bad_classes": "List to eller flere klasser, hver med sitt eget navn, fra den mildeste til den verste.",
    "classes_reversed": "Klassene står med den verste først. List dem fra den mildeste til den verste.",
    "bad_rates": "Oppgi {n} stigende {n:rate|rater}: der hver frekvensklasse etter den første begynner.",
    "cells_or_sums": "Matrisen har 'cells', så den kan ikke også fargelegges etter summer.",
    "needs_colours": (
        "En matrise som ikke er 5 ganger 5, trenger 'cells', eller både 'moderate_from' og 'high_from'."
    ),
    "bad_sums": (
        "'moderate_from' og 'high_from' ligger mellom 2 og {most}, og den første kan ikke være størst."
    ),
    "cell_rows": "Oppgi én rad for hver frekvensklasse: {names}.",
    "cell_row": "Oppgi {n} risikonivåer som aldri synker, fra den mildeste alvorligheten til den verste.",
    "bad_scale": "Oppgi {n} synkende tall over 0, fra karakter 1 til den verste karakteren.",
    "needs_limit": "En skala som ikke slutter på 10, trenger sin egen '{name}'.",
    "bad_limit": "Dette må ligge mellom 1 og {most}.",
    "not_in_tree": "'{mode}' er kritisk, men ingen feiltrær eller blokkdiagrammer inneholder {names}.",
    "fix_not_in_tree": "Legg den til i et tre, eller sjekk vurderingen i raden.",
    "untied": (
        "{n} {n:kritisk rad|kritiske rader} nevner ingen komponent, så det kan ikke vises at noe tre dekker "
        "{n:den|dem}: {rows}."
    ),
    "fix_untied": "Oppgi komponenten i en kolonne 'component', eller med 'columns: {{component: HEADER}}'.",
    "uncovered": "Ingen skjemarad dekker {names}, som er {n:en enkeltfeil|enkeltfeil} i {system}.",
    "fix_uncovered": "Legg til en rad med navnet under 'component'.",
    "title": "Skjema {name}",
    "beside": "Gruppens rangering ved siden av betydningen i {system}",
    "component": "Komponent",
    "row": "Rad",
    "mode": "Feilmode",
    "rating": "Gruppens vurdering",
    "rpn": "RPN {rpn}",
    "team_rank": "Gruppens rang",
    "criticality": "Kritisk betydning",
    "structural": "Strukturell betydning",
    "computed_rank": "Beregnet rang",
    "remark": "Merknad",
    "underrated": "vurdert for lavt?",
    "overrated": "vurdert for høyt?",
    "disagree": "Skjemaet {name} og beregningen av {system} stemmer ikke overens.",
    "disagree_underrated": "{names} betyr mer for systemet enn gruppens rangering sier.",
    "disagree_overrated": "{names} betyr mindre for systemet enn gruppens rangering sier.",
    "how_compared": (
        "Hver komponent står med sin verste rad, og betydningen omfatter fellesfeilene dens. De to er uenige "
        "om et par når gruppen rangerer den ene høyest og den andre har minst dobbelt så stor betydning. En "
        "rad kan med rette stå høyt for skade som dette systemet ikke modellerer."
    ),
    "beside_title": "Ved siden av beregningen",
    "named": "Skjema {name}: {text}",
    "more": "Ytterligere {n} står i rapporten (--report) og i JSON.",
    "risk_low": "lav risiko",
    "risk_moderate": "moderat risiko",
    "risk_high": "høy risiko",
    "fix_as_key": "{fix} Et skjema i en studie har {keys:nøkkelen|nøklene} {keys} til dette.",
    "too_small": "Dette må være minst {least}.",
    "bad_top": (
        "Den verste karakteren må ligge mellom 2 og {most}. For en lengre skala gir du skjemaet 'scale'."
    ),
    "findings_title": "Skjemaer og gjennomganger",
    "nearly_component": "'{name}' staves nesten som en komponent, men er ikke knyttet til den.",
}
