PHRASES = {
    "help": "Skriv en modell som studie (.yaml), i Open-PSA (.xml) eller i Galileo (.dft).",
    "help_output": "OUT er filen som skrives. Filendelsen bestemmer formatet.",
    "help_only": "Skriv bare dette treet eller diagrammet, med det som det trenger.",
    "written": "Skrev {path}.",
    "format": "En modell kan ikke skrives i dette formatet.",
    "fix_format": "La navnet slutte på .yaml for en studie, .xml for Open-PSA eller .dft for Galileo.",
    "no_such_system": "Det finnes ikke noe tre eller diagram som heter '{name}'.",
    "fix_names": "Studien har {names}.",
    "target_study": "en studiefil",
    "target_openpsa": "en Open-PSA-fil",
    "target_galileo": "en Galileo-fil",
    "unknown_section": "Studiens {names} kan ikke skrives til {target}.",
    "unknown_kind": "Data av typen {kind} kan ikke skrives til {target}: {names}.",
    "unknown_field": "'{field}' kan ikke skrives til {target}: {names}.",
    "event_trees": "Hendelsestrær kan ikke skrives til {target}: {names}.",
    "safety_functions": "Sikkerhetsfunksjoner og kravene til dem ble utelatt: {names}.",
    "fix_only": "--only NAME skriver ett feiltre eller blokkdiagram uten dem.",
    "never_fails": "Et nettverk som kobler 'in' rett til 'out', svikter aldri og gir ikke noe tre: {names}.",
    "no_system": (
        "En Galileo-fil trenger en TOPP-hendelse, men det finnes ikke noe feiltre eller blokkdiagram."
    ),
    "no_data": (
        "Galileo trenger en sannsynlighet eller en rate for hver hendelse, og det mangler for {names}."
    ),
    "gate_kind": "Galileo har ingen '{kind}'-port, som trengs i {names}.",
    "tests": "De periodiske testene av {names} kan ikke skrives til {target} uten at tallene endres.",
    "not_averaged": (
        "De periodiske testene av {names} ble skrevet, men en Open-PSA-modell regnes ved oppdragstiden. "
        "Sannsynligheten vil gjelde ett øyeblikk, og er ikke studiens gjennomsnitt over testene."
    ),
    "life_frozen": (
        "Levetidene til {names} ble erstattet av sannsynlighetene ved {hours} t, og gjelder bare da."
    ),
    "means_only": (
        "Levetidene og reparasjonstidene til {names} ble erstattet av middelverdiene, som gir samme "
        "stasjonære tilstand."
    ),
    "fitted": (
        "De tilpassede fordelingene for {names} ble skrevet med dagens verdier, og følger ikke lenger "
        "feltdataene."
    ),
    "delays": "Forsinkelsene for {names} ble lagt inn i midlere nedetid.",
    "renamed": "Navn som ikke er tillatt eller ikke er entydige i {target}, ble endret: {names}.",
    "description": "Det er ikke plass i {target} til {names}, som ble utelatt.",
    "idle_gates": "Porter som ikke fører til noen TOPP-hendelse, ble utelatt: {names}.",
    "attributes": "Open-PSA-attributter ble utelatt: {names}.",
    "unused_parameters": "Parametere som ingenting bruker, ble utelatt: {names}.",
    "unused_no_data": "Ubrukte komponenter uten data ble utelatt: {names}.",
    "diagram": "Blokkdiagrammer ble skrevet som de tilsvarende feiltrærne: {names}.",
    "groups": "Fellesfeilgrupper ble til egne hendelser, med de samme sannsynlighetene: {names}.",
    "parameters": "Parametere ble erstattet av verdiene sine: {names}.",
    "uncertainty": "Usikre verdier ble erstattet av middelverdiene i {names}.",
    "frozen": "Uttrykkene for {names} ble erstattet av verdiene ved {hours} t, og gjelder bare da.",
    "time_parameter": (
        "Open-PSA har ingen oppdragstid, så {hours} t ble skrevet som parameteren {names}. Endre den for å "
        "analysere et annet tidspunkt."
    ),
    "frequency": (
        "Open-PSA har ingen frekvens for en initierende hendelse, så utfallene i {names} beholder "
        "sannsynlighetene, men mister frekvensene."
    ),
    "loss": "Open-PSA har ikke tap for et utfall, så forventet tap for {names} er utelatt.",
    "open_ends": "Stier som ikke ender i noe utfall, fikk sekvensen {names}.",
    "other_tops": (
        "Galileo har én TOPP-hendelse, her {top}. Portene i {names} ble skrevet, men blir ikke rapportert. "
        "--only NAME velger en annen TOPP-hendelse."
    ),
    "comments": (
        "Galileo har verken tittel eller beskrivelser, så de ble skrevet som kommentarer, som ikke leses inn "
        "igjen."
    ),
    "no_mission_time": (
        "Galileo har ingen oppdragstid, så ratene for {names} ble erstattet av sannsynlighetene ved {hours} "
        "t. Ratene beholdes når oppdragstiden er 1 år."
    ),
    "steady_state": (
        "Statisk Galileo har ikke reparasjon, så ratene og nedetidene for {names} ble erstattet av "
        "utilgjengeligheten i stasjonær tilstand."
    ),
    "house_events": (
        "Galileo har ingen hushendelser, så sannsynligheten 0 eller 1 ble skrevet for {names}. De kommer nå "
        "med i kuttmengdene."
    ),
    "worksheets": "Skjemaer ble utelatt: {names}.",
    "function_diagrams": "Funksjonsdiagrammer ble utelatt: {names}.",
    "mort": "MORT-gjennomganger ble utelatt: {names}.",
    "risk_matrix": "Risikomatrisen og karakterskalaene ble utelatt.",
}
