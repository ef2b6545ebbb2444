PHRASES = {
    "help": "Test whether a repairable system is getting worse.",
    "help_table": "TABLE is a csv, xlsx, xls or ods file, or - for standard input, with a row "
    "for each failure. "
    "The roles for --column are gap, time or date; system; status, failed or censored; start and end; and "
    "repair, delay, down or restored.",
    "help_start": "When observation began: a date, a meter reading, or 'first' for the first failure.",
    "help_end": "When observation ended, as a time since the start or a date. Otherwise the last failure.",
    "help_predict": "Predict the failures by this time since the start, or by this date. May be repeated.",
    "help_unit": "The unit of the gaps or times, where the header does not give it.",
    # How it was read
    "read_gaps": "Read {column} as gaps between failures, oldest first.",
    "read_times": "Read {column} as times since the start.",
    "read_dates": "Read {column} as dates.",
    "amount": "{value}\xa0{unit}",
    "read_one": "One system: {n} failures in an operating time of {time}.",
    "read_fleet": "{systems} systems: {n} failures in an operating time of {time} in all.",
    "ended_failure": "Observation ends at the last failure.",
    "ended_time": "Observation ends at a set time.",
    "ended_mixed": "Observation ends at a set time for some, and at the last failure for others.",
    "read_first": "The first stop only starts the clock, and is not counted.",
    "read_others": "{n} {n:stop is|stops are} not counted as {n:a failure|failures}.",
    "read_down": "Down time is taken off the calendar time.",
    "read_unused": "Not used: {names}.",
    # Columns
    "no_clock": "It is not clear which column tells when the failures came.",
    "no_clock_fix": "Name it with --column gap=HEADER, --column time=HEADER or --column date=HEADER.",
    "several_clocks": "More than one column could tell when the failures came.",
    "choose": "Choose between {choices}.",
    "gaps_or_times": "This column could hold the gaps between failures, or their times since the start.",
    "gaps_or_times_fix": "Say which, with --column gap={name} or --column time={name}.",
    "taken_as_times": "The values only rise, and were read as times since the start.",
    "taken_as_times_fix": "If they are gaps between failures, give --column gap={name}.",
    "which_status": "It is not clear which value in this column marks a failure.",
    "which_status_fix": "Give --column failed={name} if 1 or yes does, or --column "
    "censored={name} if 0 or no does.",
    "no_status": "--failed was given, but there is no status column. Name it with --column status=HEADER.",
    "maybe_status": "{name} suggests that some rows are not failures.",
    "maybe_status_fix": "Give --column status={name} and --failed VALUE for each value that means a failure, "
    "or --column status=none if every row is one.",
    "unknown_kind": "It is not clear whether '{text}' is a failure.",
    "unknown_kind_fix": "Write failure, preventive, start or end, or name the failures with "
    "--failed VALUE. If every row is a failure, give --column {role}=none.",
    "counted": "This row seems to stand for {text} failures, but the log needs a row for each.",
    "counted_fix": "Repeat the row, or give --column count=none if the column counts something else.",
    "limits_of_gaps": "A column of starts or ends goes with times or dates. With gaps, end a "
    "system with a row that has the status 'end' and the time since its last failure.",
    "ignore": "To do without this column, give --column {role}=none.",
    "no_down_time": "This stop has no time here, and availability needs one for every stop.",
    "unit_taken": "This column has no unit, and was read in {unit}. Put any other in its "
    "header, in brackets.",
    "unit_known": "The table's own unit is {unit}, and results keep it.",
    "not_time": "Availability needs the failures in a unit of time, and they are in {unit}.",
    "other_unit": "This is in {unit}, which cannot be turned into {own}.",
    "no_unit": "This is in {unit}, but the failures' gaps or times have no unit.",
    "no_unit_fix": "Give theirs, as with --unit h.",
    # Options
    "date_order": "The date '{text}' can be read in more than one way.",
    "date_for_time": "'{text}' is a date, but the table holds gaps or times. Give a time since the start.",
    "predict_date": "A date gives no one operating time where systems start apart or are down in between. "
    "Give the operating time since the start, such as '3 years'.",
    "predict_zero": "A prediction needs a time after the start.",
    "predict_past": "{time} is within the log, which runs to {end}. The time counts from the start of "
    "observation, not from its end.",
    "idle_end": "Each system has its own end in the table, so the end given for all was not used.",
    "idle_start": "Each system has its own start in the table, so the start given for all was not used.",
    # The log
    "negative": "A time cannot be negative.",
    "out_of_range": "The time is too large or too small to be meant.",
    "repair_over_down": "The active repair is longer than the whole down time.",
    "start_of_gaps": "Gaps take no start, as the first gap counts from it.",
    "no_start": "The dates do not say when observation began, and the time to the first failure matters.",
    "no_start_of": "{n} {n:system has|systems have} no start date, such as {names}.",
    "no_start_fix": "Give --start DATE or a column 'start', or --start first to count from the "
    "first failure.",
    "end_before_start": "Observation ends before it starts.",
    "before_start": "This stop is before the start of observation.",
    "after_end": "This stop, at {time}, is after the end of observation, at {end}.",
    "after_end_date": "This stop is after the end of observation.",
    "after_end_fix": "The end counts from the start, not from the last failure. Move it, or delete the row.",
    "still_down": "This stop comes while the system is still down from the one before.",
    "still_down_fix": "Check the down time and its unit, or make one stop of the two.",
    "at_zero": "This failure is at the very start, after no operating time, where the power law has no fit.",
    "at_zero_fix": "If the row only marks the start, delete it. Otherwise give the time that it did run.",
    "early_end": "This row ends the observation, but the same system has more gaps after it.",
    "early_end_fix": "Mark a planned stop as 'preventive'. If the rows are the lives of separate units, use "
    "ramskit fit.",
    "second_start": "This system has another start in an earlier row.",
    "second_end": "This system has another end in an earlier row.",
    "second_fix": "Each system is observed once. If the rows are separate systems, name them with --column "
    "system=HEADER.",
    "no_failures": "The log has no failures, so there is no trend to test.",
    "no_failures_fix": "For a bound on the life of units that have not failed, use ramskit fit.",
    "too_few": "With {n} {n:failure|failures}, the log is too short to show a trend.",
    "too_few_fix": "It takes two failures beside any that end an observation. If observation "
    "went on after the last failure, give --end.",
    "all_at_end": "All the failures are at the very end of observation, where the power law has no fit.",
    "more": "There {n:is|are} {n} more {n:error|errors}.",
    "newest_first": "This date is before the one above it, but gaps must stand oldest first.",
    "newest_first_fix": "Sort the rows by date, or give --column date=none if the order is right.",
    "blank_gap": "This row is blank, and was left out. If a gap is missing, all later times are too early.",
    "sorted": "The gaps are in order of size, as if they had been sorted.",
    "sorted_fix": "The tests need them in the order in which they came.",
    "no_end": "{n} {n:system has|systems have} no end of observation, such as {names}, so the last failure "
    "ends it. Any time run since then is lost, which makes the fleet look worse than it is.",
    "no_end_fix": "Give --end, a column 'end', or a last row for each system with the status 'end'.",
    "ties": "{n} {n:failure is|failures are} at the same time as the one before in the same system, and "
    "{n:was|were} counted.",
    "ties_fix": "If one failure was logged twice, delete a row.",
    # Python
    "what_to_give": "Give a file or a data frame alone, or else exactly one of gaps=, times= and dates=.",
    "file_options": "columns, sheet and encoding are for a table, and none was given.",
    "not_a_column": "This must be a list, an array or a column, with a value for each row.",
    "lengths": "This has {found} values, but there are {wanted} rows.",
}
