PHRASES = {
    "taken": "'{name}' som {role}",
    "reading": "Leste {taken}.",
    "reading_kept": "Leste {taken}. Beholdt {kept} uten rolle.",
    "no_header": (
        "Ingen tabell her har overskriftene til en FMECA, en FFA, en HAZOP eller en sikker jobbanalyse."
    ),
    "fix_no_header": 'Oppgi kolonnene, som med --column mode="Hva svikter" --column severity=D.',
    "column_twice": "Én kolonne har fått to roller.",
    "same_header": "Overskriften '{name}' står over kolonnene {letters}. Oppgi kolonnens nummer i stedet.",
    "norwegian_s": (
        "I et norsk skjema kan 'S' være sannsynlighet (forekomst) eller severity (alvorlighet), og de"
        " andre overskriftene avgjør ikke hvilken."
    ),
    "english_s": (
        "'S' ble lest som alvorlighet (severity), siden den står sammen med O og D. På norsk kan den "
        "også være sannsynlighet."
    ),
    "fix_norwegian_s": "Velg med --column occurrence={number} eller --column severity={number}.",
    "by_rpn": "'{name}' ble lest som {role}, siden RPN er produktet av den og de andre vurderingene.",
    "rpn_disagrees": (
        "I minst halvparten av radene er ikke RPN produktet av kolonnene som ble lest som vurderinger."
    ),
    "fix_columns": "Hvis en kolonne ble tolket feil, oppgi den riktige, som med --column detection=HEADER.",
    "another_table": (
        "Her starter en tabell med andre overskrifter. Radene ble lest etter disse, og står sammen "
        "med radene over."
    ),
    "other_table": "{rows:Rad|Radene} {rows} ble utelatt som en tabell av et annet slag ('{text}').",
    "left_out": "{rows:Rad|Radene} {rows} ble utelatt som merknad, sum eller bunntekst ('{text}').",
    "misaligned": (
        "{rows:Rad|Radene} {rows} står ikke på linje med overskriftene ('{text}' er i feil kolonne), "
        "så vurderingene ble ikke lest. Flytt cellene tilbake, og sett anførselstegn rundt tekst som "
        "inneholder skilletegnet. Hvis det er overskriften som er feil, oppgi --column ROLE=NUMBER."
    ),
    "as_above": (
        "Feltet {role} er tomt i {rows:rad|radene} {rows}, og ble lest som i raden over. Fyll det ut "
        "hvis det er feil."
    ),
    "date_read": (
        "Feltet {role} i {rows:rad|radene} {rows} er en dato ('{text}'), slik et regneark tolker "
        "2/10. Det ble lest som så mange av 10. Formater cellen som tekst og skriv verdien på nytt."
    ),
    "date_unread": (
        "Feltet {role} i {rows:rad|radene} {rows} er en dato ('{text}'), slik et regneark tolker "
        "2/10, og ble ikke lest. Formater cellen som tekst og skriv verdien på nytt."
    ),
    "one_in_ten": (
        "'{text}' i {rows:rad|radene} {rows} kan være verdien 1 eller en rate på én av ti, og ble "
        "ikke lest. Skriv bare verdien, eller oppgi --column rate=HEADER."
    ),
    "decimal": (
        "Feltet {role} i {rows:rad|radene} {rows} kan leses på to måter ('{text}'), og ble ikke lest."
        " Oppgi --decimal point eller --decimal comma."
    ),
    "unread": (
        "Feltet {role} i {rows:rad|radene} {rows} kan ikke leses ('{text}'). Skriv et tall, med "
        "eventuell enhet, eller oppgi --column {role}=none."
    ),
    "not_an_answer": (
        "Svaret på '{role}' i {rows:rad|radene} {rows} er verken ja eller nei ('{text}'), og ble "
        "stående åpent."
    ),
}
