PHRASES = {
    "taken": "'{name}' as {role}",
    "reading": "Read {taken}.",
    "reading_kept": "Read {taken}. Kept {kept} with no role.",
    "no_header": "No table here has the headers of an FMECA, an FFA, a HAZOP or a job safety analysis.",
    "fix_no_header": 'Name the columns, as with --column mode="What fails" --column severity=D.',
    "column_twice": "One column is given two roles.",
    "same_header": "The header '{name}' stands over the columns {letters}. Give the column's number in "
    "its place.",
    "norwegian_s": "In a Norwegian sheet 'S' may be sannsynlighet (occurrence) or severity, "
    "and the other headers do not settle which.",
    "english_s": "'S' was read as severity, since it stands with O and D. In Norwegian it may also be "
    "sannsynlighet.",
    "fix_norwegian_s": "Say which with --column occurrence={number} or --column severity={number}.",
    "by_rpn": "'{name}' was read as {role}, since the RPN is the product of it and the other ratings.",
    "rpn_disagrees": "In half of the rows or more, the RPN is not the product of the columns that were "
    "read as ratings.",
    "fix_columns": "If a column was taken wrongly, name the right one, as with --column detection=HEADER.",
    "another_table": "A table with other headers starts here. Its rows were read by those headers, "
    "and stand with the rows above.",
    "other_table": "{rows:Row|Rows} {rows} {rows:was|were} left out as a table of another kind ('{text}').",
    "left_out": "{rows:Row|Rows} {rows} {rows:was|were} left out as a note, a total or a footer ('{text}').",
    "misaligned": "{rows:Row|Rows} {rows} {rows:does|do} not line up with the header ('{text}' is in the "
    "wrong column), so {rows:its|their} ratings were not read. Move the cells back, and put quotation "
    "marks round any text that holds the separator. If the header is what is wrong, give --column "
    "ROLE=NUMBER.",
    "as_above": "The {role} is blank in {rows:row|rows} {rows}, and was read as that of the row above. "
    "Fill it in if that is wrong.",
    "date_read": "The {role} in {rows:row|rows} {rows} is a date ('{text}'), as a spreadsheet makes of a "
    "typed 2/10. It was read as so many out of 10. Format the cell as text and type it again.",
    "date_unread": "The {role} in {rows:row|rows} {rows} is a date ('{text}'), as a spreadsheet makes of "
    "a typed 2/10, and was not read. Format the cell as text and type it again.",
    "one_in_ten": "'{text}' in {rows:row|rows} {rows} may be a rating of 1 or a rate of one in ten, and "
    "was not read. Write the rating alone, or give --column rate=HEADER.",
    "decimal": "The {role} in {rows:row|rows} {rows} can be read in two ways ('{text}'), and was not read. "
    "Give --decimal point or --decimal comma.",
    "unread": "The {role} in {rows:row|rows} {rows} cannot be read ('{text}'). Write a number, with its "
    "unit if it has one, or give --column {role}=none.",
    "not_an_answer": "The answer to '{role}' in {rows:row|rows} {rows} is neither yes nor no ('{text}'), "
    "and was left open.",
}
