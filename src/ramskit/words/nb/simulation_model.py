PHRASES = {
    "too_small": "Dette må være minst {least}, men er {value}.",
    "fix_crews": "Utelat 'crews' for å få så mange reparasjonslag som trengs.",
    "minimal_unrepaired": "'repair_kind' sier hva en reparasjon gjør, men denne komponenten repareres ikke.",
    "fix_minimal_unrepaired": "Gi den 'mdt', 'repair_time' eller 'repair'.",
    "no_data": "{name} har ingen data, så {system} kan ikke simuleres.",
    "fix_no_data": "Gi den 'rate', 'mttf', 'life' eller 'probability'.",
    "expression": "Uttrykket for {name} sier ikke når den svikter og repareres, så den kan ikke simuleres.",
    "fix_expression": (
        "Bruk en konstant, eller exponential, Weibull, GLM eller periodic-test med 4 eller 5 "
        "argumenter, som funksjon av oppdragstiden."
    ),
    "resting_on_demand": (
        "{name} har både en rate og en sannsynlighet for svikt ved behov, og hviler i en reservegruppe."
    ),
    "fix_resting_on_demand": "Skriv den som to komponenter i serie.",
    "two_tasks": (
        "Vedlikeholdsplanen gir {name} to oppgaver av samme slag, og en simulering kan bare følge én."
    ),
    "fix_two_tasks": "Gi hver feilmode sin egen komponent.",
    "tested_member": "Vedlikeholdsplanen tester {names}, men ikke resten av fellesfeilgruppen {group}.",
    "fix_tested_member": "Gi alle medlemmene et 'test_interval'.",
    "never_repaired": (
        "{names} har planlagt utskifting, men ingen reparasjonstid. I simuleringen blir en svikt da "
        "aldri reparert, mens planen antar at den repareres straks."
    ),
    "no_task": (
        "{names} har ingen planlagt utskifting eller test. Simuleringen kjører {names:den|dem} til "
        "svikt, uten overvåking, og regner bare med den korrigerende kostnaden."
    ),
    "no_accidents": (
        "Den simulerte kostnaden tar ikke med ulykker ved behov som oppstår mens {names} er i feiltilstand."
    ),
    "counted_twice": (
        "Kostnaden ved svikt i {names} omfatter tapt produksjon, og 'down_time_cost' kan telle den en"
        " gang til."
    ),
    "crews_ignored": (
        "Tallene fra 'analyse' gir hver reparasjon et lag straks. Med bare {crews} reparasjonslag kan"
        " de være for optimistiske."
    ),
    "minimal_ignored": (
        "Tallene fra 'analyse' for komponenter og systemer antar at {names} er som {names:ny|nye} "
        "etter reparasjon, selv om reparasjonen er minimal. Der en enhet slites, er de for "
        "optimistiske."
    ),
    "fix_simulate": "Bruk simuleringen, som tar hensyn til dette: se 'ramskit simulate'.",
    "idealised": "Etter formlene er sannsynligheten for svikt {q}.",
    "without_crews": "Dette tar ikke med ventingen på reparasjonslag, som bare simuleringen følger.",
    "without_minimal_repair": "Dette tar ikke med at reparasjonen er minimal, noe bare en simulering følger.",
    "without_crews_minimal_repair": (
        "Dette tar ikke med ventingen på reparasjonslag, eller at reparasjonen er minimal. Bare "
        "simuleringen følger dette."
    ),
    "cell_crews": "reparasjonslag",
    "cell_minimal_repair": "minimal reparasjon",
    "cell_crews_minimal_repair": "lag, minimal reparasjon",
    "working": "Simulerer {name}: {runs} kjøringer",
    "term": "{term}, simulert",
    "no_time": "Dette ble ikke simulert, siden kjøringene ikke ville fått plass innenfor tidsgrensen.",
    "out_of_time": "Tidsgrensen stoppet simuleringen før den var ferdig.",
    "fix_no_limit": "Bruk 'ramskit simulate', som ikke har noen tidsgrense.",
    "standby_lost": "{target} har ikke reservegrupper, som {names} trenger.",
    "fix_standby_lost": "Skriv en studiefil, eller velg et annet system med --only.",
    "left_out": "{target} har ikke plass til delen 'simulation', så den er utelatt.",
    "minimal_lost": "{target} kan ikke uttrykke at reparasjonen av {names} er minimal.",
}
