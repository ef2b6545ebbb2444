PHRASES = {
    "another_name": "Choose another name.",
    "not_a_count": "This must be a whole number, 0 or more, not {value}.",
    "not_svg": "A drawing is written as SVG.",
    "not_svg_fix": "End the file's name in .svg.",
    "output_is_input": "This file is an input of the study, so it is not overwritten.",
}
