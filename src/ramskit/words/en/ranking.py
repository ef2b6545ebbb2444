PHRASES = {
    # The command
    "help": "Rank and review an FMECA, FFA, HAZOP or job-safety sheet.",
    "help_table": "TABLE is a workbook, a csv file or a Word document. It is only read, never changed.",
    "help_kind": "The kind of sheet, if its headers leave that open.",
    "help_frequency_1": "What class 1 means where frequencies are numbered: often or improbable.",
    "help_severity_1": "What class 1 means where severities are numbered: minimal or catastrophic.",
    "help_scale": "The highest rating or class number, such as 5 or 10, if the headers do not say.",
    "help_high_rpn": "The RPN from which a row is expected to have an action. The default is 100.",
    "help_study": "A study whose risk matrix and scales replace the defaults.",
    "bad_whole": "'{text}' is not a whole number from {least} to {most}.",
    "what_to_give": "Give the path of a sheet, or its rows as a list of mappings from headers to cells.",
    # Doubts about the whole sheet
    "numbered_frequency": "The frequency classes are numbers, and 1 may mean often or improbable, "
    "so those rows have no risk yet.",
    "numbered_frequency_fix": "Give --frequency-1 often or --frequency-1 improbable. In a study, "
    "say it under risk_matrix.",
    "numbered_severity": "The severity classes are numbers, and 1 may be the mildest or the worst, "
    "so those rows have no risk yet.",
    "numbered_severity_fix": "Give --severity-1 minimal or --severity-1 catastrophic. In a study, "
    "say it under risk_matrix.",
    "severity_assumed": "Severity class 1 was taken as the mildest.",
    "severity_assumed_fix": "Confirm that with --severity-1 minimal, or give --severity-1 catastrophic.",
    "against_sheet": "The sheet numbers these classes the other way round from what you gave. Yours "
    "was used.",
    "long_scale": "The classes go above {top}, and the sheet does not say how far, so those rows "
    "have no risk yet.",
    "long_scale_fix": "Give the highest class number, as in --scale 10.",
    "short_scale": "No rating is above 5, so the scale may end at 5 and not at {top}. The RPNs hold "
    "either way, but the rows have no risk yet, and high ones may go unflagged.",
    "short_scale_fix": "Give --scale 5 or --scale {top}.",
    "turned": "On this scale 1 is the worst. Its ratings were turned round, so the RPNs differ "
    "from the sheet's own.",
    "unknown_classes": "Classes such as '{text}' are not known, so the rows have no risk.",
    "unknown_classes_fix": "Use {names}, or name your own classes under risk_matrix in a study and "
    "give --study.",
    "small_rates": "Rates with no unit were taken as per year, but some are so small that they may "
    "be per hour.",
    "small_rates_fix": "Put the unit in the header, as in 'Failure rate (per hour)'.",
    "unchecked": "The RPNs are ranked as typed. They could not be checked without all three ratings.",
    "unchecked_fix": "If the sheet has the ratings, name their columns, as in --column detection=HEADER.",
    "no_owners": "No column says who is responsible for the actions on the high risks.",
    "no_owners_fix": "Add one, or name it with --column owner=HEADER.",
    # Remarks on a row
    "wrong_rpn": "The RPN is typed as {typed}, but the ratings give {rpn}.",
    "wrong_risk_low": "The risk is typed as '{typed}', but the ratings make it low.",
    "wrong_risk_moderate": "The risk is typed as '{typed}', but the ratings make it moderate.",
    "wrong_risk_high": "The risk is typed as '{typed}', but the ratings make it high.",
    "off_scale": "'{text}' is not a rating from 1 to {top}, so it gives no RPN.",
    "off_scale_kept": "The rating {text} is off the scale of 1 to {top}. The RPN uses it as typed.",
    "not_a_class": "'{text}' is not one of the classes {names}.",
    "not_a_level": "'{text}' is not L, M, H or none.",
    "missing_severity": "The severity is missing.",
    "missing_occurrence": "The occurrence or frequency is missing.",
    "missing_detection": "The detection rating is missing.",
    "missing_severity_after": "The severity after action is missing.",
    "missing_occurrence_after": "The occurrence or frequency after action is missing.",
    "missing_detection_after": "The detection rating after action is missing.",
    "missing_criticality": "No consequence is rated.",
    "duplicate": "This is a duplicate of row {first}, with the same subject, cause and effect.",
    "no_action": "This high risk has no action.",
    "no_owner": "The action on this high risk has no owner.",
    # How the figures came about
    "note_rpn": "RPN is severity × occurrence × detection, computed afresh. A row calls for action "
    "from severity {severe}, from RPN {high}, or in a high cell of the matrix.",
    "note_folded": "For the matrix, the ratings 1 to {top} are divided evenly among its {n} "
    "classes, with 1 the mildest.",
    "note_two_factors": "This sheet's RPN is severity × occurrence, with no detection rating.",
    "note_after_typed": "Where a row has no ratings after action, its RPN after action stands as typed.",
    "note_after_kept": "A rating with no column after action keeps its value from before.",
    "note_from_rates": "Shares such as 1 in 400 were turned into ratings by the scales. One between "
    "two steps takes the worse.",
    "note_from_cpk": "A missing occurrence rating was taken from Cpk by the scale. A value between "
    "two steps takes the worse.",
    "note_rates": "Rates go up a frequency class at {limits} a year.",
    "note_bare_rate": "A rate with no unit, such as 1/10, was taken as per year.",
    "note_criticality": "The sheet has no severity column, so its criticality was taken as the severity.",
    "note_lettered": "With L, M and H as 1, 2 and 3, a sum of 2 is L, 3 or 4 is M, and 5 or 6 is H.",
    "note_worst": "A row's criticality is the worst of its consequences.",
    "note_read_frequency": "Frequencies were read so: {pairs}.",
    "note_read_severity": "Severities were read so: {pairs}.",
    "read_as": "'{text}' as {name}",
}
