package search

// Ranks reports whether a text has words, so that its matches come best first unless a Sort is given.
func Ranks(text string) bool { return hasWords(Request{Text: text}.query().Search) }
