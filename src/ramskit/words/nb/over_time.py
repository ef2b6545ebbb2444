PHRASES = {
    "title": "Over tid",
    "hours": "{hours} t",
    "hours_and_years": "{hours} t ({years} år)",
    "per_hour": "{rate} per time ({yearly} per år)",
    "approximately": "omtrent {value} (Veselys tilnærming)",
    "never": "∞: det svikter kanskje aldri",
    "frequency": "Sviktfrekvens, F0",
    "mean_up_time": "Midlere oppetid",
    "mean_down_time": "Midlere nedetid",
    "up_and_down": "Midlere oppe- og nedetid",
    "both_times": "{up} t og {down} t",
    "reliability": "Pålitelighet, R0({time} t)",
    "unreliability": "Upålitelighet, 1 − R0({time} t)",
    "mttf": "Midlere tid til første svikt",
    "column_f": "Svikt per time",
    "column_r": "Pålitelighet ved {time} t",
    "column_mttf": "Timer til første svikt",
    "is_no_repair": "Eksakt: ingen reparasjon kommer før første svikt",
    "is_markov": "Eksakt, fra Markov-kjeden",
    "is_vesely": "Veselys tilnærming",
    "not_stated": (
        "Påliteligheten oppgis ikke, siden et uttrykk i tiden ikke sier om hendelsen blir reparert."
    ),
    "negation": "Frekvens og pålitelighet oppgis ikke ved negasjon.",
    "lasts": "Det holder {time} t fra nytt uten svikt med sannsynlighet {value}.",
    "lasts_about": "Det holder {time} t fra nytt uten svikt med sannsynlighet omtrent {value}.",
    "first_failure": "Første svikt kommer i gjennomsnitt etter {mttf}.",
    "may_never": "Det svikter kanskje aldri, så midlere tid til første svikt er uendelig.",
    "stops": "I det lange løp svikter det {yearly} ganger i året, og er da nede i {down} t i gjennomsnitt.",
    "why_vesely": (
        "Ingen liten Markov-kjede rommer dette systemet, så tallet bygger på Veselys tilnærming. Den "
        "er god når svikt er sjeldne og raskt repareres, og ellers gjerne pessimistisk. 'ramskit "
        "simulate' anslår tallet uten denne tilnærmingen."
    ),
    "axis_time": "Timer fra nytt",
    "axis_probability": "Sannsynlighet for feiltilstand, Q0(t)",
    "axis_reliability": "Pålitelighet, R0(t)",
    "axis_hazard": "Sviktintensitet, per time",
    "long_run": "Langtidsmiddel",
    "horizon": "{time} t",
    "caption_probability": "Sannsynligheten for at systemet er i feiltilstand på hvert tidspunkt, fra nytt.",
    "caption_reliability": "Sannsynligheten for at systemet ennå ikke har sviktet.",
    "caption_hazard": "Sviktintensiteten til et system som ennå ikke har sviktet.",
    "caption_vesely": "{caption} Kurven er Veselys tilnærming.",
    "shape_constant": "Systemets sviktintensitet er konstant: det eldes ikke.",
    "shape_rising": "Systemets sviktintensitet er økende.",
    "shape_falling": "Systemets sviktintensitet er avtakende.",
    "shape_bathtub": (
        "Systemets sviktintensitet er en badekarkurve: den synker til {hazard} per time ved {time} t,"
        " og stiger så."
    ),
    "shape_humped": (
        "Systemets sviktintensitet har en topp: den stiger til {hazard} per time ved {time} t, og synker så."
    ),
    "shape_irregular": "Systemets sviktintensitet er uregelmessig: den har ingen av de vanlige formene.",
    "shape_saw_tooth": (
        "Systemets sviktintensitet er sagtannformet: den vokser mellom testene og faller etter dem."
    ),
    "class_IFR": "Levetiden er i klassen IFR (økende sviktintensitet).",
    "class_DFR": "Levetiden er i klassen DFR (avtakende sviktintensitet).",
    "class_IFRA": "Levetiden er i klassen IFRA (økende sviktintensitet i gjennomsnitt), men ikke IFR.",
    "class_DFRA": "Levetiden er i klassen DFRA (avtakende sviktintensitet i gjennomsnitt), men ikke DFR.",
    "class_none": "Levetiden er ikke i noen av klassene IFR, IFRA, DFR og DFRA.",
    "given_start": "Dette gjelder et system som virker ved start.",
    "term_frequency": "Frekvens",
    "method_frequency": (
        "Summen over komponentene av Birnbaums mål ganger komponentens egen sviktfrekvens. Midlere "
        "oppetid er (1 − Q0) / F0, og midlere nedetid er Q0 / F0."
    ),
    "term_no_repair": "Pålitelighet uten reparasjon",
    "method_no_repair": (
        "R0(t) = 1 − Q0(t), og midlere tid til svikt er integralet av den. Reparasjonen av en "
        "enkeltfeil kommer for sent til å telle."
    ),
    "term_markov": "Pålitelighet med reparasjon",
    "method_markov": (
        "Fra Markov-kjeden over tilstandene der systemet virker, regnet fra nytt. Tester "
        "tilbakestiller den, og faste sannsynligheter trekkes én gang ved start."
    ),
    "term_vesely": "Veselys tilnærming",
    "method_vesely": (
        "R0(t) ≈ (1 − Q0(0)) exp(−∫ F0 / (1 − Q0) dt), som ser bort fra om systemet har sviktet før."
    ),
    "working_frequency": "Utregning: frekvens og middeltider",
    "working_sum": (
        "En komponent gir systemsvikt når den svikter (w, per time) mens den er kritisk (Birnbaums I)."
    ),
    "working_averaged": (
        "Produktene er midlet over testene, så de er ikke helt lik midlere I ganger midlere w."
    ),
    "up": "MUT",
    "down": "MDT",
    "working_reliability": "Utregning: pålitelighet og tid til første svikt",
    "working_no_repair": (
        "Ingen reparasjon kommer før første svikt, så R0 er sannsynligheten for å virke uten reparasjon."
    ),
    "working_integral": "R0(t) er en sum av eksponentialledd, og hvert ledd c exp(−λt) har integralet c / λ.",
    "working_numeric": "Middelverdien er arealet under R0(t), funnet ved numerisk integrasjon.",
    "working_infinite": (
        "R0(t) går ikke mot 0, eller gjør det for sakte, så arealet under kurven er uendelig."
    ),
    "working_chain": (
        "Tilstandene der systemet virker, og ratene per time mellom dem. Midlere tid til svikt fra en"
        " tilstand er T = (1 + summen av hver rate ganger T for tilstanden den fører til) / summen av"
        " ratene."
    ),
    "working_tested_chain": (
        "Tilstandene der systemet virker, og ratene per time mellom dem. En test fører til tilstanden"
        " uten feilene den avdekker, eller til reparasjon av dem."
    ),
    "working_large_chain": (
        "Systemet virker i {n} tilstander i {chains} Markov-{chains:kjede|kjeder}, for mange til å vises."
    ),
    "working_solved": (
        "Kjedens ligninger dp/dt = p A løses fra nytt, og R0 er sannsynligheten for en tilstand der "
        "systemet virker."
    ),
    "working_shortcut": "Læreboka antar at sviktene kommer med konstant rate F0:",
    "working_vesely": "Ingen liten Markov-kjede rommer dette systemet, så Veselys tilnærming brukes.",
    "state": "Tilstand",
    "failed_in_it": "Sviktet",
    "start": "Ved start",
    "moves": "Rater til andre tilstander",
    "to_failure": "Rate til svikt",
    "mean_time": "T, timer",
    "nothing": "ingen",
    "in_repair": "{name} (under reparasjon)",
    "move": "{rate} til {state}",
}
