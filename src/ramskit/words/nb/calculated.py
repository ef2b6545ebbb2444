PHRASES = {
    "model": "Uttrykk",
    "method": (
        "q er verdien av uttrykket i inndataene, der t er oppdragstiden og hver usikker verdi er satt til "
        "middelverdien. En periodisk test regnes på det tidspunktet, og midles ikke over syklusen."
    ),
    "part": "Hendelse i fellesfeilgruppen {group}",
    "member": "(Alle årsaker samlet. Hendelsene i fellesfeilgruppen står i stedet for den.)",
    "common_cause": "Fellesfeil",
    "method_common_cause": (
        "Hvert medlem av en gruppe svikter når en av hendelsene dets inntreffer, og disse er uavhengige. "
        "G[A] gir svikt i A alene, og G[A+B] i både A og B."
    ),
}
