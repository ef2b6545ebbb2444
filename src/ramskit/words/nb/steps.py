PHRASES = {
    "probability_only": "Utelatt, siden det bare ble bedt om sannsynligheten.",
    "define_tree": "Trinn 1. TOPP-hendelsen",
    "define_diagram": "Trinn 1. Systemet",
    "what": "Hva",
    "where": "Hvor",
    "when": "Når",
    "excludes": "Utelatt",
    "not_stated": "Ikke oppgitt",
    "nothing_stated": (
        "Inndataene sier ikke hva svikten er, hvor og når den teller, eller hva som er utelatt."
    ),
    "no_single_failure": "Ingen enkeltfeil skal kunne gi systemsvikt",
    "build_tree": "Trinn 2. Feiltreet",
    "build_diagram": "Trinn 2. Blokkdiagrammet",
    "about_tree": (
        "Treet har {n} {n:basishendelse|basishendelser}. En som står i flere grener, telles én gang."
    ),
    "about_diagram": (
        "Systemet virker så lenge en vei av fungerende blokker går fra venstre til høyre. Det har {n}"
        " {n:komponent|komponenter}. En som er tegnet flere steder, telles én gang."
    ),
    "about_grouped_diagram": (
        "Systemet virker så lenge en vei av fungerende blokker går fra venstre til høyre. En "
        "komponent som er tegnet flere steder, telles én gang."
    ),
    "marked": "Enkeltfeil har tykk rød ramme.",
    "drawings_left_out": (
        "De {n} tegningene nærmest toppen er vist, og {rest} til er utelatt. Resultatene dekker hele "
        "modellen, og kommandoen ramskit draw tegner alt."
    ),
    "find": "Trinn 3. Minimale kuttmengder og stimengder",
    "about_cut_sets": (
        "En minimal kuttmengde er en gruppe komponenter som gir systemsvikt når alle svikter, og der "
        "ingen kan tas bort. Det finnes {n}."
    ),
    "about_path_sets": (
        "En minimal stimengde er en gruppe komponenter som holder systemet i gang så lenge alle "
        "virker, og der ingen kan tas bort. Det finnes {n}."
    ),
    "all_likeliest": "De mest sannsynlige først",
    "all_smallest": "De minste først",
    "some_likeliest": "De {n} mest sannsynlige",
    "some_smallest": "De {n} minste",
    "read": "Trinn 4. Svake punkter, etter stigende orden",
    "by_order": "Ordenen til en kuttmengde er antallet feil som skal til",
    "quantify": "Trinn 5. Kvantifisering",
    "figure": "Størrelse",
    "value": "Verdi",
    "standing": "Hva tallet er",
    "availability": "Sannsynlighet for å virke, 1 − Q0",
    "at_least": "Q0 er minst",
    "at_most": "Q0 er høyst",
    "is_idealised": "eksakt bare ved straks påbegynt reparasjon til som ny",
    "is_exact": "Eksakt",
    "is_sampled": "Tilnærmet: midlet over et utvalg tidspunkter",
    "is_lower": "Garantert nedre grense",
    "is_upper": "Garantert øvre grense",
    "is_above": "Håndformel; aldri under Q0",
    "is_below": "Håndformel; aldri over Q0",
    "is_no_bound": "Håndformel; ingen grense, siden modellen har negasjoner",
    "importance": "Hvilke komponenter som betyr mest",
    "axis_criticality": "Kritikalitet: andelen av Q0 som forsvinner hvis komponenten aldri svikter",
    "axis_structural": "Strukturell betydning: andelen tilstander der komponenten avgjør",
    "first_bars": "De {n} viktigste av {total} komponenter",
    "first_rows": "De {n} viktigste av {total} komponenter. --json gir alle.",
    "criticality": "Kritikalitet",
    "birnbaum": "Birnbaum",
    "fussell_vesely": "Fussell–Vesely",
    "raw": "RAW",
    "rrw": "RRW",
    "structural": "Strukturell",
    "means_criticality": (
        "Andelen av Q0 som forsvinner hvis komponenten aldri svikter: Birnbaum × q / Q0. Den viser "
        "hvor en forbedring lønner seg."
    ),
    "means_birnbaum": (
        "Q0 når komponenten har sviktet, minus Q0 når den virker: hvor følsomt systemet er for den."
    ),
    "means_fussell_vesely": (
        "Andelen av summen av kuttmengdene som kommer fra kuttmengder der komponenten inngår."
    ),
    "means_raw": "Risikoøkningsfaktor: hvor mange ganger større Q0 er mens komponenten er i feiltilstand.",
    "means_rrw": "Risikoreduksjonsfaktor: hvor mange ganger mindre Q0 er hvis komponenten aldri svikter.",
    "means_structural": "Birnbaums mål med alle q lik 1/2. Det bygger bare på strukturen.",
    "term_independence": "Forutsetning",
    "method_independence": (
        "Hver komponent enten virker eller har sviktet, uavhengig av de andre. En fellesfeil teller "
        "bare der modellen har den som hendelse."
    ),
    "term_repaired": "Komponent som repareres",
    "method_repaired": (
        "En svikt oppdages straks og repareres. I det lange løp er q = MDT / (MTTF + MDT), der MDT er"
        " midlere nedetid og MTTF midlere tid til svikt."
    ),
    "term_unrepaired": "Komponent som ikke repareres",
    "method_unrepaired": "q = 1 − exp(−λt), der λ er en konstant sviktrate og t er oppdragstiden.",
    "term_on_demand": "Fast sannsynlighet",
    "method_on_demand": "q brukes slik den er oppgitt.",
    "term_house": "Hushendelse",
    "method_house": "Tilstanden er kjent, så den settes inn først og står ikke i noen kuttmengde.",
    "term_probability": "Sannsynlighet for svikt, Q0",
    "method_probability": (
        "Eksakt, fra et binært beslutningsdiagram over hele logikken. Ingen kuttmengde er utelatt, og"
        " det er ikke brukt noen tilnærming for sjeldne hendelser."
    ),
    "term_bounds": "Grenser for Q0",
    "method_bounds": (
        "De eksakte sannsynlighetene for to enklere modeller, der den ene svikter bare når systemet "
        "gjør det, og den andre alltid når det gjør det. De er avrundet utover."
    ),
    "term_cut_sets": "Minimale kuttmengder",
    "method_cut_sets": (
        "Utledet av beslutningsdiagrammet. Antall og summer dekker alle, enten de er vist eller ikke."
        " Sannsynligheten for en kuttmengde er produktet av komponentenes q."
    ),
    "term_negation": "Negasjoner",
    "method_negation": (
        "En kuttmengde er da en minimal mengde feil som gir systemsvikt mens alt annet virker. Q0 "
        "bygger ikke på disse mengdene, og formlene som gjør det, er ikke grenser."
    ),
    "term_path_sets": "Minimale stimengder",
    "method_path_sets": (
        "Utledet på samme måte av logikken for at systemet virker. Sannsynligheten for at en hel "
        "stimengde virker, er produktet av komponentenes 1 − q."
    ),
    "term_rare_event": "Summen av kuttmengdene",
    "method_rare_event": "Summen av sannsynlighetene for de minimale kuttmengdene.",
    "term_upper": "Øvre grense fra kuttmengdene",
    "method_upper": "1 minus produktet, over de minimale kuttmengdene, av 1 minus mengdens sannsynlighet.",
    "term_lower": "Nedre grense fra stimengdene",
    "method_lower": (
        "Produktet, over de minimale stimengdene, av 1 minus sannsynligheten for at hele mengden virker."
    ),
    "term_importance": "Betydning",
    "method_importance": (
        "Fra eksakt Q0 med hver komponent etter tur sviktet og fungerende. Bare Fussell–Vesely bygger"
        " på summen av kuttmengdene."
    ),
}
