PHRASES = {
    "title": "Dette bør gjøres",
    "ranked": "{rank}. {text}",
    "order": "Krav kommer først, deretter risiko uten tiltak, besparelser, svake punkter og åpne spørsmål.",
    "nothing": "Resultatene gir ingenting å sette på denne listen. Det alene viser ikke at risikoen er "
    "akseptabel.",
    "left_out": "{n} {n:punkt|punkter} til av samme slag står i funnene.",
    # Requirements
    "test": "Test {names} med høyst {interval} mellom testene.",
    "stagger": "Forskyv testene av {names}.",
    "improve": "Forbedre sikkerhetsfunksjonen {name}.",
    "settle": "Finn ut om sikkerhetsfunksjonen {name} oppfyller kravet.",
    "missed": "Sikkerhetsfunksjonen {name} oppfyller ikke kravet: gjennomsnittlig PFD er {pfd}, og kravet er "
    "{need}.",
    "test_meets": "Dette intervallet oppfyller det.",
    "or_stagger": "Det gjør også dagens intervall, hvis testene av {names} forskyves.",
    "stagger_meets": "Det gir {pfd}, som oppfyller det.",
    "tests_fall_short": "Hyppigere tester av {names} er ikke nok.",
    "largest": "Den største delen av PFD kommer fra {names}.",
    "unsettled": "Analysen kan ikke vise at den gjør det. Kravet er {need}.",
    "remove_single": "Fjern enkeltfeilene i {name}.",
    "single_required": "Studien krever at det ikke finnes noen.",
    "replan": "Kort ned testintervallene i vedlikeholdsplanen.",
    # Worksheets
    "act": "Bestem et tiltak for {subjects}.",
    "no_action": "Skjemaet {name} mangler tiltak i {rows:rad|radene} {rows}, der vurderingen krever det.",
    "consequence": "Konsekvensen er «{text}».",
    "still_high": "Finn et ytterligere tiltak for {subjects}.",
    "still_high_why": "I skjemaet {name} er risikoen i {rows:rad|radene} {rows} fortsatt høy etter tiltak.",
    "quoted": "«{text}»",
    "correct": "Rett opp det MORT-gjennomgangen {name} fant mangelfullt.",
    # Maintenance
    "replacement": "Skift ut {item} med et intervall på {interval}.",
    "overhaul": "Overhal {item} med et intervall på {interval}.",
    "function_test": "Test {item} med et intervall på {interval}.",
    "periodic_monitoring": "Kontroller tilstanden til {item} med et intervall på {interval}.",
    "continuous_monitoring": "Overvåk {item} kontinuerlig.",
    "saves": "Dette sparer om lag {saving} i året mot å kjøre til svikt.",
    "saves_at_most": "Dette sparer høyst om lag {saving} i året mot å kjøre til svikt, hvis hver svikt "
    "oppdages i tide.",
    "by_age": "Intervallet regnes fra siste fornyelse.",
    # Weak points and open questions
    "single": "Vurder et vern mot {n:enkeltfeilen|enkeltfeilene} i {name}.",
    "single_why": "{n:Denne alene|Hver av disse} er nok til at systemet svikter: {names}.",
    "common_cause": "fellesfeilen i gruppen {name}",
    "answer": "Besvar de åpne vedlikeholdsspørsmålene for {names}.",
    "answer_why": "Planen viser hva hver av dem trenger for å få en oppgave, et intervall eller en kostnad.",
    "data": "Finn sviktdata for {names}.",
    "data_why": "Uten dem {systems:har|har} {systems} ingen sannsynlighet.",
    "deviations": "Gå gjennom {n} {n:avvik|avvik} som HAZOP-en {name} ikke har vurdert.",
    "mort_open": "Besvar {n} {n:åpent|åpne} spørsmål i MORT-gjennomgangen {name}.",
    # A study with many parts
    "in_short": "Dette er kortversjonen. --only NAVN viser én del i sin helhet, og --report FIL skriver alt.",
    "follows_plan": "Simuleringen følger vedlikeholdsplanen, og de andre tallene gjør det ikke.",
    "without_plan": "Trærne, diagrammene og sikkerhetsfunksjonene tar komponentene slik de er, uten "
    "planlagte utskiftinger og tester, så de to kan avvike.",
}
