PHRASES = {
    "help": "Test om et reparerbart system blir dårligere.",
    "help_table": (
        "TABLE er en csv-, xlsx-, xls- eller ods-fil, eller - for standard inndata, med én rad per "
        "svikt. Rollene for --column er gap, time eller date; system; status, failed eller censored; "
        "start og end; og repair, delay, down eller restored."
    ),
    "help_start": "Når observasjonen begynte: en dato, en tellerstand, eller 'first' for første svikt.",
    "help_end": "Når observasjonen sluttet, som tid siden start eller dato. Ellers siste svikt.",
    "help_predict": "Anslå antall svikt fram til denne tiden siden start, eller denne datoen. Kan gjentas.",
    "help_unit": "Enheten for mellomtidene eller tidene, der overskriften ikke oppgir den.",
    "read_gaps": "Leste {column} som tider mellom svikt, eldste først.",
    "read_times": "Leste {column} som tider siden start.",
    "read_dates": "Leste {column} som datoer.",
    "amount": "{value}\xa0{unit}",
    "read_one": "Ett system: {n} svikt på en driftstid på {time}.",
    "read_fleet": "{systems} systemer: {n} svikt på en samlet driftstid på {time}.",
    "ended_failure": "Observasjonen slutter ved siste svikt.",
    "ended_time": "Observasjonen slutter ved en fastsatt tid.",
    "ended_mixed": "Observasjonen slutter ved en fastsatt tid for noen, og ved siste svikt for andre.",
    "read_first": "Første stans starter bare klokka, og telles ikke.",
    "read_others": "{n} {n:stans|stanser} telles ikke som svikt.",
    "read_down": "Nedetiden er trukket fra kalendertiden.",
    "read_unused": "Ikke brukt: {names}.",
    "no_clock": "Det er uklart hvilken kolonne som sier når sviktene kom.",
    "no_clock_fix": "Oppgi den med --column gap=HEADER, --column time=HEADER eller --column date=HEADER.",
    "several_clocks": "Mer enn én kolonne kan si når sviktene kom.",
    "choose": "Velg mellom {choices}.",
    "gaps_or_times": "Denne kolonnen kan være tider mellom svikt, eller tider siden start.",
    "gaps_or_times_fix": "Velg med --column gap={name} eller --column time={name}.",
    "taken_as_times": "Verdiene bare stiger, og ble lest som tider siden start.",
    "taken_as_times_fix": "Hvis de er tider mellom svikt, oppgi --column gap={name}.",
    "which_status": "Det er uklart hvilken verdi i denne kolonnen som betyr svikt.",
    "which_status_fix": (
        "Oppgi --column failed={name} hvis det er 1 eller ja, eller --column censored={name} hvis det"
        " er 0 eller nei."
    ),
    "no_status": "--failed er oppgitt, men det er ingen statuskolonne. Oppgi den med --column status=HEADER.",
    "maybe_status": "{name} tyder på at noen rader ikke er svikt.",
    "maybe_status_fix": (
        "Oppgi --column status={name} og --failed VALUE for hver verdi som betyr svikt, eller "
        "--column status=none hvis alle radene er svikt."
    ),
    "unknown_kind": "Det er uklart om '{text}' er en svikt.",
    "unknown_kind_fix": (
        "Skriv failure, preventive, start eller end, eller oppgi sviktene med --failed VALUE. Hvis "
        "alle radene er svikt, oppgi --column {role}=none."
    ),
    "counted": "Denne raden ser ut til å gjelde {text} svikt, men loggen må ha én rad for hver.",
    "counted_fix": "Gjenta raden, eller oppgi --column count=none hvis kolonnen teller noe annet.",
    "limits_of_gaps": (
        "En kolonne med start eller slutt hører sammen med tider eller datoer. Med mellomtider "
        "avslutter du et system med en rad som har status 'end' og tiden siden siste svikt."
    ),
    "ignore": "Oppgi --column {role}=none for å se bort fra denne kolonnen.",
    "no_down_time": "Denne stansen har ingen tid her, og tilgjengeligheten krever en for hver stans.",
    "unit_taken": (
        "Denne kolonnen har ingen enhet, og ble lest i {unit}. Sett en annen enhet i parentes i overskriften."
    ),
    "unit_known": "Tabellens egen enhet er {unit}, og resultatene beholder den.",
    "not_time": "Tilgjengelighet krever at sviktene er oppgitt i en tidsenhet, og de er i {unit}.",
    "other_unit": "Dette er i {unit}, som ikke kan gjøres om til {own}.",
    "no_unit": "Dette er i {unit}, men sviktenes mellomtider eller tider har ingen enhet.",
    "no_unit_fix": "Oppgi enheten deres, som med --unit h.",
    "date_order": "Datoen '{text}' kan leses på flere måter.",
    "date_for_time": (
        "'{text}' er en dato, men tabellen har mellomtider eller tider. Oppgi en tid siden start."
    ),
    "predict_date": (
        "En dato gir ingen entydig driftstid når systemene starter ulikt eller er nede innimellom. "
        "Oppgi driftstiden siden start, som '3 years'."
    ),
    "predict_zero": "En prognose trenger en tid etter start.",
    "predict_past": (
        "{time} er innenfor loggen, som går til {end}. Tiden regnes fra starten av observasjonen, "
        "ikke fra slutten."
    ),
    "idle_end": (
        "Hvert system har sin egen slutt i tabellen, så slutten som er oppgitt for alle, ble ikke brukt."
    ),
    "idle_start": (
        "Hvert system har sin egen start i tabellen, så starten som er oppgitt for alle, ble ikke brukt."
    ),
    "negative": "En tid kan ikke være negativ.",
    "out_of_range": "Tiden er for stor eller for liten til å være riktig.",
    "repair_over_down": "Den aktive reparasjonen er lengre enn hele nedetiden.",
    "start_of_gaps": "Mellomtider skal ikke ha noen start, siden den første regnes fra starten.",
    "no_start": "Datoene sier ikke når observasjonen begynte, og tiden til første svikt har betydning.",
    "no_start_of": "{n} {n:system|systemer} mangler startdato, for eksempel {names}.",
    "no_start_fix": (
        "Oppgi --start DATE eller en kolonne 'start', eller --start first for å regne fra første svikt."
    ),
    "end_before_start": "Observasjonen slutter før den starter.",
    "before_start": "Denne stansen er før starten av observasjonen.",
    "after_end": "Denne stansen, ved {time}, er etter slutten av observasjonen, ved {end}.",
    "after_end_date": "Denne stansen er etter slutten av observasjonen.",
    "after_end_fix": "Slutten regnes fra start, ikke fra siste svikt. Flytt den, eller slett raden.",
    "still_down": "Denne stansen kommer mens systemet fortsatt er nede etter den forrige.",
    "still_down_fix": "Kontroller nedetiden og enheten, eller slå de to stansene sammen.",
    "at_zero": "Denne svikten er helt ved start, uten driftstid, der potensloven ikke kan tilpasses.",
    "at_zero_fix": "Slett raden hvis den bare markerer starten. Oppgi ellers tiden systemet faktisk gikk.",
    "early_end": "Denne raden avslutter observasjonen, men samme system har flere mellomtider etter den.",
    "early_end_fix": (
        "Merk en planlagt stans som 'preventive'. Hvis radene er levetider for ulike enheter, bruk "
        "ramskit fit."
    ),
    "second_start": "Dette systemet har en annen start i en tidligere rad.",
    "second_end": "Dette systemet har en annen slutt i en tidligere rad.",
    "second_fix": (
        "Hvert system observeres én gang. Hvis radene er ulike systemer, oppgi navnene med --column "
        "system=HEADER."
    ),
    "no_failures": "Loggen har ingen svikt, så det er ingen trend å teste.",
    "no_failures_fix": "Bruk ramskit fit for å få en grense for levetiden til enheter som ikke har sviktet.",
    "too_few": "Med {n} svikt er loggen for kort til å vise en trend.",
    "too_few_fix": (
        "Det trengs to svikt utenom dem som avslutter en observasjon. Hvis observasjonen fortsatte "
        "etter siste svikt, oppgi --end."
    ),
    "all_at_end": "Alle sviktene er helt ved slutten av observasjonen, der potensloven ikke kan tilpasses.",
    "more": "Det er {n} feil til.",
    "newest_first": "Denne datoen er før den over, men mellomtider må stå med eldste først.",
    "newest_first_fix": (
        "Sorter radene etter dato, eller oppgi --column date=none hvis rekkefølgen er riktig."
    ),
    "blank_gap": (
        "Denne raden er tom, og ble utelatt. Hvis en mellomtid mangler, blir alle senere tider for tidlige."
    ),
    "sorted": "Mellomtidene står etter størrelse, som om de var sortert.",
    "sorted_fix": "Testene trenger dem i den rekkefølgen de kom.",
    "no_end": (
        "{n} {n:system|systemer} mangler slutt på observasjonen, for eksempel {names}, så siste svikt"
        " avslutter den. Driftstid etter det går tapt, og flåten ser da dårligere ut enn den er."
    ),
    "no_end_fix": "Oppgi --end, en kolonne 'end', eller en siste rad for hvert system med status 'end'.",
    "ties": "{n} svikt har samme tid som den forrige i samme system, og ble talt med.",
    "ties_fix": "Slett en rad hvis én svikt er ført to ganger.",
    "what_to_give": (
        "Oppgi bare en fil eller en dataramme, eller ellers nøyaktig én av gaps=, times= og dates=."
    ),
    "file_options": "columns, sheet og encoding gjelder en tabell, og ingen er oppgitt.",
    "not_a_column": "Dette må være en liste, en array eller en kolonne, med én verdi per rad.",
    "lengths": "Dette har {found} verdier, men det er {wanted} rader.",
}
