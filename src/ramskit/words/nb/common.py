PHRASES = {
    "list": "{head} og {last}",
}
