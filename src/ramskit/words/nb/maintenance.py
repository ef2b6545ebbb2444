PHRASES = {
    "title": "Vedlikeholdsplan",
    "title_steps": "Vedlikehold: de ni trinnene i RCM",
    "item_title": "{name}: {task}",
    "task_continuous_monitoring": "Kontinuerlig overvåking",
    "task_periodic_monitoring": "Periodisk tilstandskontroll",
    "task_overhaul": "Overhaling",
    "task_replacement": "Utskifting",
    "task_function_test": "Funksjonstest",
    "task_none": "Kjøring til svikt",
    "task_open": "Uavklart",
    "months": "{n} {n:måned|måneder}",
    "weeks": "{n} {n:uke|uker}",
    "days": "{n} {n:dag|dager}",
    "total": "Planen koster {cost} per år, mot {idle} for kjøring til svikt.",
    "life_cycle": "Over {years} år, diskontert med {percent} %, blir det {cost} mot {idle}.",
    "life_cycle_default": (
        "Over standardperioden på {years} år, diskontert med {percent} %, blir det {cost} mot {idle}."
    ),
    "left_out": "Summene utelater {names}, der kostnadene ikke er kjent.",
    "no_items": "Ingen feilmode ble funnet å være vesentlig for vedlikeholdet.",
    "found_no_gain": "Ingen intervaller slår kjøring til svikt for {names}.",
    "found_unsafe": "Ingen testintervaller for {names} oppfyller sikkerhetskravet.",
    "found_open": "Det kan ennå ikke velges oppgave for {names}, siden noen spørsmål er åpne.",
    "why_open": "Åpne spørsmål gjør at disse er mulige: {tasks}.",
    "why_no_task": "Den gir ikke forvarsel, slites ikke ut, og en svikt merkes straks.",
    "why_continuous": "Den gir et forvarsel som kan overvåkes hele tiden.",
    "why_half_warning": "Den gir forvarsel, så den kontrolleres med halve varslingstiden som intervall.",
    "why_age": "Den slites ut uten forvarsel, og det koster minst å fornye den ved denne alderen.",
    "why_block": "Den slites ut uten forvarsel, og det koster minst å fornye den så ofte, uansett alder.",
    "why_minimal_repair": (
        "Den slites ut og er like gammel etter reparasjon, så det koster minst å fornye den så ofte."
    ),
    "why_test": "Feilen er skjult, og dette intervallet gir best balanse mellom tester og risiko.",
    "why_capped": (
        "Feilen er skjult. Kostnaden taler for et lengre intervall, men {function} tillater ikke mer."
    ),
    "why_cap_only": (
        "Feilen er skjult, og dette er det lengste {function} tillater. Kortere kan være billigere."
    ),
    "why_no_gain": "Ingen intervaller slår kjøring til svikt med disse kostnadene.",
    "why_unsafe": "Feilen er skjult, og ingen testintervaller lar {function} oppfylle kravet.",
    "why_not_searched": "Oppgaven følger av svarene, men det ble ikke søkt etter intervallet.",
    "why_lacking": "Oppgaven følger av svarene, men intervallet trenger mer data.",
    "note_monitoring": (
        "Kostnaden ved overvåking er en nedre grense: den antar at hver svikt fanges opp i tide."
    ),
    "note_overstated": (
        "Det oppgis ingen besparelse for {names}. Behovene er hyppige og avdekker også feil, noe kostnaden "
        "ved testing ikke tar hensyn til. Den kostnaden er en øvre grense."
    ),
    "note_minimal": (
        "Ved minimal reparasjon regnes besparelsen mot en reparasjon som gjør enheten som ny, og er derfor "
        "en nedre grense."
    ),
    "open": "Fortsatt uavklart",
    "waits_task": "Oppgaven",
    "waits_interval": "Intervallet",
    "waits_cost": "Kostnaden",
    "needs": "{needs}",
    "need_indicator": "svar på om den gir forvarsel (indicator)",
    "need_continuous": "svar på om et forvarsel kan overvåkes hele tiden (continuous)",
    "need_ageing": "en komponent med endelig midlere levetid, for å avgjøre om den slites ut",
    "need_overhaul": "svar på om den kan overhales (overhaul)",
    "need_hidden": "svar på om feilen er skjult (hidden)",
    "need_warning_time": "tiden fra forvarsel til svikt (warning_time)",
    "need_life": "en komponent med rate, mttf eller life",
    "need_corrective": "kostnaden ved en reparasjon (corrective)",
    "need_preventive": "kostnaden ved det planlagte arbeidet (preventive)",
    "need_inspection": "kostnaden ved én kontroll (inspection)",
    "need_monitoring_per_year": "den årlige kostnaden ved overvåking (monitoring_per_year)",
    "need_demand": "hvor ofte det er behov for den (demand)",
    "need_accident": "kostnaden ved svikt ved behov (safety, production eller damage)",
    "need_mdt": "komponentens nedetid (mdt)",
    "need_birnbaum": (
        "en sannsynlighet for hver konsekvens, siden det oppgitte systemet ikke gir Birnbaums mål for den"
    ),
    "warn_open": "Denne enheten trenger fortsatt {needs}.",
    "warn_open_rows": "Disse enhetene fra FMECA-en mangler fortsatt svar eller data: {names}.",
    "warn_hidden": (
        "Denne feilen er skjult, men kostnaden ved fornyelse antar at den merkes straks. Den virkelige "
        "kostnaden er høyere, og enheten trenger også en funksjonstest."
    ),
    "warn_demands": (
        "Det kommer omtrent {n} behov mellom to tester. De avdekker også feil, så kostnaden er overvurdert "
        "og besparelsen undervurdert."
    ),
    "warn_unsafe": "Ingen testintervaller lar {function} oppfylle kravet, så det er ikke planlagt noe.",
    "warn_unsettled": (
        "Hva {function} tillater, kunne ikke finnes, av mangel på data, tid eller minne, så det er ikke "
        "planlagt noe intervall."
    ),
    "warn_keep_tests": (
        "PFD for {functions} hviler på testene av {component}. De må fortsette ved siden av denne oppgaven."
    ),
    "warn_no_cap": (
        "{component} inngår i {functions}, men har ikke test_interval, så intervallet holdes ikke opp mot "
        "sikkerhetskravet."
    ),
    "warn_unclear": (
        "Feltdataene viser ikke at den slites ut: 95 %-intervallet for formen, {low} til {high}, inneholder "
        "1."
    ),
    "warn_shared": (
        "Flere enheter bruker hele sviktraten til {component}, så sviktene telles mer enn én gang. Gi hver "
        "feilmode sin egen komponent."
    ),
    "warn_broken": (
        "Med planens testintervaller, eksakte eller avrundede, er PFD {pfd}, som ikke oppfyller kravet."
    ),
    "warn_uncovered": "Ingen FMECA-rad og ingen vedlikeholdsenhet dekker denne kritiske funksjonsfeilen.",
    "fix_uncovered": "Gi radene i FMECA-en samme funksjon, enhet eller komponent som denne raden.",
    "warn_unrated": "Kritikaliteten i denne raden kunne ikke leses, så planen regner den som kritisk.",
    "step_1": "1. Forbered",
    "step_2": "2. Avgrens systemet",
    "step_3": "3. Analyser funksjonsfeilene",
    "step_4": "4. Velg enhetene som er vesentlige for vedlikeholdet",
    "step_5": "5. Samle data",
    "step_6": "6. Analyser feilmodene",
    "step_7": "7. Velg oppgaver",
    "step_8": "8. Fastsett intervaller",
    "step_9": "9. Hold planen oppdatert",
    "text_prepare": (
        "Planen dekker {n} {n:feilmode|feilmoder}. Den søker den laveste kostnaden i det lange løp som "
        "sikkerhetsfunksjonene tillater. Kostnadene er i studiens egen valuta."
    ),
    "text_bound": "Planen dekker {names}, og ingen andre komponenter.",
    "text_bound_none": "Ingen enhet viser til en komponent i studien.",
    "text_no_ffa": "Studien har ingen funksjonsfeilanalyse.",
    "text_no_critical": "Ingen funksjonsfeil har høy kritikalitet.",
    "text_critical": "Disse funksjonsfeilene er kritiske.",
    "text_passed_over": "{n} {n:annen rad|andre rader} i FMECA-en ble ikke funnet {n:vesentlig|vesentlige}.",
    "text_no_fmeca": "Ingen FMECA-rad ligger bak disse enhetene.",
    "text_choose": (
        "Forvarsel gir overvåking; ellers gir slitasje overhaling eller utskifting; ellers gir en skjult "
        "feil en test. Slitasje leses av komponentens levetidsmodell. En strek markerer et spørsmål som ikke "
        "har betydning for enheten."
    ),
    "text_current": (
        "Loggfør hver svikt, og hver fornyelse før svikt, med enhetens alder. En komponent med levetid "
        "tilpasset denne loggen får nytt intervall ved hver kjøring. Gå gjennom svarene på nytt når "
        "konstruksjonen, driften eller kostnadene endres."
    ),
    "chosen_study": "Den er ført opp i studien.",
    "chosen_critical": "Den fører til en kritisk funksjonsfeil.",
    "chosen_severe": "Den har selv høy alvorlighet eller risiko.",
    "chosen_answered": "FMECA-en svarer på RCM-spørsmål for den.",
    "no_item": "Ingen dekker den",
    "at_row": "{sheet}, rad {row}",
    "with_shape": "{family}, form {shape}",
    "yes": "Ja",
    "no": "Nei",
    "unanswered": "Åpent",
    "answer_from": "{answer} ({source})",
    "ask_indicator": "Gir den forvarsel før den svikter?",
    "ask_continuous": "Kan forvarselet overvåkes hele tiden?",
    "ask_ageing": "Stiger sviktintensiteten med alderen?",
    "ask_overhaul": "Kan den overhales?",
    "ask_hidden": "Er feilen skjult?",
    "column_item": "Enhet",
    "column_task": "Oppgave",
    "column_interval": "Intervall (t)",
    "column_rounded": "Avrundet",
    "column_yearly": "Kostnad per år",
    "column_saving": "Spart per år",
    "column_reason": "Grunn",
    "column_textbook": "Læreboka (t)",
    "column_waiting": "Hva venter",
    "column_needs": "Trenger",
    "column_component": "Komponent",
    "column_label": "Beskrivelse",
    "column_grounds": "Hvorfor den er vesentlig",
    "column_life": "Levetid",
    "column_mttf": "MTTF (t)",
    "column_mdt": "MDT (t)",
    "column_preventive": "Kostnad per oppgave",
    "column_failure_cost": "Kostnad per svikt",
    "column_row": "Rad",
    "column_function": "Funksjon",
    "column_functional_failure": "Funksjonsfeil",
    "column_mode": "Feilmode",
    "column_mechanism": "Mekanisme",
    "column_cause": "Årsak",
    "column_effect": "Effekt",
    "column_indicator": "Forvarsel",
    "column_continuous": "Kontinuerlig",
    "column_ageing": "Slites ut",
    "column_overhaul": "Overhaling",
    "column_hidden": "Skjult",
    "column_mttf_years": "MTTF (år)",
    "column_effective": "MTTF med planen (år)",
    "column_idle": "Kjøring til svikt, per år",
    "column_life_cycle": "Levetidskostnad",
    "column_model": "Modell",
    "column_remark": "Merknad",
    "column_moved": "Flyttet til",
    "column_extra": "Ekstra per år",
    "model_textbook": "Lærebokas formel",
    "model_age": "Aldersutskifting",
    "model_block": "Blokkutskifting",
    "model_minimal_repair": "Minimal reparasjon",
    "model_test": "Funksjonstest",
    "define_textbook": (
        "En tilnærming. For fornyelse C_PM/τ + λ_E(τ) C_F, med λ_E(τ) = (Γ(1 + 1/α) / MTTF)^α τ^(α − 1). For "
        "en funksjonstest settes PFD til λτ/2."
    ),
    "define_age": (
        "Fornyes ved svikt eller ved alderen τ: (C_PM R(τ) + C_F F(τ)) delt på integralet av R opp til τ."
    ),
    "define_block": (
        "Fornyes ved svikt og med intervall τ: (C_PM + C_F M(τ)) / τ, der M er fornyelsesfunksjonen."
    ),
    "define_minimal_repair": (
        "Fornyes med intervall τ, mens en reparasjon ikke endrer alderen: (C_PM + C_F H(τ)) / τ, der H er "
        "den kumulative sviktintensiteten."
    ),
    "define_test": (
        "C_PM/τ, pluss behovsraten ganger PFD ganger ulykkeskostnaden, pluss reparasjoner. Uten tester varer "
        "en feil til et behov avdekker den."
    ),
    "used": "Planens modell",
    "none_pays": "Ingen intervaller lønner seg",
    "cap": "{function} tillater høyst {hours} t mellom testene av {names}.",
    "near": "Alle intervaller fra {low} til {high} t koster høyst 5 % mer.",
    "near_open": (
        "Alle intervaller fra {low} t og oppover koster høyst 5 % mer, så oppgaven gir liten gevinst."
    ),
    "textbook_disagrees": "Lærebokas formel gir likevel et intervall, slik den gjør uansett kostnader.",
    "moves": "Kostnaden ved å flytte oppgaven",
    "move_rounded": "Det avrundede intervallet",
    "move_stop": "En planlagt stans",
    "move_by": "{factor} ganger intervallet",
    "not_allowed": "For langt for en sikkerhetsfunksjon",
    "line_total": "I alt",
    "line_task": "Oppgaven",
    "line_failures": "Svikt",
    "line_near": "Innenfor 5 %",
    "line_planned": "Planlagt",
    "chart": "Årlig kostnad for {name} som funksjon av intervallet.",
    "working": "Utregningen for {name}",
    "work_questions": "Spørsmålene:",
    "work_failure": (
        "Kostnaden ved en svikt er reparasjonen, pluss hver konsekvens ganger sannsynligheten for den:"
    ),
    "work_textbook": "Etter læreboka:",
    "work_exact": "Eksakt, med intervallet funnet ved søk:",
    "work_model": "{model}, τ = {interval} t:",
    "work_monitoring": "Overvåking:",
    "work_totals": "Mot kjøring til svikt:",
    "work_saving": "Spart per år = {steps}",
    "work_life_cycle": "Levetidskostnad = årlig kostnad × annuitetsfaktor = {steps}",
}
