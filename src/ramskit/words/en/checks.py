PHRASES = {
    "more": "{n} more",
    "did_you_mean": "Did you mean '{name}'?",
    # Names
    "defined_twice": "'{name}' is defined twice.",
    "two_mission_times": "The mission time is {here} h here, but {there} h in another part of the study.",
    "shadows_component": "The gate '{name}' has the same name as a component.",
    "shadows_system": "The gate '{name}' has the same name as a fault tree or block diagram.",
    "fix_other_place": "The other is at {place}; change or remove one of them.",
    "fix_keep_one": "Change or remove one of them.",
    "unknown": "'{name}' is not defined.",
    "fix_define": "Define it as a component or a gate, or correct the name.",
    "fix_list": "Several names go in square brackets: [{names}].",
    "fix_commas": "Put commas between the names: [{names}].",
    "fix_ends": "The two ends of a network are called 'in' and 'out'.",
    "fix_other_tree": (
        "It is a gate of '{tree}', and gates are local to their tree. To share it, make it a tree of its own."
    ),
    "loop": "'{name}' depends on itself, in the loop {loop}.",
    "fix_loop": "Break the loop, for example by taking '{name}' out of '{last}'.",
    # Gates
    "no_inputs": "The list of inputs is empty.",
    "not_many": "A 'not' takes one input, but has {n}.",
    "fix_not": "Put an 'and' or an 'or' inside it.",
    "xor_one": "An 'xor' needs two inputs, but has one.",
    "vote_high": "The vote asks for {k}, but has only {n} {n:input|inputs}.",
    "vote_low": "A vote of {k} does not depend on its inputs.",
    "fix_vote": "Give a number from 1 to {n}.",
    "repeat": "'{name}' is listed more than once among the same inputs, and counts as one event.",
    "repeat_counted": "'{name}' is listed more than once, so it is unclear how many times it counts.",
    "fix_repeat": "List it once; if there are several such units, give each its own name.",
    # Networks
    "link_backwards": "The link from '{start}' to '{end}' runs the wrong way.",
    "link_to_itself": "'{name}' is linked to itself.",
    "no_route": "No route leads from 'in' to 'out'.",
    "not_fed": "No route leads from 'in' to {names}.",
    "not_drained": "No route leads from {names} to 'out'.",
    "fix_direction": "Flow starts at 'in' and ends at 'out', and 'A: [B]' lets it pass from A to B only.",
    "end_is_name": "'{name}' is an end of the network, and also the name of a component or system.",
    "fix_rename": "Rename the component or system.",
    # Warnings
    "nothing": "The study has nothing to analyse.",
    "fix_nothing": "Add components, and a fault tree or a block diagram.",
    "unused_gates": "The {names:gate|gates} {names} {names:does|do} not lead to the top event.",
    "unused_components": "{names} {names:is|are} not used in any fault tree or block diagram.",
    "no_data": (
        "{names} {names:has|have} no failure data, so a system that uses {names:it|them} gets no probability."
    ),
    "fix_no_data": "Give a probability, a rate or an MTTF.",
    "never_fails": "{names} {names:has|have} a failure rate of 0, and never {names:fails|fail}.",
    "mostly_down": "For {names}, the mean down time is longer than the mean time to failure.",
    "fix_mostly_down": "Check the units: a bare duration is in hours, and a bare rate is per hour.",
}
