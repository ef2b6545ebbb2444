components:
  F1, F2: {probability: {uniform: {low: 0.1, high: 0.2}}}
fault_trees:
  blocked: {top: {and: [F1, F2]}}
block_diagrams:
  line: {series: [F1, F2]}
worksheets:
  filters: {file: fmeca.csv}
function_diagrams:
  station: {function: Filter water, subsystems: [Filters], inputs: [Raw water]}
mort:
  leak:
    answers: {supervision: unknown}
