package handlers

import (
	"net/http"
	"testing"

	"dogear/app/fault"
	"dogear/components/i18n"
)

// This package imports every package that declares a code.
func TestEveryCodeIsExplained(t *testing.T) {
	help := newServer(t, serverOptions{}).visitor().get("/help/errors").expect(http.StatusOK, "")
	help.expectText("#EDIT_CONFLICT dt", "409")
	for _, declared := range fault.Declared() {
		code := declared.Code()
		for _, language := range i18n.Languages {
			expectAbsent(t, language.Text(code+".meaning")+language.Text(code+".remedy"), "⟦", "{{")
			expectAbsent(t, language.Explain(declared, "url"), "⟦", "{{", "<no value>")
		}
		help.expectText("#"+code, i18n.Languages[0].Text(code+".remedy"))
	}
}
