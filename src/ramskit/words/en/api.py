PHRASES = {
    "another_name": "Choose another name.",
    "not_a_count": "This must be a whole number, 0 or more, not {value}.",
    "not_a_limit": "This must be a number above 0, with or without a unit, not {value}.",
    "time_limit_fix": "Write it as 90 s, 5 min or 1 h. A bare number is seconds.",
    "memory_limit_fix": "Write it as 500 MB or 4 GB. A bare number is megabytes.",
    "not_svg": "A drawing is written as SVG.",
    "not_svg_fix": "End the file's name in .svg.",
    "output_is_input": "This file is an input of the study, so it is not overwritten.",
}
