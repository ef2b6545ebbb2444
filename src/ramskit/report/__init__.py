"""Results to one neutral document, and the document to the terminal or a file."""
