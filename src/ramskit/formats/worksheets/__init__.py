"""FMECA, FFA, HAZOP and job-safety worksheets, as people keep them.

read_worksheet(source, kind=None, sheet=None, columns={}, decimal=None, encoding=None) -> Worksheet
worksheet_from_rows(rows: Sequence[Mapping[str, Cell]], kind=None, places: Sequence[Place] = (), columns={}) -> Worksheet
"""
