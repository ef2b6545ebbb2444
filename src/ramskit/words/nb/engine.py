PHRASES = {
    "certain": "TOPP-hendelsen er sikker: logikken og hushendelsene gir den uansett hva komponentene gjør.",
    "impossible": "TOPP-hendelsen er umulig: logikken og hushendelsene utelukker den.",
    "fails_unaided": (
        "TOPP-hendelsen inntreffer mens alle komponentene virker, så den eneste kuttmengden er tom."
    ),
    "bounds": "Den eksakte sannsynligheten kunne ikke finnes innenfor {limit}, så svaret er to grenser.",
    "unfinished": "Ikke ferdig innenfor {limit}: {parts}.",
    "time_limit": "tidsgrensen (--time-limit)",
    "memory_limit": "minnegrensen (--memory-limit)",
    "no_answer": "Det ble ikke funnet noe svar, ikke engang grenser, innenfor {limit}.",
    "raise_limit": "Øk grensen.",
    "working": "{name}: {part}",
    "bounds_so_far": "Mellom {low} og {high} så langt",
    "sampled": (
        "Testene faller på for mange ulike tidspunkter til at alle kan følges, så hvert gjennomsnitt er "
        "tilnærmet: det er tatt over {moments} tidspunkter i løpet av {hours} timer. Intervaller som går opp "
        "i hverandre, gjør det eksakt."
    ),
    "diagram": "beslutningsdiagrammet",
    "cut_sets": "kuttmengdene",
    "path_sets": "stimengdene",
    "importance": "betydningsmålene",
    "reliability": "påliteligheten",
    "mttf": "midlere tid til første svikt",
    "curves": "kurvene over tid",
    "rare_event": "summen av kuttmengdene",
    "min_cut_upper_bound": "øvre grense fra kuttmengdene",
    "min_path_lower_bound": "nedre grense fra stimengdene",
    "not_in_study": "Studien har ingenting å analysere som heter {name}.",
}
