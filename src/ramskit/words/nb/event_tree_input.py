PHRASES = {
    "unnamed": "Hendelsestreet har ikke noe navn.",
    "fix_unnamed": "Sett en linje som 'brann:' over det, og rykk inn resten under den.",
    "missing": "{keys} mangler her.",
    "no_end": "En gren må føre til navnet på et utfall, eller til en ny forgrening.",
    "two_kinds": "Denne forgreningen blander nøklene til to typer forgrening.",
    "fix_two_kinds": "Skriv enten 'barrier', 'works' og 'fails', eller 'fork' og 'branches'.",
    "barrier_kind": "En barriere trenger enten 'failure_probability' eller 'system', og ikke begge.",
    "no_label": "En barriere som bare er en sannsynlighet, trenger en 'label' å kjennes på.",
    "sum": "Grenene i '{name}' har sum {sum}, ikke 1.",
    "fix_sum": "Hvert tilfelle trenger nøyaktig én gren. En tredjedel kan skrives som 1/3.",
    "unknown_outcome": "Utfallet '{name}' er ikke definert.",
    "fix_outcome": "Legg det til under 'outcomes'.",
    "unknown_barrier": "Barrieren '{name}' er ikke en komponent, et system eller en sikkerhetsfunksjon.",
    "fix_barrier": "Definer den, eller skriv {{label: Mannskapet slokker, failure_probability: 0.1}}.",
    "unknown_initiator": (
        "Den initierende hendelsen '{name}' er ikke en komponent, et feiltre eller et blokkdiagram."
    ),
    "fix_initiator": "Definer den, eller skriv {{label: Brann bryter ut, frequency: 0.1 /year}}.",
    "no_rates": "'{name}' starter hendelsestreet, men har ingen frekvens, siden ingenting i den har en rate.",
    "negation": "'{name}' starter hendelsestreet, men har ingen sviktfrekvens, siden den negerer {names}.",
    "expression": (
        "'{name}' starter hendelsestreet, men har ingen sviktfrekvens, siden uttrykk i tid bare gir "
        "sannsynligheten for {names}."
    ),
    "fix_no_frequency": (
        "Et initierende system trenger 'rate', 'mttf' eller 'life' på komponentene som utløser det, og ingen "
        "negasjon. Eller gi den initierende hendelsen en 'frequency'."
    ),
    "unreached": "Ingen gren fører til {names}.",
    "no_loss": "Det er ikke oppgitt tap for {names}, så forventet tap regner {names:det|dem} som 0.",
    "no_frequency": (
        "Det finnes tap, men ikke noe forventet tap, siden den initierende hendelsen ikke har frekvens."
    ),
    "value_at_time": "Ved {hours} t har dette uttrykket verdien {value}, som ikke er mulig her.",
    "choice_in_time": (
        "En 'if' i dette hendelsestreet avhenger av tiden og ble avgjort ved oppdragstiden, så treet gjelder "
        "bare ved {hours} t."
    ),
    "fix_choice_in_time": "Utelat --time, eller sett 'mission_time' i en studiefil ved siden av modellen.",
    "bow_tie": "Open-PSA kan ikke ha et system som initierende hendelse, og det trengs i {names}.",
    "shape": (
        "Hendelsestrær kan bare skrives til {target} når hver sti ender i et utfall, hver forgrening er "
        "enten én formel og negasjonen av den eller tall med sum 1, og ingen hushendelser er satt: {names}."
    ),
    "too_large": "Skrevet helt ut, med delte grener gjentatt, er disse hendelsestrærne for store: {names}.",
    "plain_branches": (
        "De navngitte og usikre sannsynlighetene i disse forgreningene ble til rene tall: {names}."
    ),
    "new_events": (
        "Tall på grener ble til basishendelser, siden SCRAM ikke kan blande dem med formler: {names}."
    ),
    "new_trees": "Barrierer som var porter eller formler, ble til egne feiltrær: {names}.",
    "decided": "En 'if' som avhenger av tiden, ble avgjort ved {hours} t i {names}.",
}
