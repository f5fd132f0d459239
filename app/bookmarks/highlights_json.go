package bookmarks

import (
	"cmp"
	"encoding/json"

	"dogear/app/internal/wordset"
	"dogear/app/markdown"
)

var highlightKeys = wordset.Of("highlights annotations")

// addJSONHighlights reads a list of passages or of objects, and reports whether it understood them all.
func (e *Entry) addJSONHighlights(raw json.RawMessage) (fits bool) {
	var items []json.RawMessage
	if json.Unmarshal(raw, &items) != nil {
		return false
	}
	fits = len(items) <= maxHighlights
	for _, item := range items[:min(len(items), maxHighlights)] {
		text, note, date := jsonHighlight(item)
		e.highlight(text, note, date)
		fits = fits && text+note != ""
	}
	return fits
}

func jsonHighlight(raw json.RawMessage) (text, note, date string) {
	if text, isScalar := scalarText(raw); isScalar || raw[0] != '{' {
		return text, "", ""
	}
	item := jsonObject{}
	splitObject(raw, func(key string, value json.RawMessage) {
		if name := plainName(key); highlightParts[name] {
			item[name] = value
		}
	})
	text, note = cmp.Or(item.text("text"), item.text("content")), paragraphs(item.text("note"), item.text("comment"), item.text("annotation"))
	switch {
	case item["quote"] == nil:
	case item["annotation"] != nil: // Omnivore
		text = markdown.Text(item.text("quote"))
	default: // For wallabag, the text is what the user wrote.
		text, note = item.text("quote"), paragraphs(text, note)
	}
	return text, note, cmp.Or(item.text("createdat"), item.text("created"), item.text("addedon"), item.text("time"))
}

var highlightParts = wordset.Of("quote text content note comment annotation createdat created addedon time")
