package contract

import (
	"net/http"
	"slices"
	"testing"

	"dogear/app/fault"
	"dogear/components/i18n"
	"dogear/handlers"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// This package imports every package that declares a code.
func TestEveryCodeIsExplained(t *testing.T) {
	help := webtest.NewServer(t, webtest.Options{}).Visitor().Get("/help/errors").Expect(http.StatusOK, "")
	help.ExpectText("#EDIT_CONFLICT dt", "409")
	for _, declared := range fault.Declared() {
		code := declared.Code()
		for _, language := range i18n.Languages {
			webtest.ExpectAbsent(t, language.Text(code+".meaning")+language.Text(code+".remedy"), "⟦", "{{")
			webtest.ExpectAbsent(t, language.Explain(declared, "url"), "⟦", "{{", "<no value>")
		}
		help.ExpectText("#"+code, i18n.Languages[0].Text(code+".remedy"))
	}
}

// An error names its field, and lists the choices, in the reader's language.
func TestEveryFieldAndChoiceHasAName(t *testing.T) {
	english := i18n.Languages[0]
	for _, route := range slices.DeleteFunc(handlers.Routes(nil), func(e p.Endpoint) bool { return e.Kind == p.APIRoute }) {
		for _, field := range route.Schema {
			if !english.Has("fields." + field.Name) {
				t.Errorf("%s needs fields.%s in the catalogues", route.Path, field.Name)
			}
			for _, choice := range field.Rule.Choices {
				if _, known := english.ChoiceName(field.Name, choice); !known {
					t.Errorf("%s needs choices.%s in the catalogues", route.Path, choice)
				}
			}
		}
	}
}
