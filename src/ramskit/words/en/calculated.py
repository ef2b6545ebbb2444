PHRASES = {
    "model": "Expression",
    "method": "q is the value of the expression in the input, with t the mission time and each uncertain "
    "value at its mean. A periodic test is taken at that moment, and is not averaged over its cycle.",
    "part": "Event of the common-cause group {group}",
    "member": "(All causes together. The events of its common-cause group stand in its place.)",
    "common_cause": "Common cause",
    "method_common_cause": "Each member of a group fails when any of its events occurs, and these are "
    "independent. G[A] fails A alone, and G[A+B] fails both A and B.",
}
