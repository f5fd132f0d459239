package bookmarks

import (
	"cmp"
	"encoding/json"
)

// nameList reads names, objects that have a name, or one such object.
func nameList(raw json.RawMessage) (names []string, fits bool) {
	items := []json.RawMessage{raw}
	if raw[0] == '[' {
		items = nil
		if json.Unmarshal(raw, &items) != nil {
			return nil, false
		}
	}
	fits = true
	for _, item := range items {
		name, isScalar := scalarText(item)
		if !isScalar {
			var named struct{ Name, Label, Title, Tag string }
			err := json.Unmarshal(item, &named)
			name = cmp.Or(named.Name, named.Label, named.Title, named.Tag)
			fits = fits && err == nil && name != ""
		}
		names = append(names, name)
	}
	return withoutBlanks(names), fits
}

// annotationText makes notes of highlights and the remarks on them, and of the description among Firefox's
// annotations. With a "quote", the "text" is the remark; else it is what was marked, if these are highlights.
func annotationText(raw json.RawMessage, areHighlights bool) (text string, fits bool) {
	var items []json.RawMessage
	if json.Unmarshal(raw, &items) != nil {
		return "", false
	}
	var parts []string
	for _, item := range items {
		var a struct {
			Quote, Text, Content, Note, Annotation, Name string
			Value                                        json.RawMessage
		}
		if text, isScalar := scalarText(item); isScalar {
			a.Text = text
		} else if json.Unmarshal(item, &a) != nil {
			return "", false
		}
		switch a.Text = cmp.Or(a.Text, a.Content); {
		case a.Name == "bookmarkProperties/description":
			a.Text, _ = scalarText(a.Value)
		case a.Quote == "" && areHighlights:
			a.Quote, a.Text = a.Text, ""
		}
		parts = append(parts, quotation(a.Quote), a.Text, a.Note, a.Annotation)
	}
	text = paragraphs(parts...)
	return text, text != "" || len(items) == 0 || !areHighlights
}
