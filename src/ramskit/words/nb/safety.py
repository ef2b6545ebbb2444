PHRASES = {
    "title": "Sikkerhetsfunksjon {name}",
    "warn_undecided": "Det kan ikke vises at kravet er oppfylt, så --require regner det som ikke oppfylt.",
    "warn_no_down_time": (
        "Ingen mdt er oppgitt for {names}, så en utilsiktet utløsning av én venter aldri på en annen,"
        " og raten for utilsiktet utløsning blir for lav."
    ),
    "part_groups": "gruppenes andeler",
    "part_search": "søket etter lengste testintervall",
    "part_staggering": "de forskjøvne testene",
    "part_trials": "PFD ved andre testintervaller",
    "hours": "{hours} t",
    "in_days": "{hours} t ({n} døgn)",
    "in_months": "{hours} t ({n} {n:måned|måneder})",
    "in_years": "{hours} t ({n} år)",
    "every": "{names} med intervall {interval}",
    "need_pfd": "en PFD på høyst {pfd}",
    "need_sil": "SIL {sil}, en PFD under {pfd}",
    "is_exact": "{pfd}",
    "is_stretch": "{pfd}",
    "is_sample": "omtrent {pfd}",
    "is_bounds": "mellom {low} og {high}",
    "met": "Kravet er oppfylt: gjennomsnittlig PFD er {value}, og kravet er {need}.",
    "not_met": "Kravet er IKKE oppfylt: gjennomsnittlig PFD er {value}, og kravet er {need}.",
    "undecided": "Ingen konklusjon kan gis: gjennomsnittlig PFD er {value}, og kravet er {need}.",
    "no_requirement": "Gjennomsnittlig PFD er {value}. Det er ikke oppgitt noe krav.",
    "no_data": "PFD kan ikke beregnes, siden det mangler sviktdata for {names}.",
    "about_stretch": "Testene gjentar seg ikke i en kort syklus, så gjennomsnittet er tatt over {years} år.",
    "about_sample": (
        "Gjennomsnittet er tatt over et utvalg tidspunkter, og anslås å ligge mellom {low} og {high}."
    ),
    "about_bounds": "En begrensning hindret eksakt beregning, men grensene er garanterte.",
    "band": "Det er i området for SIL {sil}.",
    "band_at_least": "Det er i området for SIL {sil} eller bedre.",
    "band_none": "Det når ikke området for SIL 1.",
    "band_unknown": "Det kan ikke vises at det når området for SIL 1.",
    "caveat": (
        "SIL er her bare PFD-området, ved lav behovsrate. For å hevde et SIL må også standardens krav"
        " til arkitektur og systematisk integritet være oppfylt."
    ),
    "textbook_passes": "Lærebokas formel godkjenner denne funksjonen, men den oppfyller IKKE kravet.",
    "textbook_fails": "Lærebokas formel underkjenner denne funksjonen, men den oppfyller kravet.",
    "iec_fails": "Formelen i IEC 61508-6 gir {pfd}, som ikke oppfyller kravet.",
    "iec_passes": "Formelen i IEC 61508-6 gir {pfd}, som ville oppfylt kravet.",
    "iec_gap": "Den er en tilnærming, og konklusjonen følger tidsgjennomsnittet.",
    "both_figures": "Læreboka gir {textbook} og tidsgjennomsnittet er {value}, mens kravet er {need}.",
    "gap_optimistic": (
        "Læreboka midler hver komponent først. Men redundante komponenter som testes samtidig, er "
        "også dårligst samtidig, like før testen, så de svikter oftere sammen enn gjennomsnittene "
        "tilsier: λ²τ²/3 for et par, og ikke λ²τ²/4."
    ),
    "gap_staggered": (
        "Læreboka midler hver komponent først, og får derfor ikke med gevinsten av forskjøvne tester,"
        " der én kanal er nytestet mens en annen er på sitt dårligste."
    ),
    "gap_first_order": (
        "Lærebokas λτ/2 og λ MDT er de første leddene i en rekke, og overvurderer sannsynligheten for"
        " at en komponent er i feiltilstand."
    ),
    "gap_other": "Læreboka midler hver komponent først, og overser derfor hvordan de samvarierer over tid.",
    "method": "Metode",
    "pfd": "Midlere PFD",
    "sil": "SIL-område",
    "verdict": "Konklusjon",
    "passes": "oppfylt",
    "fails": "ikke oppfylt",
    "unproven": (
        "Det er ikke vist at kravet er oppfylt: formlene gir en gjennomsnittlig PFD på {value}, og "
        "kravet er {need}."
    ),
    "not_shown": "ikke vist",
    "too_close": "uavklart",
    "by_exact": "Eksakt tidsgjennomsnitt",
    "by_stretch": "Tidsgjennomsnitt",
    "by_sample": "Tidsgjennomsnitt fra utvalg",
    "by_bounds": "Øvre grense",
    "by_textbook": "Læreboka, λτ/2",
    "by_iec": "Formel i IEC 61508-6",
    "iec_negation": "Formelen i IEC 61508-6 gjelder ikke, siden logikken har negasjon.",
    "iec_not_voted": (
        "Formelen i IEC 61508-6 gjelder ikke, siden {names} ikke er en serie av voterte grupper."
    ),
    "iec_unlike": "Formelen i IEC 61508-6 gjelder ikke, siden kanalene i {names} ikke er like.",
    "iec_no_constant_rate": (
        "Formelen i IEC 61508-6 gjelder ikke, siden den krever konstant rate med test eller "
        "reparasjon for {names}."
    ),
    "iec_common_cause": (
        "Formelen i IEC 61508-6 gjelder ikke, siden en fellesfeil blant {names} ikke rammer hver "
        "kanal én gang."
    ),
    "iec_constant": "Formelen i IEC 61508-6 gjelder ikke, siden ingen komponent påvirker dette systemet.",
    "iec_no_data": "Formelen i IEC 61508-6 krever sviktdata for alle komponentene.",
    "longest": "Test {names} med et intervall på høyst {interval}.",
    "longest_detail": "Alle intervaller opp til dette oppfyller kravet.",
    "longest_peak": (
        "Alle intervaller opp til dette oppfyller kravet. Ved {peak} faller testene i takt med andre,"
        " og PFD hopper over kravet, selv om enkelte lengre intervaller kan holde."
    ),
    "longest_end": "Alle testintervaller for {names} opp til {interval} oppfyller kravet.",
    "longest_end_detail": "Søket stopper ved overhalingsintervallet, eller ellers ved 1000 år.",
    "longest_any": "Ethvert testintervall for {names} oppfyller kravet.",
    "longest_any_detail": "Det er oppfylt selv om {names:den|de} aldri testes.",
    "longest_none": "Ingen testintervaller for {names} er korte nok til å oppfylle kravet.",
    "longest_none_short": (
        "De korteste testintervallene for {names} oppfyller ikke kravet, så det oppgis ikke noe lengste."
    ),
    "floor": "Selv med test hver time er PFD {pfd}.",
    "in_the_way": "Dette står i veien: {groups}.",
    "group_with": "{names} med {pfd}",
    "present_passes": "Dagens testplan holder, men enkelte kortere intervaller gjør det ikke.",
    "textbook_longest": "Læreboka tillater {interval}.",
    "textbook_any": "Læreboka tillater ethvert intervall.",
    "textbook_none": "Læreboka tillater ingen intervaller.",
    "trap": "Læreboka ville godkjent et testintervall på {interval}, men det oppfyller IKKE kravet.",
    "trap_detail": "Der gir læreboka {textbook}, og tidsgjennomsnittet er {pfd}.",
    "trap_staggered": "Det holder bare med forskjøvne tester, som gir {pfd}.",
    "interval": "Testintervall",
    "intervals": "PFD ved andre testintervaller for {names}",
    "column_textbook": "Læreboka",
    "column_exact": "Tidsgjennomsnitt",
    "column_staggered": "Forskjøvet",
    "with_verdict": "{pfd} {verdict}",
    "first_test": "{name} ved {hours} t",
    "staggered": "Forskjøvne tester av {names} ville gitt {pfd}.",
    "staggered_met": "Forskjøvne tester av {names} ville gitt {pfd}, som oppfyller kravet.",
    "staggered_not_met": "Forskjøvne tester av {names} ville gitt {pfd}, som fortsatt ikke oppfyller kravet.",
    "staggered_no_gain": "Det er ingenting å vinne på å spre testene av {names} jevnt: det gir {pfd}.",
    "staggered_longest": "Lengste intervall ville da vært {interval}.",
    "staggered_firsts": "De første testene ville vært: {firsts}.",
    "trips": "Den løser ut uten behov omtrent {rate} ganger i året, eller én gang på {years} år.",
    "trips_never": "Med de oppgitte ratene løser den aldri ut uten behov.",
    "trips_left_out": "Tallet tar ikke med {names}, som mangler spurious_rate.",
    "trips_unknown": (
        "Raten for utilsiktet utløsning oppgis ikke, siden logikken har negasjon eller bruker en "
        "komponent to ganger."
    ),
    "trade": "Sikkerhet mot produksjon",
    "function": "Sikkerhetsfunksjon",
    "trips_a_year": "Utilsiktede utløsninger per år",
    "system": "System",
    "requirement": "Krav",
    "tests": "Tester",
    "heading_figures": "PFD etter tre metoder",
    "heading_groups": "Hva som bidrar til PFD",
    "heading_time": "PFD over tid",
    "heading_interval": "Hvor ofte det må testes",
    "heading_working": "Håndberegningen",
    "group": "Gruppe i serie",
    "voting": "Votering",
    "share": "Andel",
    "more_groups": "De {n} gruppene med minst andel er ikke vist.",
    "groups_note": (
        "MooN virker så lenge M av de N kanalene virker. Andelen regnes av summen av gruppenes gjennomsnitt."
    ),
    "axis_time": "Tid (t)",
    "axis_interval": "Testintervall for {names} (t)",
    "axis_pfd": "PFD",
    "line_now": "PFD(t)",
    "line_average": "Gjennomsnitt",
    "line_longest": "Lengste intervall",
    "saw_tooth": "PFD stiger mellom testene og faller ved hver test. Kravet gjelder gjennomsnittet.",
    "saw_tooth_part": "Første del av testsyklusen. Kravet gjelder gjennomsnittet over hele.",
    "interval_chart": "Gjennomsnittlig PFD mot testintervallet, når testene er i utakt med andre.",
    "define_exact": (
        "Systemets eksakte sannsynlighet for feiltilstand på hvert tidspunkt, midlet over en hel "
        "testsyklus. Konklusjonen og SIL-området følger denne."
    ),
    "define_textbook": (
        "Hver komponents λτ/2, med eventuelle ledd for reparasjon og dekningsgrad, satt inn i "
        "strukturfunksjonen. En tilnærming som kan slå ut begge veier."
    ),
    "define_iec": (
        "De forenklede formlene i tillegg B, summert over voterte grupper av like kanaler, med faste "
        "sannsynligheter lagt til. De forutsetter at λτ er liten og at kanalene testes samtidig."
    ),
    "term_longest": "Lengste testintervall",
    "define_longest": (
        "Det lengste felles intervallet for de justerte komponentene der alle kortere også holder, på"
        " 0,1 % nær."
    ),
    "term_trips": "Rate for utilsiktet utløsning",
    "define_trips": (
        "N λs (λs MDT)^(M-1) C(N-1, M-1) for en MooN-gruppe, summert over gruppene. En førsteordens "
        "tilnærming, uten fellesfeil."
    ),
    "step_components": "Lærebokas tall for hver komponent:",
    "step_structure": "Disse settes inn i strukturfunksjonen, én gruppe om gangen:",
    "step_exact": "Tidsgjennomsnittet bruker samme funksjon på hvert tidspunkt, og midler først etterpå:",
    "step_iec": "Etter IEC 61508-6 tillegg B:",
    "step_trips": "Utilsiktede utløsninger per time:",
    "step_verdict": "Konklusjonen:",
    "too_large": "Det er for mange komponenter til å skrive ut beregningen.",
    "by_diagram": "{names}: Q = {pfd}, fra beslutningsdiagrammet",
    "all_groups": "PFD = {formula} = {pfd}",
    "moments": "med {moments} tidspunkter mellom testene over {hours} t",
    "ratio": "{names}: {pfd}, som er {ratio} ganger lærebokas {textbook}",
    "unlike_trips": "{names}: {rate}, summert over kanalene",
    "per_year": "I alt {rate} per time, eller {yearly} per år",
}
