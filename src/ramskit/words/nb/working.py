PHRASES = {
    "title": "Utregning",
    "too_large": "Denne modellen er for stor til at en utregning for hånd blir lesbar.",
    "gate_name": "G{n}",
    "path_name": "sti{n}",
    "not_failed": "ikke {name}",
    "expansion": "Utregning: fra toppen og ned til kuttmengdene",
    "too_many_rows": "Utviklingen har for mange rader til å være lesbar.",
    "start": (
        "Start med én rad som inneholder {name}, og erstatt én port om gangen. Hver rad, i "
        "krøllparenteser, er én måte systemet kan svikte på."
    ),
    "step": "{n}. {rule}",
    "or": "{name} er en ELLER-port (serie): én rad for hver av {inputs}.",
    "and": "{name} er en OG-port (parallell): {inputs} utvider raden.",
    "vote": "{name} svikter når minst {k} av {inputs} svikter, og gir én rad for hvert utvalg på {k}.",
    "not": "{name} svikter når {inputs} ikke gjør det (IKKE).",
    "xor": (
        "{name} svikter når et odde antall av {inputs} svikter (XOR), og gir én rad for hver slik tilstand."
    ),
    "network": (
        "{name} er et nettverk. Det svikter når alle de minimale stiene er brutt, så de utvider raden."
    ),
    "path": "{name} går gjennom {inputs}. Hver av dem kan bryte stien, så det blir én rad for hver.",
    "or_not": "{name} virker når alle av {inputs} virker, så de utvider raden.",
    "and_not": "{name} virker når minst én av {inputs} virker, og gir én rad for hver.",
    "vote_not": "{name} virker når minst {k} av {inputs} virker, og gir én rad for hvert utvalg på {k}.",
    "not_not": "{name} virker når {inputs} svikter.",
    "xor_not": "{name} virker når et like antall av {inputs} svikter, og gir én rad for hver slik tilstand.",
    "network_not": (
        "{name} er et nettverk. Det virker når minst én minimal sti virker, og gir én rad for hver."
    ),
    "path_not": "{name} virker når alle av {inputs} virker, så de utvider raden.",
    "reduce": (
        "Ingen porter er igjen. Slå sammen gjentakelser i hver rad, og stryk hver rad som inneholder "
        "hele en annen."
    ),
    "reduce_negation": (
        "En kuttmengde nevner bare feil, og alt annet antas å virke, så hvert «ikke» faller bort."
    ),
    "reduce_house": (
        "En hushendelse fjernes fra rader som stemmer med tilstanden dens, og utelukker de andre."
    ),
    "row": "Rad",
    "merged": "Sammenslått",
    "verdict": "Konklusjon",
    "row_minimal": "minimal",
    "row_repeat": "strøket: lik en rad over",
    "row_superset": "strøket: inneholder {smaller}",
    "row_house": "strøket: utelukket av {name}",
    "row_contradiction": "strøket: {name} både svikter og virker",
    "cut_sets": "{sets:Den minimale kuttmengden|De minimale kuttmengdene} er {sets}.",
    "no_cut_sets": "Ingen rader er igjen, så det finnes ingen kuttmengde.",
    "structure": "Utregning: strukturfunksjonen",
    "too_many_terms": "Ganget ut har strukturfunksjonen for mange ledd til å være lesbar.",
    "variables": "Hver x er 1 når komponenten virker, og 0 når den har sviktet:",
    "house_failed": "{name} er en hushendelse som har sviktet, og settes til 0.",
    "house_working": "{name} er en hushendelse som virker, og settes til 1.",
    "modules": (
        "φ sier det samme om en modul. En serie (ELLER-port) er produktet av delene, og en parallell "
        "(OG-port) er 1 − (1 − a)(1 − b). Modulene ganges ut etter tur, og den siste er systemet."
    ),
    "states": "En stor votering, eller en XOR-port, er summen over tilstandene der den virker.",
    "strike": "Stryk potensene, siden x² = x:",
    "strike_unseen": "Ganget ut blir det {n} ledd. Stryk potensene, siden x² = x:",
    "numbers": "Utregning: tallene",
    "components": "q er sannsynligheten for at en komponent er i feiltilstand, og p for at den virker.",
    "origin": "q kommer fra",
    "put_in": (
        "Når potensene er borte, kan hver x erstattes med sin p. Det gir h, sannsynligheten for at "
        "systemet virker:"
    ),
    "sum": (
        "Summen over de minimale kuttmengdene er tilnærmingen for sjeldne hendelser, som aldri er under Q0:"
    ),
    "sum_negation": (
        "Summen over de minimale kuttmengdene ser bort fra negasjonene, og er derfor bare en tilnærming:"
    ),
    "birnbaum": "Utregning: Birnbaums mål",
    "derivative": "Birnbaums mål er den deriverte av h med hensyn på komponentens p.",
    "derivative_no_data": (
        "Når hver x erstattes med p, sannsynligheten for at komponenten virker, gir "
        "strukturfunksjonen h, sannsynligheten for at systemet virker. Birnbaums mål er den deriverte"
        " av h. Sviktdata mangler, så alle p settes til 1/2, noe som gir den strukturelle "
        "betydningen."
    ),
}
