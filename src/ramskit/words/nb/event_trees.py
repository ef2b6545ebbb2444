PHRASES = {
    "the_outcomes": "utfallene",
    "overlap": (
        "To grener av {barrier} fører til {outcome} og kan tas samtidig, og stiene blander formler med tall. "
        "Å legge dem sammen ville telle samme tilfelle to ganger."
    ),
    "overlap_fix": "La grenene utelukke hverandre: gi også suksessgrenen sin formel eller sitt tall.",
    "too_many_terms": "Stiene til {outcome} blander formler med tall på mer enn {n} ulike måter.",
    "free_path": (
        "Én sti til {outcome} har verken formel eller tall, så den regnes som sikker. Noen verktøy utelater "
        "en slik sti."
    ),
    "above_one": "Stiene til {outcome} har sum {value}, som er for mye for en sannsynlighet.",
    "title": "Hendelsestre {name}",
    "outcome": "Utfall",
    "description": "Beskrivelse",
    "paths": "Stier",
    "probability": "Sannsynlighet",
    "at_least": "Minst",
    "at_most": "Høyst",
    "a_year": "Per år",
    "a_year_at_most": "Per år, høyst",
    "loss": "Tap",
    "outcomes": "Utfall. Hver sannsynlighet er betinget på den initierende hendelsen.",
    "unlisted": "{n} mindre {n:sannsynlig|sannsynlige} utfall står i rapporten og i --json.",
    "initiator": "Den initierende hendelsen inntreffer {frequency} ganger i året.",
    "expected_loss": "Forventet tap er {loss} per år.",
    "expected_loss_bound": "Forventet tap er høyst {loss} per år.",
    "likeliest": "Det mest sannsynlige utfallet er {outcome}, med {probability} (eksakt).",
    "only": "Det eneste utfallet er {outcome}, med sannsynlighet {probability} (eksakt).",
    "impossible": "Ingen utfall kan inntreffe: alle har sannsynlighet 0.",
    "bounded": "{n} utfall har grenser i stedet for en eksakt sannsynlighet.",
    "no_data": "{n} utfall har ingen sannsynlighet, siden en komponent mangler data.",
    "total_below": "Utfallene har sum {total}, så treet utelater noen tilfeller.",
    "total_above": "Utfallene har sum {total}, så noen av dem overlapper.",
    "figure": (
        "Hver gren viser sannsynligheten gitt alt som kommer før den. Barrierer som deler en komponent, er "
        "avhengige, så den kan avvike fra barrierens egen sannsynlighet."
    ),
    "cut": "Treet er kuttet {n} {n:sted|steder} for å få plass i tegningen. Analysen dekker hele treet.",
    "unknown": "En gren uten tall mangler data, kan ikke nås, eller ble ikke løst i tide.",
    "initiating_event": "Initierende hendelse",
    "per_year": "{frequency} per år",
    "path_probability": "Stiens sannsynlighet",
    "goes_on": "Fortsetter, ikke tegnet",
    "no_outcome": "Uten utfall",
    "term": "Sannsynligheten for et utfall",
    "definition": (
        "Sannsynligheten for at en av stiene dit blir fulgt, gitt den initierende hendelsen. En sti er én "
        "boolsk funksjon, suksessgrenene medregnet, så det barrierene deler, teller én gang. Et tall på en "
        "gren er uavhengig av alt annet. En frekvens er frekvensen til den initierende hendelsen ganger "
        "denne sannsynligheten."
    ),
    "never_starts": "Det initierende systemet kan ikke svikte her, så ingen utfall inntreffer.",
    "initiator_system": (
        "Den initierende hendelsen er svikt i {name}, som inntreffer {frequency} ganger i året."
    ),
    "initiator_bound": (
        "Den initierende hendelsen er svikt i {name}, som inntreffer høyst {frequency} ganger i året."
    ),
    "at_time": "Tallene gjelder ved {hours} t fra ny.",
    "averaged": "Hver sti er midlet som en helhet over {hours} t av testplanen.",
    "textbook": "Læreboka",
    "outcomes_textbook": (
        "Utfall. Hver sannsynlighet er betinget på den initierende hendelsen; læreboka multipliserer grenene "
        "som om de var uavhengige."
    ),
    "textbook_low": (
        "Å multiplisere grenene undervurderer {outcome}: {textbook}, mens den eksakte sannsynligheten er "
        "{exact}."
    ),
    "textbook_high": (
        "Å multiplisere grenene overvurderer {outcome}: {textbook}, mens den eksakte sannsynligheten er "
        "{exact}."
    ),
    "why_shared": "Barrierene er ikke uavhengige, siden de deler {names}.",
    "why_bow_tie": "Den initierende hendelsen og barrierene er ikke uavhengige, siden de deler {names}.",
    "why_tests": (
        "Testede komponenter svinger i takt med testene, så gjennomsnittet av et produkt er ikke produktet "
        "av gjennomsnittene."
    ),
    "why_repeated": "En sti spør om samme barriere mer enn én gang.",
    "textbook_loss": "Etter læreboka er forventet tap {loss} per år.",
    "barrier": "Barriere",
    "fork": "Forgrening",
    "always": "Hvis alltid",
    "if_perfect": "Hvis perfekt",
    "if_gone": "Hvis borte",
    "saves": "Den sparer",
    "could_save": "Mer å hente",
    "loss_a_year": "Forventet tap",
    "change": "Endring",
    "now": "Nå",
    "then": "Da",
    "worth": "Hva hver barriere er verdt: forventet tap per år når den er perfekt, og når den er borte.",
    "worth_forks": "Forventet tap per år hvis en forgrening alltid tok én gren.",
    "guards_a_year": "Hva hver barriere er verdt: utfallene som øker mest uten den, per år.",
    "guards_probability": (
        "Hva hver barriere er verdt: sannsynlighetene for utfallene som øker mest uten den."
    ),
    "guards_forks_a_year": "Utfallet som ville øke mest hvis en forgrening alltid tok én gren, per år.",
    "guards_forks_probability": (
        "Sannsynligheten for utfallet som ville øke mest hvis en forgrening alltid tok én gren."
    ),
    "worth_shared": (
        "En perfekt barriere tar alltid grenen der den virker, og en som er borte, grenen der den svikter. "
        "Det den deler ({names}), svikter som før i resten av treet, så perfekt betyr også uavhengig av det. "
        "Tallene for barrierene kan ikke legges sammen."
    ),
    "worth_time": "Hva barrierene er verdt, ble utelatt fordi tidsgrensen ble nådd.",
    "worth_memory": "Hva barrierene er verdt, ble utelatt fordi minnegrensen ble nådd.",
    "worth_too_many": "Hva barrierene er verdt, ble utelatt fordi treet har for mange forgreninger.",
    "more_rows": "{n} {n:rad|rader} til står i den fullstendige rapporten.",
    "cause": "Komponent",
    "cause_fails": "Svikter",
    "cause_starts": "Utløser den",
    "causes": "Hva som utløser den initierende hendelsen, og hva det fører til, per år.",
    "working": "Håndregningen",
    "too_large": "Treet er for stort til en lesbar håndregning.",
    "no_working": (
        "En håndregning trenger eksakte tall for hver gren, utfall med sum 1 og en kjøring uten "
        "--probability-only."
    ),
    "step_bow_tie": (
        "Den initierende hendelsen inntreffer når en komponent svikter mens den er kritisk. Hvert ledd er en "
        "komponents antall svikt per år ganger sannsynligheten for at den er kritisk når den svikter; for et "
        "utfall ganger sannsynligheten for at den er kritisk og stien følges når den har sviktet. Leddene "
        "gjelder {names}."
    ),
    "step_paths": (
        "Multipliser langs hver sti. Det eksakte tallet tar hver gren gitt alt som kommer før den. Læreboka "
        "tar hver barrieres egen sannsynlighet."
    ),
    "step_outcomes": (
        "Legg sammen stiene til hvert utfall. Frekvensen er denne summen ganger frekvensen til den "
        "initierende hendelsen."
    ),
    "step_loss": (
        "Forventet tap er frekvensen til den initierende hendelsen ganger summen av sannsynlighet ganger tap."
    ),
    "turn": "{barrier} ({state})",
    "route": "{route} → {outcome}",
    "line_exact": "eksakt: {terms} = {value}",
    "line_textbook": "læreboka: {terms} = {value}",
    "line_a_year": "{name}: {terms} = {value} per år",
    "expected": "Forventet tap",
    "with_perfect": "Med {barrier} perfekt",
    "with_gone": "Uten {barrier}",
    "term_bow_tie": "Frekvensen til et utfall i et sløyfediagram",
    "definition_bow_tie": (
        "Summen over komponentene i det initierende systemet av sviktfrekvensen w ganger sannsynligheten for "
        "at komponenten er kritisk og at stien følges når den har sviktet. Produktet dannes for hvert "
        "øyeblikk og midles så."
    ),
}
