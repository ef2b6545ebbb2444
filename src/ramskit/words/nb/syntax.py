PHRASES = {
    "invalid": "Dette er ikke gyldig YAML ({detail}).",
    "fix_invalid": "Kontroller innrykk, kolon, parenteser og anførselstegn.",
    "control": "Linjen inneholder det usynlige kontrolltegnet {code}.",
    "fix_control": "Skriv linjen på nytt.",
    "tab": "Denne linjen er rykket inn med tabulator, og andre med mellomrom.",
    "fix_tab": "Rykk inn bare med mellomrom.",
    "quote": "Teksten i anførselstegn som starter her, blir ikke avsluttet.",
    "fix_quote": "Legg til det avsluttende anførselstegnet.",
    "escape": "Omvendt skråstrek har en spesiell betydning i doble anførselstegn.",
    "fix_escape": "Bruk enkle anførselstegn i stedet.",
    "bracket": "Det som står i parentes her, kan ikke leses; lesingen stoppet på linje {line}.",
    "fix_bracket": (
        "Se etter et komma eller en sluttparentes som mangler, og sett anførselstegn rundt tekst med "
        "kolon, parentes eller #."
    ),
    "no_colon": "Denne linjen har ikke noe kolon fulgt av mellomrom.",
    "fix_no_colon": "Skriv den som 'nøkkel: verdi'.",
    "long_key": "Nøkkelen på denne linjen er lengre enn de 1024 tegnene YAML tillater.",
    "fix_long_key": "Fordel navnene på flere linjer, hver med de samme dataene.",
    "colon": "Denne linjen har et kolon for mye.",
    "fix_colon": (
        "Sett anførselstegn rundt tekst med kolon, og krøllparenteser rundt flere nøkler på én linje."
    ),
    "indent": "Denne linjen passer ikke med linjene over.",
    "fix_indent": (
        "Gi nøkler som hører sammen, likt innrykk, og se etter manglende kolon eller en parentes "
        "eller et anførselstegn for mye, her eller på linjen før."
    ),
    "character": "En tekst her begynner med et tegn som er reservert i YAML.",
    "fix_character": "Sett anførselstegn rundt teksten.",
    "tag": "'{name}' leses som en YAML-tagg, og en studie har ingen tagger.",
    "fix_tag": "Sett anførselstegn rundt tekst som begynner med '!'. En negasjon skrives {{not: NAME}}.",
    "alias": "'*{name}' viser ikke til noe som er ferdig definert lenger opp.",
    "fix_alias": (
        "Merk verdien med et anker (&) først, eller sett anførselstegn rundt tekst som begynner med '*'."
    ),
    "merge": "'<<' kan stå én gang i et sett nøkler, og tar bare aliaser for andre sett av nøkler.",
    "fix_merge": "Skriv '<<: *name' eller '<<: [*first, *second]'.",
    "key": "En nøkkel kan ikke være en liste eller stå i krøllparenteser.",
    "fix_key": "Flere komponenter deler en linje som 'P1, P2: ...', uten parenteser.",
    "two_documents": "Her starter et nytt YAML-dokument.",
    "fix_two_documents": "Fjern '---' over det, eller flytt det til en egen fil.",
    "too_deep": "Parentesene er nøstet for dypt til å kunne leses.",
    "fix_too_deep": "Gi noen av portene navn; en kjede av navngitte porter kan være vilkårlig lang.",
    "too_large": "De gjentatte delene av studien blir for store når de skrives ut.",
    "fix_too_large": "Gi den gjentatte delen et navn, som port eller system, og bruk det.",
    "holds_itself": "Studien har en liste eller oppslagstabell som inneholder seg selv.",
    "python_type": "En studie består av tekst, tall, lister og oppslagstabeller, men denne har en {kind}.",
}
