PHRASES = {
    "help": "Tilpass levetidsfordelinger til en tabell over enheter som har sviktet eller overlevd.",
    "help_table": (
        "TABLE er en csv-, tsv-, xlsx-, xls- eller ods-fil, eller - for standard inn. Aldrene beholder "
        "tabellens enhet."
    ),
    "help_distribution": (
        "Tilpass bare denne; kan gjentas. exponential, weibull, gamma, lognormal, loglogistic, normal eller "
        "gumbel, og bare på forespørsel weibull3 eller weibull_mixture."
    ),
    "help_at": "Gi også sannsynligheten for å overleve denne alderen; kan gjentas.",
    "help_shape": "Lås Weibull-formen. Uten svikt gir dette en nedre grense for levetiden.",
    "help_by": "Sammenlign gruppene i denne kolonnen, for eksempel leverandører.",
    "help_stress": "Akselerert test: kolonnen med hver enhets temperatur eller annen belastning.",
    "help_law": "Hvordan levetiden avhenger av belastningen: arrhenius, eyring eller power.",
    "help_use": "Belastningen i normal bruk, som levetidene skal gis ved.",
    "help_end": "I en tabell med datoer: dagen som enhetene som fortsatt er i drift, har gått fram til.",
    "help_confidence": "Konfidensnivå for intervallene, som 0.9 eller 90%. Standard er 95%.",
    "bad_age": "'{text}' er ikke en alder over 0.",
    "bad_number": "'{text}' er ikke et tall.",
    "bad_confidence": "'{text}' er ikke et konfidensnivå. Skriv for eksempel 0.9 eller 90%.",
    "age_unit": "'{text}' kan ikke regnes om til enheten i dataene, som er ukjent eller av en annen type.",
    "age_unit_fix": "Oppgi et rent tall, i samme enhet som aldrene.",
    "needs_law": "En belastning trenger en lov som sier hvordan levetiden avhenger av den.",
    "needs_law_fix": (
        "Velg arrhenius eller eyring for en temperatur, eller power for en last eller en spenning."
    ),
    "at_needs_use": (
        "I en akselerert test trengs belastningen i normal bruk for å gi overlevelse ved en alder."
    ),
    "with_table": "Dette kan ikke oppgis sammen med en tabell, der kolonnene selv sier det.",
    "needs_table": "Dette gjelder bare en tabell i en fil.",
    "needs_header": "Med en tabell er dette overskriften til en av kolonnene.",
    "trend_worsening": (
        "Hvis radene er påfølgende tider mellom svikt i ett system, kommer sviktene stadig tettere, og en "
        "levetidsfordeling er feil modell."
    ),
    "trend_improving": (
        "Hvis radene er påfølgende tider mellom svikt i ett system, kommer sviktene stadig sjeldnere, og en "
        "levetidsfordeling er feil modell."
    ),
    "trend_fix": (
        "Bruk 'ramskit trend' på tabellen. Er radene sorterte levetider for ulike enheter, gjelder "
        "tilpasningen."
    ),
    "few_failures": (
        "Med bare {n} svikt er intervallene grove, og valget av fordeling er lite mer enn en gjetning."
    ),
    "below_zero": "Den tilpassede fordelingen ({name}) legger {percent}\xa0% av levetidene under 0.",
    "below_zero_fix": "Velg en fordeling med bare positive levetider, som Weibull.",
    "far": "Overlevelse ved {ages} er en ekstrapolasjon: ingen enhet er observert utover {greatest}.",
    "no_turnbull": (
        "Turnbulls estimat av overlevelsen konvergerte ikke, så det er utelatt, sammen med punktene på "
        "sannsynlighetspapirene. Tilpasningene avhenger ikke av det."
    ),
    "bound_for_all": "Uten svikt kan ikke gruppene sammenlignes, og grensen regner dem som like.",
    "title": "Levetidsdata",
    "name_exponential": "eksponential",
    "name_weibull": "Weibull",
    "name_gamma": "gamma",
    "name_lognormal": "lognormal",
    "name_loglogistic": "loglogistisk",
    "name_normal": "normal",
    "name_gumbel": "Gumbel",
    "name_weibull3": "treparameter-Weibull",
    "name_weibull_mixture": "Weibull-blanding",
    "law_arrhenius": "Arrhenius' lov",
    "law_eyring": "Eyrings lov",
    "law_power": "potensloven",
    "counted": "{units} {units:enhet|enheter}: {failures} svikt, {running} fortsatt i drift.",
    "answer": "{name}: MTTF er {mttf}, og 10\xa0% har sviktet innen {b10}.",
    "answer_best": "Beste tilpasning: {name}. MTTF er {mttf}, og 10\xa0% har sviktet innen {b10}.",
    "answer_use": "Ved {level} er MTTF {mttf}, og 10\xa0% har sviktet innen {b10} ({name}, {law}).",
    "same_mechanism": "Dette gjelder bare hvis enhetene svikter på samme måte i bruk som i testen.",
    "no_use": "{name} som levetidsfordeling, med {law}.",
    "give_use": "Oppgi belastningen i normal bruk (--use) for å få MTTF og B-levetidene der.",
    "as_good": "Også {names} passer omtrent like godt, og MTTF spenner fra {low} til {high} blant dem alle.",
    "hazard_turns": "Med {name} som fordeling faller sviktintensiteten likevel igjen ved høy alder.",
    "beyond": "MTTF er en ekstrapolasjon: ingen enhet er observert utover {greatest}.",
    "far_beyond": (
        "Ikke stol på noen av tallene: begge ligger langt utover {greatest}, den høyeste observerte alderen."
    ),
    "doubt_trend": "Radene viser en trend, så dette gjelder ikke hvis de er påfølgende svikt i ett system.",
    "doubt_groups": "Dette gjelder alle gruppene samlet, og gruppene er ulike.",
    "weibayes": "Ingenting har sviktet. Med {per_cent}\xa0% konfidens er B10-levetiden minst {b10}.",
    "weibayes_detail": (
        "Dette er den ensidige Weibayes-grensen for form {shape}: skalaen er minst {scale}, og MTTF minst "
        "{mttf}."
    ),
    "weibayes_at": "Sannsynligheten for å overleve {age} er minst {survival}.",
    "estimate": "Estimat",
    "low": "{per_cent}\xa0% nedre",
    "high": "{per_cent}\xa0% øvre",
    "standard_error": "Standardfeil",
    "fixed": "{name} (låst)",
    "activation_energy": "aktiveringsenergi (eV)",
    "mttf": "MTTF",
    "median": "Median",
    "b1": "B1-levetid",
    "b10": "B10-levetid",
    "survival_at": "Overlevelse ved {age}",
    "span": "{low}\xa0til\xa0{high}",
    "span_wald": "{low}\xa0til\xa0{high}, med de grovere Wald-grensene",
    "wald": "Grensene for {names} er de grovere Wald-grensene, siden rimelighetsfunksjonen ikke ga noen.",
    "ranking": "Fordelinger, rangert etter AIC",
    "distribution": "Fordeling",
    "parameters": "Parametere",
    "aic_above": "AIC over beste",
    "close": (
        "I AIC ligger {names} høyst 2 fra {best}, så dataene kan ikke skille dem. Velg ut fra det du vet om "
        "svikten, og stol bare på tallene de er enige om."
    ),
    "clear": "Ingen annen fordeling ligger innenfor 2 fra {best} i AIC.",
    "not_fitted": "Ikke tilpasset: {names}. {why}",
    "groups": "Grupper",
    "each_group": "Hver gruppe med sin egen tilpasning ({name})",
    "group": "Gruppe",
    "units": "Enheter",
    "failures": "Svikt",
    "b10_interval": "{per_cent}\xa0%-intervall",
    "tiny_p": "<\xa01e-6",
    "p": "=\xa0{p}",
    "not_compared": (
        "Gruppene kan ikke testes for forskjell: det krever at hver av dem er tilpasset med en av de sju "
        "vanlige fordelingene."
    ),
    "groups_alike": "Dataene viser ingen klar forskjell mellom gruppene.",
    "groups_alike_detail": (
        "Tilfeldigheter alene kan gi en så stor forskjell (sannsynlighetskvotetest, p\xa0{p})."
    ),
    "groups_differ": "Gruppene er ulike.",
    "groups_differ_detail": (
        "Tilfeldigheter alene ville sjelden gi en så stor forskjell (sannsynlighetskvotetest, p\xa0{p})."
    ),
    "groups_order": "B10-levetiden er lengst for {longest}, og kortest for {shortest}.",
    "pooled": "Det gjelder alle gruppene samlet, og å blande ulike grupper kan skjule aldring.",
    "group_ageing": "Sett for seg viser {names} aldring.",
    "group_improving": "Sett for seg svikter {names} sjeldnere med alderen.",
    "group_unclear": "Sett for seg viser {names} ingen klar aldring.",
    "question": "Aldres enheten, og kan tidlig utskifting hjelpe?",
    "shape": "Weibull-formen er {shape} ({per_cent}\xa0%-intervall {span}), der 1 betyr ingen aldring.",
    "slight": "Aldringen er svak, så en eventuell gevinst er liten.",
    "verdict_ageing": "Den aldres: en gammel enhet svikter lettere enn en ny.",
    "advice_ageing": "Tidlig utskifting kan hjelpe, hvis en svikt koster mer enn en planlagt utskifting.",
    "verdict_improving": "Den aldres ikke: en ny enhet svikter lettere enn en gammel.",
    "advice_improving": (
        "Tidlig utskifting ville gi flere svikt. Se etter feil i produksjon eller montering, eller en "
        "blanding av svake og sterke enheter."
    ),
    "verdict_unclear": "Dataene viser ingen klar aldring.",
    "advice_unclear": (
        "Tidlig utskifting hjelper bare hvis den aldres, så disse dataene gir ikke grunnlag for det."
    ),
    "not_ruled_out": "De utelukker heller ikke aldring: flere svikt ville gi svar.",
    "verdict_bathtub": "Den har tidlige svikt, og så aldres den: en badekarkurve.",
    "advice_bathtub": (
        "Total testtid viser en sviktintensitet som først faller og så stiger, noe ingen enkelt fordeling "
        "her beskriver. Å skifte ut gamle enheter kan hjelpe, men hver ny enhet gir risiko for tidlig svikt. "
        "Tilpass feilmodene hver for seg, eller prøv Weibull-blandingen."
    ),
    "verdict_hump": "Den aldres i starten, men de eldste enhetene svikter sjeldnere.",
    "advice_hump": (
        "Total testtid viser en sviktintensitet som først stiger og så faller. Tidlig utskifting kan bare "
        "hjelpe godt før toppen. En blanding av svake og sterke enheter gir også denne formen."
    ),
    "verdict_unknown": "Dataene kan ikke si om den aldres.",
    "advice_unknown": "Ingen Weibull-form kan tilpasses dem, så de gir ikke grunnlag for tidlig utskifting.",
    "assumed": "Formen ble låst til {shape}, så svaret er din antakelse og ikke et funn.",
    "assumed_ageing": "Med den formen aldres den, og tidlig utskifting kan hjelpe.",
    "assumed_constant": "Med den formen aldres den ikke, og tidlig utskifting kan ikke hjelpe.",
    "assumed_improving": (
        "Med den formen blir den bedre med alderen, og tidlig utskifting ville gi flere svikt."
    ),
    "no_unit": "Enheten for aldrene i {file} er ikke kjent.",
    "no_unit_fix": (
        "Legg til 'unit: h' eller en annen tidsenhet, eller sett den i overskriften, som i 'time (h)'."
    ),
    "not_time": "En studie regner i tid, og '{unit}' er ikke en tidsenhet.",
    "not_time_fix": (
        "Bruk s, min, h, days, weeks, months eller years. Regn først om avstander eller sykluser til tid."
    ),
    "two_units": "Studien sier at aldrene er i {given}, men {file} sier {found}.",
    "two_units_fix": "Fjern 'unit', eller rett en av de to.",
    "no_file": "Dette trenger 'fit', med tabellen som skal tilpasses.",
    "only_a_bound": "Ingenting i {file} har sviktet, så den gir en grense for levetiden og ikke noe estimat.",
    "only_a_bound_fix": "Finn grensen med 'ramskit fit' og --shape, og skriv den inn i studien.",
}
