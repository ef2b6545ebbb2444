"""Function diagrams."""

PHRASES = {
    "title": "Function diagram {name}",
    "subsystems": "Subsystems",
    "function": "Function",
    "inputs": "Wanted inputs",
    "unwanted_inputs": "Unwanted inputs",
    "outputs": "Wanted outputs",
    "unwanted_outputs": "Unwanted outputs",
    "support": "Support",
    "boundary_conditions": "Boundary conditions",
    "external_threats": "External threats",
    "none": "None stated",
    "caption": "What crosses the system's boundary. Dashed frames hold what is unwanted.",
    "no_subsystems": "The function diagram has no subsystems.",
}
