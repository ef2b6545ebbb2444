PHRASES = {
    "another_name": "Velg et annet navn.",
    "not_a_count": "Dette må være et heltall, 0 eller mer, ikke {value}.",
    "not_a_limit": "Dette må være et tall over 0, med eller uten enhet, ikke {value}.",
    "time_limit_fix": "Skriv det som 90 s, 5 min eller 1 h. Et tall uten enhet er sekunder.",
    "memory_limit_fix": "Skriv det som 500 MB eller 4 GB. Et tall uten enhet er megabyte.",
    "not_svg": "En tegning skrives som SVG.",
    "not_svg_fix": "La filnavnet slutte på .svg.",
    "output_is_input": "Studien leser fra denne filen, så den blir ikke overskrevet.",
}
