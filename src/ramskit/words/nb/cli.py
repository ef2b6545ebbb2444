PHRASES = {
    "help": "Pålitelighet, tilgjengelighet, vedlikeholdsvennlighet og sikkerhet fra én studiefil.",
    "help_end": "Kom i gang: ramskit new study --lang nb, og så ramskit analyse studie.yaml --lang nb",
    "help_version": "Vis versjonen og kjernen som er i bruk.",
    "help_files": (
        "FILE er en studie (.yaml), Open-PSA (.xml) eller Galileo (.dft). Flere filer er én studie."
    ),
    "help_json": "Skriv ut JSON, for skript.",
    "help_analyse": "Beregn sannsynligheter, kuttmengder, stimengder og betydning.",
    "help_only": (
        "Analyser bare ett tre, diagram eller skjema, én sikkerhetsfunksjon eller én gjennomgang. Kan "
        "gjentas."
    ),
    "help_time": "Gi alle tall på dette tidspunktet fra ny, i timer eller som 3months.",
    "help_cut_sets": "Hvor mange kutt- og stimengder som listes, de mest sannsynlige først. Standard er 100.",
    "help_probability_only": "Utelat kuttmengder, stimengder og betydning.",
    "help_path_sets": "Finn stimengdene, uansett hvor mange de er.",
    "help_explain": "Vis håndregningen, trinn for trinn.",
    "help_report": "Skriv en rapport til denne filen: .html, .xlsx eller .docx.",
    "help_require": "Avslutt med status 1 hvis et krav i studien ikke er oppfylt.",
    "help_each": "Behandle hver fil som en egen studie, og fortsett forbi filer med feil.",
    "help_time_limit": "Hvor lenge det regnes på en studie, i sekunder eller som 5min. Standard er 60.",
    "help_memory_limit": "Minne til en studie, i megabyte eller som 4GB. Standard er 2GB.",
    "help_check": "List alle feil og advarsler, uten å regne.",
    "help_draw": "Tegn ett feiltre, blokkdiagram, hendelsestre, funksjonsdiagram eller MORT-tre som SVG.",
    "help_draw_only": "Treet eller diagrammet som skal tegnes. Standard er det første.",
    "help_draw_output": (
        "SVG-filen som skrives. Som standard får den navn etter studien, og erstatter ingen fil."
    ),
    "help_new": "Start en ny fil.",
    "help_new_study": "Skriv en kommentert studie å starte fra. Ingen fil blir overskrevet.",
    "help_new_output": "OUT er filen som skrives. Standard er study.yaml, eller eksempelets eget navn.",
    "help_new_example": "Kopier et eksempel som følger med, som pumping, i stedet for startfilen.",
    "version_compiled": "ramskit {version} (kompilert kjerne)",
    "version_python": "ramskit {version} (python-kjerne: samme svar, men treg på store modeller)",
    "checked": (
        "Ingen feil. Studien har {components} {components:komponent|komponenter}, {trees} "
        "{trees:feiltre|feiltrær} og {diagrams} {diagrams:blokkdiagram|blokkdiagrammer}."
    ),
    "checked_event_trees": (
        "Ingen feil. Studien har {components} {components:komponent|komponenter}, {trees} "
        "{trees:feiltre|feiltrær}, {diagrams} {diagrams:blokkdiagram|blokkdiagrammer} og {events} "
        "{events:hendelsestre|hendelsestrær}."
    ),
    "report_written": "Rapporten ligger i {path}",
    "drawn": "Tegningen av {name} ligger i {path}",
    "study_written": "Studien ligger i {path}. Neste steg: ramskit analyse {argument} --lang nb",
    "file_heading": "==> {path} <==",
    "warning": "advarsel: {problem}",
    "drew_first": "Studien har {count} trær og diagrammer, og det første, {name}, ble tegnet.",
    "drew_first_fix": "For å tegne et annet legger du til --only og navnet, som --only {other}.",
    "idle_option": "Dette har ingen virkning sammen med --probability-only.",
    "idle_explain": "JSON inneholder ikke håndregningen.",
    "idle_explain_fix": "Legg til --report for å få den i en rapport, eller utelat --json.",
    "nothing_required": "Ingenting av det som ble analysert, har et krav, så ingen krav kan brytes.",
    "nothing_required_fix": (
        "Legg til no_single_failure: true i et tre eller diagram, eller required_pfd i en sikkerhetsfunksjon."
    ),
    "schema_differs": "Denne filen avviker fra JSON-skjemaet i denne versjonen, og ble ikke endret.",
    "schema_differs_fix": (
        "Er det et gammelt JSON-skjema, sletter du det og kjører ramskit new study på nytt."
    ),
    "each_report": "Én rapport kan ikke romme flere atskilte studier.",
    "each_report_fix": "Utelat --each, eller kjør kommandoen én gang for hver fil.",
    "nothing_to_draw": "Studien har ikke noe feiltre eller blokkdiagram å tegne.",
    "exists": "Denne finnes allerede, og ble ikke endret.",
    "drawing_exists_fix": "Oppgi dette navnet etter -o for å erstatte filen, eller oppgi et annet navn.",
    "not_yaml": "Navnet på en studiefil slutter på .yaml.",
    "not_yaml_fix": "Prøv {name}.",
    "no_example": "Det finnes ikke noe eksempel som heter {name}.",
    "no_example_fix": "Eksemplene er {names}.",
    "out_of_memory": "Maskinen gikk tom for minne før det forelå et svar.",
    "system_error": "Operativsystemet meldte en feil: {reason}.",
    "reading": "Leser",
    "progress": "{seconds} s  {step}",
    "interrupted": "Avbrutt.",
    "no_drawing": "'{name}' har ingen tegning.",
    "no_drawing_fix": "Studien kan tegne {names}.",
    "checked_reviews": (
        "Den har også {sheets} {sheets:skjema|skjemaer}, {diagrams} "
        "{diagrams:funksjonsdiagram|funksjonsdiagrammer} og {reviews} "
        "{reviews:MORT-gjennomgang|MORT-gjennomganger}."
    ),
}
