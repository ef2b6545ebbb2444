PHRASES = {
    "list": "{head} and {last}",
}
