PHRASES = {
    "unnamed": "Denne sikkerhetsfunksjonen har ikke navn.",
    "no_system": "Denne sikkerhetsfunksjonen sier ikke hvilket system som utfører den.",
    "unknown_system": "Ingen trær, diagrammer eller komponenter heter '{name}'.",
    "fix_system": "Gi 'system' navnet på et feiltre eller et blokkdiagram.",
    "unknown_tuned": "Ingen komponent heter '{name}'.",
    "fix_tune": "List opp de testede komponentene i funksjonen som du kan velge testintervall for.",
    "untested": "{name} testes ikke, og har derfor ikke noe testintervall å justere.",
    "fix_untested": "Gi {name} en sviktrate og et test_interval, eller ta den ut av 'tune'.",
    "outside": "{name} inngår ikke i {system}, så testintervallet har ingen virkning her.",
    "not_a_sil": "'{text}' er ikke et sikkerhetsintegritetsnivå.",
    "fix_sil": "Skriv 1, 2, 3 eller 4.",
    "no_requirement": "Et krav til PFD må ligge mellom 0 og 1, og kan ikke være {pfd}.",
    "fix_requirement": "Skriv for eksempel required_pfd: 1e-3 eller required_sil: 2.",
    "two_requirements": (
        "En PFD på {pfd} er for høy for SIL {sil}, så required_sil, som er strengest, avgjør."
    ),
    "idle_tune": "Det søkes ikke etter noe testintervall, siden det ikke er noe krav å oppfylle.",
    "nothing_tuned": "Denne sikkerhetsfunksjonen har ingen 'tune', så det er ikke noe testintervall å endre.",
}
