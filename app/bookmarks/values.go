package bookmarks

import (
	"strings"
	"unicode"
)

// What the readers of every format do with the texts that they find.

func hasWebScheme(text string) bool {
	start := strings.ToLower(text[:min(len(text), len("https://"))])
	return start == "https://" || strings.HasPrefix(start, "http://")
}

// isWebAddress says whether the text is one address and nothing else.
func isWebAddress(text string) bool {
	hasWWW := strings.EqualFold(text[:min(len(text), len("www."))], "www.")
	return (hasWebScheme(text) || hasWWW) && !strings.ContainsFunc(text, unicode.IsSpace)
}

func folderName(heading string) string { return startOf(heading, maxNameSize) }

func startOf(text string, size int) string {
	return strings.Clone(strings.ToValidUTF8(text[:min(len(text), size)], ""))
}

// quotation marks a passage as Markdown does.
func quotation(text string) string {
	if text = strings.TrimSpace(text); text == "" {
		return ""
	}
	return "> " + strings.ReplaceAll(text, "\n", "\n> ")
}

// oneLine undoes the wrapping of a long line.
func oneLine(text string) string {
	if !strings.Contains(text, "\n") {
		return strings.TrimSpace(text)
	}
	var joined strings.Builder
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line != "" {
			joined.WriteString(line)
			joined.WriteByte(' ')
		}
	}
	return strings.TrimSpace(joined.String())
}

// paragraphs joins the texts that are not empty.
func paragraphs(texts ...string) string { return strings.Join(withoutBlanks(texts), "\n\n") }

func splitOn(text, separator string) []string { return withoutBlanks(strings.Split(text, separator)) }

// withoutBlanks trims the items in place, and is nil if none is left.
func withoutBlanks(items []string) []string {
	kept := items[:0]
	for _, item := range items {
		if item = strings.TrimSpace(item); item != "" {
			kept = append(kept, item)
		}
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}
