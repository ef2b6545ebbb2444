PHRASES = {
    "reading": "{units} {units:enhet|enheter}: {failures} svikt, {running} fortsatt i drift ({how}).",
    "reading_inspected": (
        "{units} {units:enhet|enheter}: {failures} svikt, hvorav {inspected} funnet ved inspeksjon, og "
        "{running} fortsatt i drift ({how})."
    ),
    "then": "{first}; {second}",
    "parts": "{parts}",
    "blank": "en tom celle",
    "times": "aldre i {name}",
    "all_failed": "aldre i {name}, alle regnet som svikt",
    "bounds": "aldre mellom {lower} og {upper}",
    "dates": "aldre fra {first} til {last}",
    "status_both": "i {name} betyr {failed} sviktet og {running} i drift",
    "status_failed": "i {name} betyr {failed} sviktet",
    "status_running": "i {name} betyr {running} i drift",
    "status_plain": "status i {name}",
    "role_failures": "svikt i {name}",
    "role_suspensions": "sensurerte i {name}",
    "role_count": "antall i {name}",
    "role_failure_count": "antall svikt i {name}",
    "role_suspension_count": "antall sensurerte i {name}",
    "role_entry": "alder ved observasjonsstart i {name}",
    "role_group": "grupper i {name}",
    "role_stress": "belastning i {name}",
    "unused": "{names} ikke brukt",
    "no_time": "Det er uklart hvilken kolonne som har aldrene. Tabellen har {names}.",
    "fix_no_time": (
        "Oppgi den med --column time=HEADER, eller oppgi begge kolonnene i et par: installed og removed, "
        "lower og upper, eller failures og suspensions."
    ),
    "fix_split": (
        "Oppgi --decimal comma hvis det er én kolonne med desimalkomma. Legg ellers til en overskrift, eller "
        "oppgi kolonnene, som med --column time=A."
    ),
    "time_and_bounds": "Tabellen har både en tid og grensene for et intervall.",
    "fix_time_and_bounds": "Velg med --column time=HEADER, eller med --column upper=HEADER.",
    "start": (
        "{name} kan være alderen ved siste inspeksjon, alderen ved observasjonsstart eller en måleravlesning."
    ),
    "fix_start": "Velg med --column lower={name}, entry={name} eller installed={name}.",
    "numbering": "{name} kan være antall enheter, men ser ut til å inneholde noe annet.",
    "tally": "{name} kan være en status, eller antall enheter som sviktet ved hver alder.",
    "fix_tally": "Velg med --column event={name} eller --column failure_count={name}.",
    "fix_numbering": "Velg med --column count={name} eller --column count=none.",
    "maybe_status": "{name} sier kanskje hvilke enheter som sviktet.",
    "fix_maybe_status": (
        "Oppgi --column event={name} hvis 1 eller ja betyr sviktet, --column censored={name} hvis det betyr "
        "fortsatt i drift, eller --column event=none hvis alle enhetene sviktet."
    ),
    "some_causes": "{name} nevner en svikt bare i noen rader, så de andre kan fortsatt være i drift.",
    "fix_some_causes": (
        "Oppgi i så fall --column event={name} og --failed VALUE for hver type svikt. Hvis alle enhetene "
        "sviktet, oppgir du --column event=none."
    ),
    "fix_status": "Velg én, som med --column event={name}.",
    "which_failed": (
        "{name} inneholder {values}, og programmer er uenige om hvilken av dem som betyr sviktet."
    ),
    "fix_which_failed": "Velg med --failed VALUE.",
    "unknown_status": "Det er uklart om '{text}' betyr sviktet eller fortsatt i drift.",
    "no_status": "Statusen mangler.",
    "fix_unknown_status": (
        "Rett den, eller oppgi --failed VALUE for hver verdi som betyr sviktet; alle andre betyr da fortsatt "
        "i drift."
    ),
    "no_such_status": "Ingen rad har '{text}' i {name}.",
    "values_are": "Kolonnen inneholder {values}.",
    "no_status_column": "Det er oppgitt en verdi som betyr sviktet, men ingen kolonne har status.",
    "fix_no_status_column": "Oppgi den med --column event=HEADER.",
    "dates_for_ages": "{name} inneholder datoer, men her trengs aldre.",
    "fix_dates_for_ages": (
        "Oppgi to kolonner med --column installed=HEADER og --column removed=HEADER. For datoene da ett "
        "system sviktet, bruker du 'ramskit trend'."
    ),
    "removed": "Ingenting sier om enhetene som ble tatt ut, hadde sviktet.",
    "fix_removed": (
        "Oppgi en status med --column event=HEADER, eller --column event=none hvis alle hadde sviktet."
    ),
    "end_unused": "Det er oppgitt en sluttdato, men tabellen har ingen installasjonsdatoer.",
    "tallies": "Det er uklart hvordan kolonnene med svikt og sensurerte hører sammen med de andre kolonnene.",
    "fix_tallies": "Oppgi rollene deres med --column, og sett andre til side med --column ROLE=none.",
    "units": "Aldrene har ulike enheter: {units}.",
    "bad_negative": "'{text}' er ikke en alder.",
    "fix_negative": "En alder er et endelig tall, 0 eller mer.",
    "bad_count": "'{text}' er ikke et antall enheter.",
    "fix_count": (
        "Skriv et heltall, 0 eller mer, eller oppgi --column count=none hvis kolonnen ikke er et antall."
    ),
    "bad_no_bound": "Raden har verken nedre eller øvre grense.",
    "fix_no_bound": "Fyll ut minst én.",
    "bad_reversed": "Øvre grense '{text}' ligger under den nedre.",
    "fix_reversed": "La den stå tom for en enhet som fortsatt er i drift.",
    "bad_one_bound": "Raden er merket som et intervall, men har bare én alder.",
    "fix_one_bound": "Oppgi begge, i kolonner som heter lower og upper.",
    "bad_late_entry": "Alderen ved observasjonsstart, '{text}', kommer etter slutten på denne levetiden.",
    "fix_late_entry": "Regn begge fra da enheten var ny.",
    "bad_no_end": "Enheten er ikke tatt ut, så alderen er ukjent.",
    "fix_no_end": "Fyll inn datoen du vet at den har gått fram til, eller oppgi den datoen med --end.",
    "bad_before_installed": "Levetiden slutter før enheten ble installert.",
    "fix_before_installed": "Sjekk begge datoene.",
    "group_case": "'{one}' og '{other}' skiller seg bare i store og små bokstaver, og telles som to grupper.",
    "sum": (
        "Den siste alderen er lik summen av de andre. Den ble lest som en levetid; slett den hvis den er en "
        "sum."
    ),
    "recurrent": (
        "Aldrene stiger innenfor hver {name}, slik sviktene i et reparert system gjør, men hver ble lest som "
        "levetiden til en ny enhet."
    ),
    "fix_recurrent": "Bruk 'ramskit trend' for systemer som repareres.",
}
