PHRASES = {
    "unnamed": "Denne vedlikeholdsenheten har ikke noe navn.",
    "no_component": "Denne vedlikeholdsenheten sier ikke hvilken komponent den gjelder.",
    "unknown_component": "Det finnes ingen komponent som heter '{name}'.",
    "unknown_system": "Det finnes ikke noe tre eller diagram som heter '{name}'.",
    "nothing_to_watch": (
        "En indikator kan ikke overvåkes kontinuerlig når 'indicator' sier at det ikke finnes noen."
    ),
    "free_task": (
        "En oppgave som ikke koster noe, har ikke noe beste intervall: oftere ville alltid være bedre."
    ),
    "fix_free_task": "Oppgi hva det koster å utføre den én gang, arbeidstimer medregnet.",
    "no_cost": "Denne konsekvensen har ingen kostnad.",
    "one_chance": (
        "En konsekvens trenger enten 'probability' eller et 'system' å hente den fra, og ikke begge."
    ),
    "no_cost_curve": (
        "Denne enheten har ingen kostnadskurve, så kostnaden ved et annet intervall er ikke kjent."
    ),
    "overruled": "{name} har allerede et annet svar på '{question}', og det er det som brukes.",
    "left_out": "Vedlikeholdsplanen ble utelatt: {names}.",
}
