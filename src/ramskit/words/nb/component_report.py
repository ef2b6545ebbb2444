PHRASES = {
    "tested": "Testet",
    "ageing_repaired": "Aldrende, repareres",
    "ageing_unrepaired": "Aldrende, repareres ikke",
    "tests": "testintervall {interval}\xa0t",
    "tests_first": "testintervall {interval}\xa0t, første test ved {first}\xa0t",
    "overhauls": "overhalingsintervall {interval}\xa0t",
    "overhauls_first": "overhalingsintervall {interval}\xa0t, første gang ved {first}\xa0t",
    "mdt": "MDT\xa0{hours}\xa0t",
    "diagnostics": "diagnostisk dekning {percent}\xa0%",
    "test_coverage": "testdekning {percent}\xa0%",
    "waiting": "{hours}\xa0t av nedetiden er venting",
    "spurious": "utilsiktede utløsninger {rate}\xa0/t",
    "life": "levetid: {distribution}",
    "down_time": "nedetid: {distribution}",
    "law_exponential": "eksponential (middel {mean}\xa0t)",
    "law_weibull": "Weibull (form {shape}, skala {scale}\xa0t, middel {mean}\xa0t)",
    "law_weibull_location": (
        "Weibull (form {shape}, skala {scale}\xa0t, fra {location}\xa0t, middel {mean}\xa0t)"
    ),
    "law_gamma": "gamma (form {shape}, skala {scale}\xa0t, middel {mean}\xa0t)",
    "law_lognormal": "lognormal (μ {mu}, σ {sigma}, middel {mean}\xa0t)",
    "law_loglogistic": "loglogistisk (form {shape}, skala {scale}\xa0t, middel {mean}\xa0t)",
    "law_normal": "normal (middel {mu}\xa0t, σ {sigma}\xa0t)",
    "law_gumbel": "minste ekstremverdi (μ {mu}\xa0t, σ {sigma}\xa0t, middel {mean}\xa0t)",
    "law_fixed": "nøyaktig {time}\xa0t",
    "mixture": "en blanding av {parts}",
    "part": "{percent}\xa0% {distribution}",
    "delayed": "{hours}\xa0t, deretter {distribution}",
    "parameter": "{key} er parameteren {name}",
    "uncertain_lognormal": "{key} er usikker (lognormal, middel {first}, feilfaktor {second})",
    "uncertain_gamma": "{key} er usikker (gamma, form {first}, skala {second})",
    "uncertain_beta": "{key} er usikker (beta, α {first}, β {second})",
    "uncertain_uniform": "{key} er usikker (uniform, {first} til {second})",
    "uncertain_normal": "{key} er usikker (normal, middel {first}, σ {second})",
    "at_time": "Dette gjelder ved {time}\xa0t, når alt er nytt ved start.",
    "cycle": "Dette er gjennomsnittet over testsyklusen, som er {span}\xa0t lang.",
    "no_cycle": "Dette er gjennomsnittet over {span}\xa0t, siden testene ikke har noen kortere syklus.",
    "unrepaired_at": "Komponenter som ikke repareres, regnes ved slutten av oppdragstiden, {time}\xa0t.",
    "term_tested": "Testet komponent",
    "method_tested": (
        "En feil er skjult fram til en test: q(t) = 1 − exp(−λa), der a er tiden siden forrige test. "
        "Reparasjonen tar så nøyaktig MDT. Det diagnostikken oppdager, repareres uten å vente på en test, og "
        "det testene overser, venter på en overhaling. Hvis du ikke ber om et tidspunkt, beregnes systemets "
        "sannsynlighet for hvert øyeblikk og midles så over testsyklusen."
    ),
    "term_ageing": "Aldrende komponent",
    "method_ageing": (
        "Uten reparasjon er q levetidsfordelingens F(t). En reparasjon gjør komponenten som ny, og i det "
        "lange løp er q = MDT / (MTTF + MDT) uansett fordelinger."
    ),
    "term_at_time": "Et gitt tidspunkt",
    "method_at_time": (
        "Hver q gjelder ved {time}\xa0t fra ny, i stedet for i det lange løp, i gjennomsnitt eller ved "
        "oppdragstiden. For en komponent som aldres og repareres, kommer den fra fornyelsesligningen, med "
        "omtrent seks sifre."
    ),
    "term_uncertain": "Usikker verdi",
    "method_uncertain": "Punktverdiene bruker middelverdien.",
    "textbook": "Lærebokas q",
    "renewal": "fornyelsesligningen ved {hours}\xa0t",
    "cycle_mean": "gjennomsnittet av q(t) over testene",
    "test_by_test": "q(t), fulgt test for test til {hours}\xa0t",
    "averaged_first": (
        "Utregningen nedenfor setter inn gjennomsnittlig q for hver komponent, slik læreboka gjør. Eksakt Q0 "
        "er {q}: den beregnes for hvert øyeblikk, og midles etterpå. De to er ulike der komponenter testes, "
        "siden gjennomsnittet av et produkt ikke er produktet av gjennomsnittene. Redundante enheter som "
        "testes samtidig, er på sitt dårligste samtidig, så snarveien er for optimistisk: (λτ)²/4 for et "
        "par, mot (λτ)²/3. Med forskjøvede tester er den for pessimistisk."
    ),
}
