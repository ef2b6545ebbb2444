PHRASES = {
    "invalid": "This is not well-formed XML ({detail}).",
    "too_deep": "The elements are nested too deeply to read.",
    "root": "This is not an Open-PSA model: it starts with <{tag}>, not with <opsa-mef>.",
    "entities": "The file has XML entities of its own, which are not read.",
    "fix_entities": "Write their text out in place.",
    "unsupported": "This version of ramskit does not read <{tag}> here.",
    "attribute": 'This version of ramskit does not read {name}="{value}" on <{tag}>.',
    "dialect": 'The attribute {name}="{value}" seems to change the logic in the tool that wrote it. '
    "Write that logic as a formula, and take the attribute out.",
    "no_attribute": "<{tag}> needs the attribute '{name}'.",
    "text": "<{tag}> holds the loose text '{text}'. A value needs an element, such as <float> or <constant>.",
    "number": "'{text}' is not a number.",
    "truth": "'{text}' is neither true nor false.",
    "whole": "The {name} of <{tag}>, '{text}', is not a whole number.",
    "one_child": "<{tag}> must hold exactly one value or formula, and this one has {n}.",
    "fix_private": "It is private; from outside its container, write '{path}'.",
    "fix_unknown": "Define it, or give the file that defines it as well.",
    # What is not supported
    "refused_substitution": "Substitutions (<{tag}>) are not supported. Write the rule into the gates.",
    "refused_alignment": "Alignments (<{tag}>) are not supported. Analyse each phase as a model of its own.",
    "refused_extern": "External libraries and functions (<{tag}>) are never loaded. Write the value as an "
    "expression.",
    "refused_include": "<{tag}> is never followed. Take it out, and give all the files together.",
    "refused_set": "<{tag}> is not supported: on a path, only a house event can be set.",
    "refused_group": "Consequences and groups of initiating events (<{tag}>) are not supported.",
    # Formulas and expressions
    "one_formula": "A gate needs exactly one formula, and this one has {n}.",
    "arguments": "<{tag}> has {n} {n:argument|arguments}, but takes {wanted}.",
    "one_or_more": "1 or more",
    "cardinality": "The min, {least}, is above the max, {most}.",
    "pairs": "A <switch> holds <case> pairs and then a default, and a <histogram> holds its lowest bound and "
    "then <bin> pairs. This <{tag}> does not fit that.",
    "above_one": "The value {value} is above 1, and so is not a probability.",
    "below_zero": "The value {value} is below 0.",
    "domain": "<{tag}> has no finite value for {values}.",
    "takes_mod": "It takes two whole numbers, of which the second is not 0.",
    "takes_exponential": "It takes a rate and a time, neither below 0.",
    "takes_glm": "It takes a probability, a failure rate, a repair rate and a time, none below 0.",
    "takes_weibull": "It takes a scale and a shape above 0, and a shift and a time not below 0.",
    "takes_periodic_test": "No argument may be below 0 and no probability above 1, and the interval must be "
    "above 0 and no shorter than the test.",
    "takes_uniform": "It takes the lower bound and then the upper.",
    "takes_normal": "It takes a mean, and a standard deviation not below 0.",
    "takes_lognormal": "It takes a mean above 0, an error factor of 1 or more and a level between 0 and 1; "
    "or else μ and σ.",
    "takes_gamma": "It takes a shape and a scale, both above 0.",
    "takes_beta": "It takes two shapes, both above 0.",
    "takes_histogram": "Its bounds must rise, and its weights must be 0 or more and not all 0.",
    "unit": "'{unit}' is not a unit here. The units are {units}.",
    "two_units": "'{name}' is used in {here}, but is defined in {there}.",
    "mixed_units": "The arguments of <{tag}> are in different units of time. Some tools convert them and "
    "some do not, so this can be read in two ways.",
    "fix_mixed_units": "Give rates in hours-1 and times in hours.",
    "test_outside": "This value tests an event of an event tree, which only an instruction on a path may do.",
    # Common cause
    "ccf_model": "'{model}' is not a common-cause model. The models are {models}.",
    "ccf_parts": "A common-cause group needs two or more members, one distribution, and its factors.",
    "ccf_levels": "The levels of the factors must start at {lowest}, rise by one, and not pass {size}.",
    "ccf_beta_level": "A beta-factor group has one factor, whose level is the number of members, {size}.",
    "ccf_phi": "The phi factors must add up to 1, but add up to {total}.",
    "ccf_alpha": "The alpha factors are all 0.",
    "ccf_size": "This group would make {n} events, and the most is {most}. Give factors for fewer levels.",
    "member_kind": "'{name}' is not a basic event, so it cannot be a member.",
    "member_twice": "'{name}' is a member twice, of this group or of two.",
    "member_value": "'{name}' has the probability {own} of its own, but {total} from this group.",
    # Event trees
    "initial_state": "An event tree needs exactly one <initial-state>, and this one has {n}.",
    "branch_end": "<{tag}> must end with one <fork>, <sequence> or <branch>, after its instructions.",
    "paths": "A fork needs one or more paths, each with a state of its own.",
    "not_a_house_event": "'{name}' is not a house event.",
    "tree_loop": "'{name}' leads back to itself, so the path never ends.",
    "link": "A link to an event tree may stand only in a sequence, and only once.",
    "tree_size": "The rules, tests and house events of this event tree make too many different paths.",
    # Warnings
    "quirk_text": "Text between the elements is passed over: {names}.",
    "quirk_attribute": "The {names:attribute|attributes} {names} on gates {names:is|are} taken as "
    "{names:a note|notes}, and {names:changes|change} nothing.",
    "quirk_numeric": "The format lets no name start with a digit. {names} {names:is|are} read as typed.",
    "quirk_kind": "{names} {names:is|are} referred to as one kind of event and defined as another. "
    "The definition holds.",
    "quirk_hidden": "{names} can mean more than one thing here. A name is looked for in its own container, "
    "then among the public names, and then in the containers around. Write the whole path to be sure.",
    "quirk_unit": "{names} {names:is|are} not in hours. Units are not converted, so check that the "
    "expressions allow for that.",
    "quirk_lognormal": "In {names}, a lognormal-deviate with two arguments is read as μ and σ. If they are a "
    "mean and an error factor, add the level, such as 0.95.",
    "quirk_histogram": "In {names}, each bin of a histogram is read as an upper bound and a weight, as SCRAM "
    "reads it. Some editions of the standard make the second number the value itself.",
    "quirk_frequency": "The frequency inside {names} has no unit, and is read as per year. The probabilities "
    "of the sequences do not depend on it.",
    "quirk_no_tree": "The initiating {names:event|events} {names} {names:has|have} no event tree.",
    "quirk_no_initiator": "No initiating event leads to {names}, so the results stand under the name of the "
    "event tree.",
    "quirk_test": "No path has {names}, so a test for that is always false.",
}
