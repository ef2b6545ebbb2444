"""A study as the text of a file, with a module for each format. Each has `write(study, losses)`."""
