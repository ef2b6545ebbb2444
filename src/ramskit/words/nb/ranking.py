PHRASES = {
    "help": "Ranger og gjennomgå et skjema for FMECA, FFA, HAZOP eller sikker jobbanalyse.",
    "help_table": (
        "TABLE er en arbeidsbok, en csv-fil eller et Word-dokument. Filen blir bare lest, aldri endret."
    ),
    "help_kind": "Typen skjema, hvis overskriftene ikke avgjør det.",
    "help_frequency_1": "Hva klasse 1 betyr når frekvensene er nummerert: often eller improbable.",
    "help_severity_1": "Hva klasse 1 betyr når alvorligheten er nummerert: minimal eller catastrophic.",
    "help_scale": "Høyeste tallverdi eller klassenummer, som 5 eller 10, hvis overskriftene ikke sier det.",
    "help_high_rpn": "Laveste RPN der en rad ventes å ha et tiltak. Standard er 100.",
    "help_study": "En studie med risikomatrise og skalaer som erstatter standardvalgene.",
    "bad_whole": "'{text}' er ikke et heltall fra {least} til {most}.",
    "what_to_give": (
        "Oppgi stien til et skjema, eller radene som en liste av oppslag fra overskrift til celle."
    ),
    "numbered_frequency": (
        "Frekvensklassene er tall, og 1 kan bety ofte eller usannsynlig, så disse radene har ennå "
        "ingen risiko."
    ),
    "numbered_frequency_fix": (
        "Oppgi --frequency-1 often eller --frequency-1 improbable. I en studie står det under risk_matrix."
    ),
    "numbered_severity": (
        "Alvorlighetsklassene er tall, og 1 kan være mildest eller verst, så disse radene har ennå "
        "ingen risiko."
    ),
    "numbered_severity_fix": (
        "Oppgi --severity-1 minimal eller --severity-1 catastrophic. I en studie står det under risk_matrix."
    ),
    "severity_assumed": "Alvorlighetsklasse 1 ble tolket som den mildeste.",
    "severity_assumed_fix": "Bekreft det med --severity-1 minimal, eller oppgi --severity-1 catastrophic.",
    "against_sheet": "Skjemaet nummererer disse klassene motsatt av det du oppga. Ditt valg ble brukt.",
    "long_scale": (
        "Klassene går over {top}, og skjemaet sier ikke hvor langt, så disse radene har ennå ingen risiko."
    ),
    "long_scale_fix": "Oppgi høyeste klassenummer, som i --scale 10.",
    "short_scale": (
        "Ingen verdi er over 5, så skalaen kan slutte på 5 og ikke på {top}. RPN gjelder uansett, men"
        " radene har ennå ingen risiko, og høy risiko kan bli stående umerket."
    ),
    "short_scale_fix": "Oppgi --scale 5 eller --scale {top}.",
    "turned": "På denne skalaen er 1 verst. Verdiene ble snudd, så RPN avviker fra skjemaets egne.",
    "unknown_classes": "Klasser som '{text}' er ukjente, så radene får ingen risiko.",
    "unknown_classes_fix": (
        "Bruk {names}, eller navngi egne klasser under risk_matrix i en studie og oppgi --study."
    ),
    "small_rates": "Rater uten enhet ble tolket som per år, men noen er så små at de kan være per time.",
    "small_rates_fix": "Sett enheten i overskriften, som i 'Failure rate (per hour)'.",
    "unchecked": "RPN er rangert slik de er skrevet. De kunne ikke kontrolleres uten alle tre vurderingene.",
    "unchecked_fix": "Hvis skjemaet har vurderingene, oppgi kolonnene, som i --column detection=HEADER.",
    "no_owners": "Ingen kolonne sier hvem som er ansvarlig for tiltakene mot høy risiko.",
    "no_owners_fix": "Legg til en, eller oppgi den med --column owner=HEADER.",
    "wrong_rpn": "RPN er skrevet som {typed}, men vurderingene gir {rpn}.",
    "wrong_risk_low": "Risikoen er skrevet som '{typed}', men vurderingene gir lav.",
    "wrong_risk_moderate": "Risikoen er skrevet som '{typed}', men vurderingene gir moderat.",
    "wrong_risk_high": "Risikoen er skrevet som '{typed}', men vurderingene gir høy.",
    "off_scale": "'{text}' er ikke en verdi fra 1 til {top}, og gir derfor ingen RPN.",
    "off_scale_kept": "Verdien {text} er utenfor skalaen fra 1 til {top}. RPN bruker den slik den står.",
    "not_a_class": "'{text}' er ikke en av klassene {names}.",
    "not_a_level": "'{text}' er ikke L, M, H eller ingen.",
    "missing_severity": "Alvorlighet mangler.",
    "missing_occurrence": "Forekomst eller frekvens mangler.",
    "missing_detection": "Påvisbarhet mangler.",
    "missing_severity_after": "Alvorlighet etter tiltak mangler.",
    "missing_occurrence_after": "Forekomst eller frekvens etter tiltak mangler.",
    "missing_detection_after": "Påvisbarhet etter tiltak mangler.",
    "missing_criticality": "Ingen konsekvens er vurdert.",
    "duplicate": "Dette er et duplikat av rad {first}, med samme emne, årsak og effekt.",
    "no_action": "Denne høye risikoen har ikke noe tiltak.",
    "no_owner": "Tiltaket mot denne høye risikoen har ingen ansvarlig.",
    "note_rpn": (
        "RPN er alvorlighet × forekomst × påvisbarhet, regnet ut på nytt. En rad krever tiltak fra "
        "alvorlighet {severe}, fra RPN {high}, eller i en høy celle i matrisen."
    ),
    "note_folded": "I matrisen er verdiene 1 til {top} fordelt jevnt på de {n} klassene, med 1 som mildest.",
    "note_two_factors": "I dette skjemaet er RPN alvorlighet × forekomst, uten påvisbarhet.",
    "note_after_typed": (
        "Der en rad mangler vurderinger etter tiltak, står RPN etter tiltak slik den er skrevet."
    ),
    "note_after_kept": "En vurdering uten kolonne etter tiltak beholder verdien fra før.",
    "note_from_rates": (
        "Andeler som 1 av 400 ble gjort om til verdier etter skalaene. Mellom to trinn brukes det verste."
    ),
    "note_from_cpk": (
        "Manglende forekomst ble hentet fra Cpk etter skalaen. Mellom to trinn brukes det verste."
    ),
    "note_rates": "Ratene går opp én frekvensklasse ved {limits} per år.",
    "note_bare_rate": "En rate uten enhet, som 1/10, ble tolket som per år.",
    "note_criticality": (
        "Skjemaet har ingen kolonne for alvorlighet, så kritikaliteten ble brukt som alvorlighet."
    ),
    "note_lettered": "Med L, M og H som 1, 2 og 3 gir summen 2 L, 3 eller 4 gir M, og 5 eller 6 gir H.",
    "note_worst": "Kritikaliteten til en rad er den verste av konsekvensene.",
    "note_read_frequency": "Frekvensene ble lest slik: {pairs}.",
    "note_read_severity": "Alvorligheten ble lest slik: {pairs}.",
    "read_as": "'{text}' som {name}",
}
