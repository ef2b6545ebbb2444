PHRASES = {
    "rows": "Se {n:rad|radene} {rows}.",
    "rows_first": "Det er {n} slike rader, og de første er {rows}.",
    "not_numbers": "Dette må være en liste med tall, ett for hver rad.",
    "lengths": "Dette har {found} {found:verdi|verdier}, men det er {wanted} {wanted:tid|tider}.",
    "upper_and_failed": "Oppgi enten øvre grenser eller hvilke enheter som sviktet, ikke begge deler.",
    "no_bound": "En rad trenger en nedre grense, en øvre grense eller begge.",
    "bounds_reversed": "En øvre grense kan ikke ligge under den nedre.",
    "bad_status": (
        "Dette må være true eller 1 for en svikt, og false eller 0 for en enhet som fortsatt er i drift."
    ),
    "bad_time": "En alder må være et endelig tall, 0 eller mer.",
    "bad_count": "Et antall må være et heltall, 0 eller mer.",
    "bad_stress": "En belastning må være et endelig tall.",
    "entry_late": "En enhet kan ikke komme under observasjon etter at den sviktet eller sist ble sett.",
    "no_lives": "Det er ingen levetider å tilpasse.",
    "bad_share": "En B-levetid trenger en andel over 0 og under 1, som 0.1, ikke {value}.",
    "bad_confidence": "Konfidensnivået må være over 0 og under 1, som 0.95, ikke {value}.",
    "bad_shape": "En låst form må være et tall over 0, ikke {value}.",
    "unknown_distribution": "Det finnes ingen fordeling som heter '{name}'.",
    "unknown_law": "Det finnes ingen belastningslov som heter '{name}'.",
    "choices": "Valgene er {names}.",
    "no_shape": "Fordelingen {name} har ingen form som kan låses.",
    "not_accelerated": "Fordelingen {name} kan ikke tilpasses en akselerert test.",
    "law_needs_stress": "En belastningslov trenger belastningen for hver enhet.",
    "use_needs_law": "Et bruksnivå trenger en belastningslov.",
    "no_use_level": "En akselerert test gir levetider bare ved en oppgitt belastning. Oppgi bruksnivået.",
    "below_absolute_zero": "Temperaturen {value} er ikke over det absolutte nullpunkt.",
    "stress_not_positive": "Potensloven krever at hver belastning er over 0, ikke {value}.",
    "no_groups": "En sammenligning trenger minst to grupper.",
    "no_failures": (
        "Ingenting har sviktet, så rimelighetsfunksjonen har ikke noe maksimum: lengre levetid passer alltid "
        "bedre."
    ),
    "no_failures_fix": (
        "Lås Weibull-formen ut fra erfaring med lignende enheter, så får du Weibayes' nedre grense for "
        "levetiden: --shape 1 antar konstant sviktrate."
    ),
    "no_exposure": "Ingen enhet har kjent driftstid, så kortere levetid passer alltid bedre.",
    "no_exposure_fix": "Legg til enhetene som overlevde, eller aldre der de som sviktet, fortsatt virket.",
    "failure_at_zero": (
        "En enhet sviktet ved alder 0, der rimelighetsfunksjonen for Weibull og lignende fordelinger ikke "
        "har noe endelig maksimum."
    ),
    "failure_at_zero_fix": (
        "Utelat enheter som var defekte ved levering, og tell dem for seg, eller oppgi alderen de hadde "
        "sviktet innen, eller anta konstant sviktrate med --distribution exponential."
    ),
    "all_equal": (
        "Alle sviktene er ved {time}, og ingen enhet levde lenger, så rimelighetsfunksjonen vokser uten "
        "grense når spredningen minker."
    ),
    "only_failure_last": (
        "Den eneste svikten er ved den høyeste alderen, {time}, så rimelighetsfunksjonen vokser uten grense "
        "når spredningen minker."
    ),
    "overlapping": (
        "Alle enhetene kan ha sviktet ved én og samme alder, {time}, så dataene sier ingenting om "
        "spredningen, og rimelighetsfunksjonen har ikke noe entydig maksimum."
    ),
    "fix_shape": (
        "Lås Weibull-formen ut fra erfaring med lignende enheter, som med --shape 2, eller anta konstant "
        "sviktrate med --distribution exponential, eller legg til data."
    ),
    "one_stress": "Alle enhetene gikk ved samme belastning, så virkningen av den kan ikke estimeres.",
    "separated": (
        "Enheter sviktet bare ved én belastning, {value}, og ingen enheter på hver side av den kan veie opp "
        "for dem, så virkningen av belastningen har ikke noe endelig estimat."
    ),
    "stress_fix": "Test til det er svikt på to eller flere nivåer, eller tilpass det ene nivået uten en lov.",
    "no_convergence": (
        "Det ble ikke funnet noe endelig maksimum for rimelighetsfunksjonen: den flater ut eller fortsetter "
        "å stige mot kanten av parameterområdet."
    ),
    "no_convergence_stress_fix": "Lås Weibull-formen, eller legg til svikt ved mer enn én belastning.",
    "out_of_range": "De tilpassede parameterne er for store eller for små til å lagres som tall.",
    "few_failures": "Denne fordelingen trenger svikt ved minst {wanted} ulike aldre, og det er {found}.",
    "location_at_failure": (
        "Rimelighetsfunksjonen fortsetter å stige når lokasjonsparameteren nærmer seg første svikt, slik den "
        "gjør når formen er nær 1 eller lavere, så den har ikke noe maksimum."
    ),
    "location_at_zero": (
        "Rimelighetsfunksjonen har ikke noe maksimum for en lokasjonsparameter over 0: dataene viser ingen "
        "sviktfri periode."
    ),
    "no_mixture": (
        "Det ble ikke funnet noe maksimum med to atskilte deler som hver står for flere svikt og sammen "
        "passer bedre enn én Weibull-fordeling."
    ),
    "plain_weibull": "Bruk Weibull med to parametere.",
}
