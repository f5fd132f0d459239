package rules

import (
	"errors"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dogear/app/fault"
	"dogear/app/internal/apptest"
)

func TestMain(m *testing.M) { apptest.RunSeeded(m, 100) }

func codeOf(problem *fault.Error) string {
	if problem == nil {
		return ""
	}
	return problem.Code()
}

func TestCheckText(t *testing.T) {
	for _, c := range []struct {
		outcome          string
		rule             Rule
		text, want, code string
	}{
		{"a title becomes one line", Title, " a\r\nb\tc ", "a b c", ""},
		{"length counts characters", Title, strings.Repeat("é", 1000), strings.Repeat("é", 1000), ""},
		{"one more is too long", Title, strings.Repeat("é", 1001), "", "TOO_LONG"},
		{"notes keep their first indent", Notes, "\r\n    a\r\nb\r\n ", "    a\nb", ""},
		{"an e-mail address is lower-cased", Email, " Ada@Site.Test ", "ada@site.test", ""},
		{"a name is no e-mail address", Email, "ada", "", "INVALID_EMAIL"},
		{"a password keeps its spaces", Password, " 12345678 ", " 12345678 ", ""},
		{"a short password cannot be chosen", Password, "123456789", "", "TOO_SHORT"},
		{"a short password can be tried", Secret, "1", "1", ""},
		{"NUL is refused", Text, "a\x00", "", "INVALID_TEXT"},
		{"broken UTF-8 is refused", Text, "\xff", "", "INVALID_TEXT"},
		{"blank text passes as empty", URL, " ", "", ""},
		{"an unlisted choice is refused", Rule{Choices: []string{"a"}}, "b", "", "INVALID_CHOICE"},
	} {
		t.Run(c.outcome, func(t *testing.T) {
			if got, problem := c.rule.CheckText(c.text); got != c.want || codeOf(problem) != c.code {
				t.Errorf("got %q, %q; want %q, %q", got, codeOf(problem), c.want, c.code)
			}
		})
	}
	t.Run("accepted text is accepted again unchanged", rapid.MakeCheck(func(t *rapid.T) {
		name := rapid.SampledFrom(slices.Sorted(maps.Keys(Named))).Draw(t, "rule")
		once, _ := Named[name].CheckText(rapid.String().Draw(t, "text"))
		if twice, problem := Named[name].CheckText(once); twice != once || problem != nil {
			t.Fatalf("%q became %q, %v", once, twice, problem)
		}
	}))
}

func TestRequireBlamesTheField(t *testing.T) {
	_, err := Title.Require("title", " ")
	if !errors.Is(err, ErrRequired) || fault.From(err).Fields()[0].Path != "title" {
		t.Errorf("error = %v", err)
	}
}

func TestCheckNumber(t *testing.T) {
	for n, want := range map[int64]string{0: "OUT_OF_RANGE", 1: "", 500: "", 501: "OUT_OF_RANGE"} {
		if got := codeOf(Rule{Min: 1, Max: 500}.CheckNumber(n)); got != want {
			t.Errorf("%d gives %q, want %q", n, got, want)
		}
	}
	if Count.CheckNumber(0) == nil || Count.CheckNumber(1<<40) != nil {
		t.Error("a count must start at one and have no upper bound")
	}
}
