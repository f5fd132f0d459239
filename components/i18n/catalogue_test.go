package i18n

import (
	"fmt"
	"io/fs"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
)

var (
	action      = regexp.MustCompile(`\{\{.*?\}\}`)
	placeholder = regexp.MustCompile(`\.\w+`)
)

func placeholdersOf(text string) []string {
	names := placeholder.FindAllString(strings.Join(action.FindAllString(text, -1), ""), -1)
	slices.Sort(names)
	return slices.Compact(names)
}

// pluralForms asks go-i18n which forms it picks for whole numbers.
func pluralForms(code string) []string {
	probe := &goi18n.Message{ID: "probe"}
	for name, text := range formsOf(probe) {
		*text = name
	}
	localizer := goi18n.NewLocalizer(goi18n.NewBundle(language.MustParse(code)), code)
	forms := map[string]bool{"other": true}
	for n := range 120 {
		for _, count := range []int{n, n * 1_000_000} {
			forms[localizer.MustLocalize(&goi18n.LocalizeConfig{DefaultMessage: probe, PluralCount: count})] = true
		}
	}
	return slices.Sorted(maps.Keys(forms))
}

// differences lists what a catalogue lacks, or has beyond the model.
func differences(model, l *Language) (found []string) {
	report := func(format string, args ...any) { found = append(found, fmt.Sprintf(format, args...)) }
	for key := range l.messages {
		if !model.Has(key) {
			report("%s is extra", key)
		}
	}
	plural := pluralForms(l.Code)
	for key, original := range model.messages {
		if !l.Has(key) {
			report("%s is missing", key)
			continue
		}
		wanted := []string{"other"}
		if isPlural(original) {
			wanted = plural
		}
		for form, text := range formsOf(l.messages[key]) {
			want, got := placeholdersOf(original.Other), placeholdersOf(*text)
			// A singular may do without its number, if the model's does.
			if form == "one" && slices.Equal(got, placeholdersOf(original.One)) {
				want = got
			}
			switch given := strings.TrimSpace(*text) != ""; {
			case !given && slices.Contains(wanted, form):
				report("%s lacks the form %s", key, form)
			case given && !slices.Contains(wanted, form):
				report("%s has the extra form %s", key, form)
			case given && !slices.Equal(got, want):
				report("%s (%s) has the placeholders %v, want %v", key, form, got, want)
			}
		}
	}
	slices.Sort(found)
	return found
}

func TestCataloguesAgree(t *testing.T) {
	for _, l := range Languages {
		for _, difference := range differences(Languages[0], l) {
			t.Errorf("%s: %s", l.Code, difference)
		}
	}
}

func TestEveryKindOfDifferenceIsFound(t *testing.T) {
	english := languageOf(t, "en", table{
		"blank": "Text", "gone": "Gone", "less": "{{.a}}", "more": "Text", "plain": "Text",
		"links": table{"one": "A link", "other": "{{.count}} links"},
	})
	french := languageOf(t, "fr", table{
		"blank": " ", "new": "Neuf", "less": "Texte", "more": "{{.a}}", "plain": table{"one": "Texte", "other": "Textes"},
		"links": table{"one": "{{.count}} lien", "other": "{{.count}} liens"},
	})
	want := []string{
		"blank lacks the form other", "gone is missing", "less (other) has the placeholders [], want [.a]", "links lacks the form many",
		"more (other) has the placeholders [.a], want []", "new is extra", "plain has the extra form one",
	}
	if got := differences(english, french); !slices.Equal(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

// Keys are often put together, so a key counts as used when the program has it whole, or has its
// section with a dot, or has both of its halves.
func TestEveryKeyIsUsed(t *testing.T) {
	literals := sourceLiterals(t)
	used := func(key string) bool {
		if first, _, _ := strings.Cut(key, "."); first == strings.ToUpper(first) {
			return literals[first]
		}
		for i := 1; i < len(key); i++ {
			if head, tail := key[:i], key[i:]; literals[head] && (strings.HasSuffix(head, ".") || literals[tail] && strings.ContainsAny(tail[:1], "._")) {
				return true
			}
		}
		return literals[key]
	}
	for key := range Languages[0].messages {
		if !used(key) {
			t.Errorf("nothing uses %s", key)
		}
	}
	for _, key := range []string{"nav.nowhere", "NO_SUCH_CODE.meaning"} {
		if used(key) {
			t.Errorf("%s passes for used", key)
		}
	}
}

func sourceLiterals(t *testing.T) map[string]bool {
	t.Helper()
	project, literals, quoted := os.DirFS("../.."), map[string]bool{}, regexp.MustCompile(`"([\w.]+)"`)
	err := fs.WalkDir(project, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && path != "." && (entry.Name() == "node_modules" || entry.Name() == "webtest" || entry.Name()[0] == '.'):
			return fs.SkipDir
		case !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go"):
			return nil
		}
		source, err := fs.ReadFile(project, path)
		for _, match := range quoted.FindAllSubmatch(source, -1) {
			literals[string(match[1])] = true
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return literals
}
