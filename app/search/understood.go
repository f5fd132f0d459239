package search

// IsUnderstood reports whether a search of links leaves out no part of the text.
func IsUnderstood(text string) bool { return len(Request{Text: text}.query().hints) == 0 }
