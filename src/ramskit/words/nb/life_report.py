PHRASES = {
    "age": "Alder",
    "age_in": "Alder ({unit})",
    "axis_failed": "Sviktet (%)",
    "axis_density": "Tetthet f(t)",
    "axis_survival": "Overlever (%)",
    "axis_hazard": "Sviktintensitet z(t)",
    "axis_fraction": "Andel av sviktene",
    "axis_ttt": "Andel av total testtid",
    "density": "Tetthet",
    "survival": "Overlevelse",
    "hazard": "Sviktintensitet",
    "paper": "{name}-papir",
    "papers": "Fire sannsynlighetspapirer",
    "with_aic": "{name} (AIC {aic:.1f})",
    "papers_caption": (
        "De samme dataene på fire sannsynlighetspapirer, hvert med sin tilpasning. En fordeling passer til "
        "dataene der punktene følger linjen."
    ),
    "overview": "Den tilpassede fordelingen",
    "overview_caption": (
        "Tilpasningen i oransje og dataene i blått. Båndet viser tilnærmede {per_cent}\xa0%-grenser ved hver "
        "alder. Kurvene er stiplet utover den høyeste observerte alderen."
    ),
    "choice": "Valg av fordeling",
    "no_model": "Uten å anta noen fordeling",
    "kaplan_meier": "Kaplan-Meier",
    "kaplan_meier_caption": (
        "Kaplan-Meier-estimatet av overlevelsen, med Greenwoods {per_cent}\xa0%-grenser ved hver alder."
    ),
    "turnbull": "Turnbull",
    "turnbull_caption": (
        "Turnbulls estimat av overlevelsen. Der kurven skrår, sier ikke inspeksjonene ved hvilken alder den "
        "faller."
    ),
    "ttt": "Total testtid",
    "ttt_caption": "Skalert plott av total testtid (TTT). Diagonalen er konstant sviktintensitet.",
    "above": "Over: aldring",
    "below": "Under: fallende intensitet",
    "reading_too_few": "Det er for få svikt til å lese noen form av denne kurven.",
    "reading_constant": (
        "Kurven avviker ikke mer fra diagonalen enn tilfeldigheter kan forklare, så den viser ingen klar "
        "endring i sviktintensiteten."
    ),
    "reading_rising": (
        "Kurven ligger mer over diagonalen enn tilfeldigheter forklarer: sviktintensiteten stiger med "
        "alderen."
    ),
    "reading_falling": (
        "Kurven ligger mer under diagonalen enn tilfeldigheter forklarer: sviktintensiteten faller med "
        "alderen."
    ),
    "reading_bathtub": (
        "Kurven er først konveks og så konkav, begge deler mer enn tilfeldigheter forklarer: en badekarkurve."
    ),
    "reading_hump": (
        "Kurven er først konkav og så konveks, begge deler mer enn tilfeldigheter forklarer: "
        "sviktintensiteten stiger og faller så."
    ),
    "groups_caption": (
        "Hver gruppe med sin egen tilpasning ({name}). En linje lenger til høyre betyr lengre levetider."
    ),
    "some_groups": "Gruppe {first} til {last} av {n}, hver med sin egen tilpasning ({name}).",
    "stress": "Belastning",
    "temperature": "Temperatur ({unit})",
    "levels": "Nivåene i testen",
    "factor": "Akselerasjonsfaktor",
    "levels_caption": (
        "Hvert belastningsnivå, med den ene modellen som er tilpasset alle. Punkter med en annen helning enn "
        "linjen sin tyder på en annen sviktmåte på det nivået."
    ),
    "use": "Bruk",
    "use_at": "Bruk, {level}",
    "failures": "Sviktet",
    "running": "Fortsatt i drift",
    "b90": "B90-levetid",
    "life_stress": "Levetid mot belastning",
    "life_stress_caption": "Levetid mot belastning, etter {law}.",
    "log_likelihood": "Tilpasningens log-rimelighet",
    "term_fit": "Tilpasset fordeling",
    "means_fit": (
        "Ved sannsynlighetsmaksimering, medregnet enheter som fortsatt er i drift. Intervallene er tosidige, "
        "bygger på sannsynlighetskvoten og er tilnærmede ved få svikt. Standardfeilene kommer fra den "
        "observerte informasjonen."
    ),
    "term_aic": "AIC",
    "means_aic": (
        "To ganger antall parametere, minus to ganger log-rimeligheten. Lavere er bedre. Den rangerer "
        "tilpasningene, og viser ikke at noen av dem er god."
    ),
    "term_b10": "B10-levetid",
    "means_b10": "Alderen der 10\xa0% har sviktet. Ved B1-levetiden har 1\xa0% sviktet.",
    "field_data": "Feltdata",
    "point_values": (
        "Tallene i studien bruker estimatene nedenfor. Intervallene viser hvor godt dataene bestemmer dem."
    ),
    "value": "{name} {value}",
    "source": "{names}: {name} ({values}; i timer), tilpasset {file}. {reading}",
    "source_best": "{names}: {name} ({values}; i timer), som har lavest AIC for {file}. {reading}",
    "better": "En annen fordeling, {name}, passer bedre til disse dataene, med {gain:.1f} i AIC.",
    "fitted_to": "{key} tilpasset {file}",
}
