PHRASES = {
    "invalid": "Dette er ikke velformet XML ({detail}).",
    "too_deep": "Elementene er nøstet for dypt til å kunne leses.",
    "root": "Dette er ikke en Open-PSA-modell: den begynner med <{tag}>, ikke med <opsa-mef>.",
    "entities": "Filen har egne XML-entiteter, og de leses ikke.",
    "fix_entities": "Skriv ut teksten der de brukes.",
    "unsupported": "Denne versjonen av ramskit leser ikke <{tag}> her.",
    "attribute": 'Denne versjonen av ramskit leser ikke {name}="{value}" på <{tag}>.',
    "dialect": (
        'Attributtet {name}="{value}" ser ut til å endre logikken i verktøyet som skrev det. Skriv '
        "logikken som en formel, og fjern attributtet."
    ),
    "no_attribute": "<{tag}> trenger attributtet '{name}'.",
    "text": (
        "<{tag}> inneholder den løse teksten '{text}'. En verdi trenger et element, som <float> eller"
        " <constant>."
    ),
    "number": "'{text}' er ikke et tall.",
    "truth": "'{text}' er verken true eller false.",
    "whole": "{name} i <{tag}>, '{text}', er ikke et heltall.",
    "one_child": "<{tag}> må inneholde nøyaktig én verdi eller formel, og har her {n}.",
    "fix_private": "Navnet er privat; utenfor beholderen skriver du '{path}'.",
    "fix_unknown": "Definer det, eller oppgi også filen som definerer det.",
    "refused_substitution": "Substitusjoner (<{tag}>) støttes ikke. Skriv regelen inn i portene.",
    "refused_alignment": (
        "Driftskonfigurasjoner (<{tag}>) støttes ikke. Analyser hver fase som en egen modell."
    ),
    "refused_extern": (
        "Eksterne biblioteker og funksjoner (<{tag}>) lastes aldri. Skriv verdien som et uttrykk."
    ),
    "refused_include": "<{tag}> følges aldri. Fjern elementet, og oppgi alle filene sammen.",
    "refused_set": "<{tag}> støttes ikke: på en sti kan bare en hushendelse settes.",
    "refused_group": "Konsekvenser og grupper av initierende hendelser (<{tag}>) støttes ikke.",
    "one_formula": "En port trenger nøyaktig én formel, og denne har {n}.",
    "arguments": "<{tag}> har {n} {n:argument|argumenter}, men tar {wanted}.",
    "one_or_more": "1 eller flere",
    "cardinality": "min, {least}, er over max, {most}.",
    "pairs": (
        "En <switch> har <case>-par og så en standardverdi, og et <histogram> har nedre grense og så "
        "<bin>-par. <{tag}> passer ikke med det her."
    ),
    "above_one": "Verdien {value} er over 1, og er derfor ikke en sannsynlighet.",
    "below_zero": "Verdien {value} er under 0.",
    "domain": "<{tag}> har ingen endelig verdi for {values}.",
    "takes_mod": "Den tar to heltall, der det andre ikke er 0.",
    "takes_exponential": "Den tar en rate og en tid, ingen av dem under 0.",
    "takes_glm": (
        "Den tar en sannsynlighet, en sviktrate, en reparasjonsrate og en tid, ingen av dem under 0."
    ),
    "takes_weibull": "Den tar en skala og en form over 0, og en forskyvning og en tid som ikke er under 0.",
    "takes_periodic_test": (
        "Ingen argumenter kan være under 0 og ingen sannsynlighet over 1, og intervallet må være over"
        " 0 og ikke kortere enn testen."
    ),
    "takes_uniform": "Den tar nedre grense og så øvre.",
    "takes_normal": "Den tar en middelverdi, og et standardavvik som ikke er under 0.",
    "takes_lognormal": (
        "Den tar en middelverdi over 0, en feilfaktor på minst 1 og et nivå mellom 0 og 1; eller μ og σ."
    ),
    "takes_gamma": "Den tar en form og en skala, begge over 0.",
    "takes_beta": "Den tar to formparametere, begge over 0.",
    "takes_histogram": "Grensene må stige, og vektene må være 0 eller mer, og ikke alle 0.",
    "unit": "'{unit}' er ikke en enhet her. Enhetene er {units}.",
    "two_units": "'{name}' brukes i {here}, men er definert i {there}.",
    "mixed_units": (
        "Argumentene til <{tag}> har ulike tidsenheter. Noen verktøy regner dem om og andre ikke, så "
        "dette kan leses på to måter."
    ),
    "fix_mixed_units": "Oppgi rater i hours-1 og tider i hours.",
    "test_outside": (
        "Denne verdien tester en hendelse i et hendelsestre, og det kan bare en instruksjon på en sti gjøre."
    ),
    "ccf_model": "'{model}' er ikke en fellesfeilmodell. Modellene er {models}.",
    "ccf_parts": "En fellesfeilgruppe trenger minst to medlemmer, én fordeling og faktorer.",
    "ccf_levels": "Nivåene til faktorene må starte på {lowest}, øke med én og ikke gå over {size}.",
    "ccf_beta_level": "En betafaktorgruppe har én faktor, med antall medlemmer, {size}, som nivå.",
    "ccf_phi": "Phi-faktorene må ha sum 1, men har sum {total}.",
    "ccf_alpha": "Alle alfafaktorene er 0.",
    "ccf_size": (
        "Denne gruppen ville gitt {n} hendelser, og grensen er {most}. Oppgi faktorer for færre nivåer."
    ),
    "member_kind": "'{name}' er ikke en basishendelse, og kan derfor ikke være medlem.",
    "member_twice": "'{name}' er medlem to ganger, av denne gruppen eller av to grupper.",
    "member_value": "'{name}' har selv sannsynligheten {own}, men får {total} fra denne gruppen.",
    "initial_state": "Et hendelsestre trenger nøyaktig én <initial-state>, og dette har {n}.",
    "branch_end": "<{tag}> må slutte med én <fork>, <sequence> eller <branch>, etter instruksjonene.",
    "paths": "En forgrening trenger minst én sti, hver med sin egen tilstand.",
    "not_a_house_event": "'{name}' er ikke en hushendelse.",
    "tree_loop": "'{name}' fører tilbake til seg selv, så stien slutter aldri.",
    "link": "En kobling til et hendelsestre kan bare stå i en sekvens, og bare én gang.",
    "tree_size": "Reglene, testene og hushendelsene i dette hendelsestreet gir for mange ulike stier.",
    "quirk_text": "Tekst mellom elementene hoppes over: {names}.",
    "quirk_attribute": (
        "{names:Attributtet|Attributtene} {names} på porter tolkes som {names:en merknad|merknader}, "
        "og endrer ingenting."
    ),
    "quirk_numeric": (
        "Formatet tillater ikke navn som begynner med et siffer. {names} leses slik {names:det|de} står."
    ),
    "quirk_kind": "{names} brukes som én type hendelse og er definert som en annen. Definisjonen gjelder.",
    "quirk_hidden": (
        "{names} kan bety flere ting her. Et navn søkes først i sin egen beholder, så blant de "
        "offentlige navnene, og så i beholderne rundt. Skriv hele stien for å være sikker."
    ),
    "quirk_unit": (
        "{names} er ikke i timer. Enheter regnes ikke om, så kontroller at uttrykkene tar hensyn til det."
    ),
    "quirk_lognormal": (
        "I {names} leses en lognormal-deviate med to argumenter som μ og σ. Hvis de er middelverdi og"
        " feilfaktor, legg til nivået, som 0.95."
    ),
    "quirk_histogram": (
        "I {names} leses hver klasse i et histogram som en øvre grense og en vekt, slik SCRAM gjør. I"
        " noen utgaver av standarden er det andre tallet selve verdien."
    ),
    "quirk_frequency": (
        "Frekvensen i {names} har ingen enhet, og leses som per år. Sannsynlighetene for sekvensene "
        "avhenger ikke av den."
    ),
    "quirk_no_tree": (
        "{names:Den initierende hendelsen|De initierende hendelsene} {names} har ikke noe hendelsestre."
    ),
    "quirk_no_initiator": (
        "Ingen initierende hendelse fører til {names}, så resultatene står under navnet på hendelsestreet."
    ),
    "quirk_test": "Ingen sti har {names}, så en test på det er alltid usann.",
}
