PHRASES = {
    "tests_without_rate": "Et testintervall må stå sammen med 'rate', 'mttf' eller 'life'.",
    "without_tests": "'{name}' hører til en enhet som testes, og denne har ikke 'test_interval'.",
    "fix_without_tests": "Gi den et testintervall, eller fjern '{name}'.",
    "late_first_test": "Første test, ved {first} t, kommer etter testintervallet på {interval} t.",
    "fix_late_first_test": (
        "For å forskyve tester oppgir du en tid innenfor intervallet, for eksempel halvparten."
    ),
    "early_overhaul": (
        "Overhalingsintervallet på {overhaul} t er kortere enn testintervallet på {interval} t."
    ),
    "idle_overhaul": (
        "Overhalinger endrer ingenting her, for uten 'test_coverage' finner hver test alle feil."
    ),
    "no_overhaul": "Feil som testene overser, trenger et 'overhaul_interval' der de blir funnet.",
    "fix_no_overhaul": "Hvis de aldri blir funnet, oppgir du enhetens brukstid.",
    "coverage_without_mdt": "Feil som diagnostikken oppdager, trenger en nedetid.",
    "fix_mdt": "Oppgi 'mdt', tiden fra feilen oppdages til enheten virker igjen.",
    "tested_repair": "Reparasjonen etter en test tar en fast tid, og kan ikke ha en fordeling.",
    "fix_tested_repair": "Oppgi middelverdien som 'mdt'.",
    "ageing_and": "ramskit kan ikke løse '{name}' eksakt for en enhet som aldres.",
    "fix_ageing_and": "Oppgi en konstant 'rate', eller gjør hver feilmode til en egen komponent, i serie.",
    "ageing_without_mttf": "'ageing' må stå sammen med 'mttf'.",
    "fix_ageing": "Skriv det som {{mttf: 5 years, ageing: medium}}, eller oppgi hele fordelingen som 'life'.",
    "no_family": "Fordelingen er ikke navngitt.",
    "wrong_form": "Disse verdiene bestemmer ikke fordelingen.",
    "fix_form": "Den tar {forms:dette settet|ett av disse settene} med nøkler: {forms}.",
    "mixture_list": "En blanding er en liste over delene.",
    "no_weight": "Denne delen av blandingen mangler 'weight'.",
    "fix_mixture": "Skriv hver del som {{weight: 0.1, weibull: {{shape: 0.8, scale: 500 h}}}}.",
    "fixed_life": "En levetid med fast lengde har ingen sviktrate.",
    "fix_fixed_life": "Oppgi en fordeling med litt spredning, for eksempel en smal normalfordeling.",
    "no_mean": "Middelverdien i denne fordelingen er ikke over 0.",
    "single_value": "Her trengs en fordeling, ikke en enkelt verdi.",
    "fix_single_life": (
        "Oppgi en middelverdi som 'mttf', eller skriv det som {{weibull: {{shape: 2, scale: 5 years}}}}."
    ),
    "fix_single_repair": "Oppgi en midlere tid som 'repair_time', eller en eksakt tid som {{fixed: 8 h}}.",
    "endless_mean": (
        "Middelverdien i denne fordelingen er uendelig eller for stor, så enheten har ingen stasjonær "
        "tilstand."
    ),
    "life_below_zero": "{percent} % av denne fordelingen ligger under 0, og regnes som sviktet fra start.",
    "repair_below_zero": "{percent} % av denne fordelingen ligger under 0, og regnes som reparert straks.",
    "much_below_zero": (
        "{percent} % av denne fordelingen ligger under 0, og det er for mye for en enhet som repareres."
    ),
    "fix_below_zero": "En lognormal- eller gammafordeling har ingenting under 0.",
    "error_factor": "Feilfaktoren er 95-persentilen delt på medianen, og må være over 1.",
    "empty_range": "Nedre ende må ligge under øvre ende.",
    "too_wide": "Ingen fordeling av denne typen har en slik spredning rundt denne middelverdien.",
    "beta_not_probability": (
        "En betafordeling ligger mellom 0 og 1, og passer bare for en sannsynlighet eller en andel."
    ),
    "mean_above_one": "Middelverdien til denne sannsynligheten er over 1.",
    "draws_below_zero": "Mer enn én av tusen trekninger av denne verdien ville bli under 0.",
    "must_be_certain": "Tidene for tester og overhalinger er valgt, og kan ikke være usikre.",
    "parameter_name": "Navnet '{name}' ville bli lest som et tall der det brukes.",
    "fix_parameter_name": "La det begynne med en bokstav.",
    "unknown_parameter": "'{name}' er verken et tall eller en parameter.",
    "fix_unknown_parameter": "Definer den under 'parameters', eller skriv et tall.",
    "two_dimensions": "Parameteren '{name}' brukes som {here} her, og som {there} et annet sted.",
    "a_duration": "en tid",
    "a_rate": "en rate",
    "a_probability": "en sannsynlighet",
    "a_number": "et rent tall",
    "unused_parameters": "Ingenting bruker {names:parameteren|parameterne} {names}.",
    "own_draws": "{names} har samme usikre '{name}', men får hver sin trekning.",
    "fix_own_draws": (
        "Kommer den fra de samme dataene, gir du den et navn under 'parameters', så de deler trekning."
    ),
    "unnamed_group": "'{name}' står der navnet på en gruppe skal stå.",
    "group_lacks": "Gruppen mangler {keys}.",
    "fix_group": "Skriv det som 'valves: {{members: [V1, V2], beta: 0.1}}'.",
    "few_members": "En fellesfeilgruppe trenger minst to medlemmer.",
    "not_a_member": "'{name}' er ikke en komponent.",
    "member_twice": "'{name}' står oppført to ganger.",
    "two_groups": "'{name}' er allerede medlem av gruppen '{other}'.",
    "fix_two_groups": "En komponent kan være med i én gruppe; modeller en årsak til som en egen komponent.",
    "member_kind": (
        "'{name}' er en hushendelse eller et uttrykk, og har ingen rate eller sannsynlighet å dele."
    ),
    "ageing_member": (
        "ramskit kan ikke løse fellesfeil eksakt for '{name}', der levetiden eller reparasjonstiden ikke er "
        "eksponentialfordelt."
    ),
    "fix_ageing_member": "Gi medlemmene 'rate' og 'mdt', eller modeller årsaken som en egen komponent.",
    "unlike_kinds": (
        "Medlemmene '{first}' og '{name}' er ulike: de svikter eller settes i stand på ulike måter."
    ),
    "unlike_values": "Medlemmene '{first}' og '{name}' er ulike: de skiller seg i {keys}.",
    "fix_unlike": (
        "Medlemmer kan bare skille seg i når de testes. Modeller ellers årsaken som en egen komponent."
    ),
    "idle_beta_detected": (
        "'beta_detected' endrer ingenting, siden medlemmene ikke har 'diagnostic_coverage'."
    ),
}
