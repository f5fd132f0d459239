package i18n

import (
	"maps"
	"strings"

	"dogear/app/fault"
)

// Explain is what a person is told about an error; path names the field at fault, or is empty.
// It takes the most exact entry under the error's code: reasons.REASON.NAME, fields.NAME,
// reasons.REASON, message, and last the meaning and remedy that the help page shows.
func (l *Language) Explain(err *fault.Error, path string) string {
	name, _, _ := strings.Cut(path, ".")
	args := Args{"field": l.FieldName(name)}
	maps.Copy(args, err.Meta())
	reason, _ := args["reason"].(string)
	if wait := err.Wait(); wait > 0 {
		args["wait"] = l.Wait(wait)
	}
	if choices, listed := args["choices"].(string); listed {
		args["choices"] = l.choiceNames(name, choices)
	}
	code := err.Code()
	byReason := code + ".reasons." + reason
	for _, key := range []string{byReason + "." + name, code + ".fields." + name, byReason, code + ".message"} {
		if !l.Has(key) {
			continue
		}
		// An error may have been raised without the meta that this entry needs.
		if text := l.Fill(key, args); !strings.Contains(text, "<no value>") {
			return text
		}
	}
	return l.Text(code+".meaning") + " " + l.Text(code+".remedy")
}

// FieldName is a field's label, or its raw name if no form has it.
func (l *Language) FieldName(name string) string {
	if l.Has("fields." + name) {
		return l.Text("fields." + name)
	}
	return name
}

func (l *Language) choiceNames(field, values string) string {
	names := strings.Split(values, ", ")
	for i, value := range names {
		names[i], _ = l.ChoiceName(field, value)
	}
	return strings.Join(names, ", ")
}

// ChoiceName words one of the values that a field takes. An unknown one stays as it is.
func (l *Language) ChoiceName(field, value string) (name string, known bool) {
	for _, key := range []string{"choices." + field + "." + value, "choices." + value} {
		if l.Has(key) {
			return l.Text(key), true
		}
	}
	if language := ByCode(value); language != nil {
		return language.Name(), true
	}
	return value, false
}
