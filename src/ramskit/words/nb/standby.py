PHRASES = {
    "one_unit": "En reservegruppe trenger en driftsenhet og minst én reserve.",
    "fix_one_unit": "Skriv driftsenheten først, som i {{standby: [DUTY, RESERVE]}}.",
    "twice": "{name} står to ganger, men kan ikke være sin egen reserve.",
    "fix_twice": "Gi hver enhet sitt eget navn.",
    "stray_switch": "'switch_failure' hører til en reservegruppe, og det er ikke denne blokken.",
    "fix_stray_switch": "Skriv den ved siden av 'standby', som i {{standby: [A, B], switch_failure: 5 %}}.",
    "unsolved": (
        "{name} får ingen tall fra 'analyse', siden reservegruppen ikke kan løses som en Markov-kjede. {why}"
    ),
    "fix_unsolved": (
        "Bruk 'ramskit simulate', eller skriv 'parallel' for reserver som går hele tiden og ikke "
        "trenger omkobling."
    ),
    "warm": "Reservene kan svikte mens de hviler.",
    "stray_dormancy": "'dormancy' hører til en reservegruppe, og det er ikke denne blokken.",
    "fix_stray_dormancy": "Skriv den ved siden av 'standby', som i {{standby: [A, B], dormancy: 10 %}}.",
    "shared": "{names} brukes også utenfor gruppen, eller i to av enhetene.",
    "kind": (
        "{names} mangler data, blir testet, eller har en levetid eller reparasjonstid som ikke er "
        "eksponentiell."
    ),
    "common_cause": "{name} er med i en fellesfeilgruppe.",
    "nested": "En enhet er mer enn en komponent eller en serie av komponenter.",
    "large": "Den har for mange enheter.",
    "no_figures": "Ingen tall: en reservegruppe kan ikke løses",
    "cell_unsolved": "ikke løst",
    "no_figures_why": "Advarselen sier hvorfor. Kuttmengdene gjelder, siden de bare bygger på logikken.",
    "one_event": (
        "{names} er {names:en reservegruppe, som|reservegrupper, som hver} teller som én hendelse i "
        "kuttmengdene, selv om det skal mer enn én svikt til."
    ),
    "model": "Kald reserve",
    "data": (
        "{units} etter tur; en omkobling svikter med sannsynlighet {switch}. Tallet for en enhet i "
        "denne tabellen er det den ville hatt om den gikk hele tiden."
    ),
    "term": "Kald reserve",
    "method": (
        "Én enhet er i drift, og reservene kan ikke svikte mens de hviler. Når den svikter, overtar "
        "den første enheten i listen som er i orden, med mindre omkoblingen svikter. Hver enhet har "
        "sin egen reparasjon. En reparert enhet starter straks hvis gruppen er nede, og hviler "
        "ellers. Gruppen løses som en Markov-kjede."
    ),
    "working": "Utregning: gruppen {name}",
    "working_alike": (
        "Enhetene går etter tur med samme rate λ. Gruppen virker så lenge det har vært færre enn {n} "
        "svikt og alle omkoblinger har virket, hver med sannsynlighet s."
    ),
    "working_two": (
        "Gruppen virker hvis driftsenheten holder, eller hvis den svikter, omkoblingen virker (s) og "
        "reserven holder resten av tiden."
    ),
    "working_mean": (
        "Hver enhet bidrar med sin midlere levetid, hvis alle omkoblingene før den har virket (s for hver)."
    ),
    "working_chain": "Gruppens tilstander, og ratene per time mellom dem:",
    "working_large": "Gruppens Markov-kjede har {n} tilstander, for mange til å vises.",
    "working_unsolved": "Ingen håndberegning vises, siden en reservegruppe ikke kan løses.",
    "runs": "{down} ({name} i drift)",
    "none_runs": "{down} (ingen i drift)",
}
