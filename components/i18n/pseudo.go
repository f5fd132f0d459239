package i18n

import (
	"regexp"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
)

// Pseudo is the language with its letters circled, ⓛⓘⓚⓔ ⓣⓗⓘⓢ. On a page drawn with it, a plain
// letter did not come from the catalogue. Placeholders are filled as usual.
func (l *Language) Pseudo() *Language {
	letterOrAction := regexp.MustCompile(`\{\{.*?\}\}|[a-zA-Z]`)
	messages := map[string]*goi18n.Message{}
	for key, message := range l.messages {
		circled := *message
		for _, text := range formsOf(&circled) {
			*text = letterOrAction.ReplaceAllStringFunc(*text, circle)
		}
		messages[key] = &circled
	}
	return newLanguage(l.Code, messages)
}

func circle(match string) string {
	switch letter := rune(match[0]); {
	case len(match) > 1:
		return match
	case letter >= 'a':
		return string(letter - 'a' + 'ⓐ')
	default:
		return string(letter - 'A' + 'Ⓐ')
	}
}

// formsOf gives a message's texts by the name of their plural form.
func formsOf(m *goi18n.Message) map[string]*string {
	return map[string]*string{"zero": &m.Zero, "one": &m.One, "two": &m.Two, "few": &m.Few, "many": &m.Many, "other": &m.Other}
}
