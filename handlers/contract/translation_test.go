package contract

import (
	"fmt"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/net/html"

	"dogear/components/i18n"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// speakPseudo replaces English for the length of a test, which must not be parallel itself.
func speakPseudo(t *testing.T) {
	english := i18n.Languages[0]
	i18n.Languages[0] = english.Pseudo()
	t.Cleanup(func() { i18n.Languages[0] = english })
}

func drawsPages(route target) bool { return route.kind != p.APIRoute && route.example == nil }

// TestEveryAnswerIsTranslated reads each route's success and each of its refusals.
func TestEveryAnswerIsTranslated(t *testing.T) {
	speakPseudo(t)
	eachTargetThat(t, drawsPages, func(t *testing.T, route target) {
		w := newWorld(t)
		for _, client := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx} {
			proofreadTrial(newTrial(t, w, route).prepare().open(), way{client, ""})
		}
		for _, f := range route.flaws() {
			// Some refusals look alike on every route.
			alike := f.step <= atMethod || f.step == atLimit || f.step == atSyntax || f.step == atToken && f.alone
			if alike && route.path != "/registration" && !route.takesAFile() {
				continue
			}
			tr := newTrial(t, w, route)
			if f.lasting {
				tr.world = newWorld(t)
			}
			if f.before != nil {
				f.before(tr)
			}
			f.enter(tr.prepare())
			proofreadTrial(tr.open(), way{webtest.AsBrowser, ""})
		}
	})
}

func proofreadTrial(t *trial, how way) {
	reader := proofreader{t.t, userData(t.Server) + fmt.Sprintln(t.body, t.query)}
	got := t.send(how)
	if got.Code() == "" {
		reader.userData += userData(t.Server)
	}
	for range 3 {
		reader.read(got)
		if got.Location() == "" || t.isAtProvider(got.Location()) {
			return
		}
		got = t.client.Follow(got)
	}
}

// TestEveryPageIsTranslated follows the links of a server that has the records of every fixture.
func TestEveryPageIsTranslated(t *testing.T) {
	speakPseudo(t)
	w := newWorld(t)
	queue := []string{"/", "/no/such/page", "/logout", "/links?q=before:never+private", "/news?q=private"}
	for _, route := range targets() {
		if drawsPages(route) && !route.changes() {
			queue = append(queue, newTrial(t, w, route).prepare().address())
		}
	}
	reader, numbers := proofreader{t, userData(w.Server) + "before:never"}, regexp.MustCompile(`\d+`)
	for _, client := range []*webtest.Client{w.Visitor(), w.SignedIn(webtest.Bob), w.SignedIn(webtest.Ada)} {
		pages, seen := slices.Clone(queue), map[string]bool{}
		for i := 0; i < len(pages); i++ {
			page := client.Get(pages[i])
			reader.read(page)
			for _, link := range page.Find(`a[href^="/"]:not([href^="/language"])`).EachIter() {
				address, _, _ := strings.Cut(link.AttrOr("href", ""), "#")
				if kind := numbers.ReplaceAllString(address, "0"); !seen[kind] {
					seen[kind], pages = true, append(pages, address)
				}
			}
		}
	}
}

func TestTheProofreaderFindsWhatIsNotTranslated(t *testing.T) {
	page, err := html.Parse(strings.NewReader(`<p title="Tip">Ⓢⓐⓥⓔⓓ “My title”, 3 items</p><b data-hint="Try again">⟦a.key⟧</b><i>Save</i>`))
	webtest.Check(t, err)
	got := proofreader{t, "My title\nSaved"}.strays(page)
	if want := []string{"Tip", "items", "Try again", "⟦a.key⟧", "Save"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

// userData is the text in the database, but for the columns that hold the program's own words; and
// what each language calls itself.
func userData(s *webtest.Server) string {
	ours := regexp.MustCompile(`state|status|kind|code|error|problem|reason|format|theme|font|size|meta`)
	var data strings.Builder
	for _, row := range s.Rows(`SELECT t.name, group_concat(c.name, '|') FROM pragma_table_list t, pragma_table_info(t.name) c
		WHERE t.type = 'table' AND t.name NOT LIKE 'sqlite%' AND c.type = 'TEXT' GROUP BY t.name`) {
		names := strings.Split(row, "|")
		if columns := slices.DeleteFunc(names[1:], ours.MatchString); len(columns) > 0 {
			fmt.Fprintln(&data, s.Rows(`SELECT "`+strings.Join(columns, `", "`)+`" FROM `+names[0]))
		}
	}
	fmt.Fprintln(&data, s.Accounts.Offer().ProviderName)
	for _, language := range i18n.Languages {
		fmt.Fprintln(&data, language.Name())
	}
	return data.String()
}

// proofreader reports the words on a page that are neither the pseudo-language's nor a user's.
type proofreader struct {
	t        *testing.T
	userData string
}

var (
	plainPhrase = regexp.MustCompile(`⟦[^⟧]*⟧|[a-zA-Z]+(?: [a-zA-Z]+)*`)
	// Addresses, tokens, codes and time zones are the same in every language.
	notWords          = regexp.MustCompile(`(https?://|javascript:)\S+|[\w-]*[A-Z0-9_]{16}[\w-]*|\d\d:\d\d [A-Z]+`)
	wordingAttributes = regexp.MustCompile(`^(title|alt|label|placeholder|aria-(label|description|roledescription|valuetext)|hx-confirm|data-.*)$`)
	// These attributes are names that the script and the styles go by.
	namingAttributes = []string{
		"data-action", "data-code", "data-leaves", "data-shortcut", "data-shortcuts", "data-theme", "data-font", "data-size",
		"data-count", "data-fold", "data-go", "data-density", "data-initial",
		"data-when", "data-while", "data-before", "data-does", "data-fact",
	}
)

func (r proofreader) read(page *webtest.Answer) {
	r.t.Helper()
	if !strings.HasPrefix(page.Header.Get("Content-Type"), "text/html") || page.Header.Get("Content-Disposition") != "" {
		return
	}
	address, _ := url.QueryUnescape(page.Address)
	if strays := r.strays(page.Document().Get(0)); len(strays) > 0 {
		r.t.Errorf("%s (%d %s) has untranslated text: %q", address, page.Status, page.Code(), slices.Compact(strays))
	}
}

func (r proofreader) strays(page *html.Node) (strays []string) {
	for node := range page.Descendants() {
		for _, text := range wordingOf(node) {
			if !strings.ContainsFunc(text, func(r rune) bool { return r == '⟦' || r <= 'z' && unicode.IsLetter(r) }) {
				continue // most texts, and the patterns are slow
			}
			for _, phrase := range plainPhrase.FindAllString(notWords.ReplaceAllString(text, "…"), -1) {
				if strings.HasPrefix(phrase, "⟦") || !regexp.MustCompile(`(^|[^a-zA-Z])`+phrase+`($|[^a-zA-Z])`).MatchString(r.userData) {
					strays = append(strays, phrase)
				}
			}
		}
	}
	return strays
}

func wordingOf(node *html.Node) (texts []string) {
	// The parser leaves a noscript's markup as text, and one in the head can hold no words.
	if node.Type == html.TextNode && node.Parent.Data == "noscript" && node.Parent.Parent.Data == "head" {
		return nil
	}
	if node.Type == html.TextNode && !isLiteral(node) {
		return []string{node.Data}
	}
	for _, attribute := range node.Attr {
		if wordingAttributes.MatchString(attribute.Key) && !slices.Contains(namingAttributes, attribute.Key) || strings.Contains(attribute.Val, "⟦") {
			texts = append(texts, attribute.Val)
		}
	}
	return texts
}

// isLiteral is true of a key to press, one word of code, and a name that is marked as one.
func isLiteral(text *html.Node) bool {
	if strings.Contains(text.Data, "⟦") {
		return false
	}
	for parent := range text.Ancestors() {
		if slices.Contains(parent.Attr, html.Attribute{Key: "translate", Val: "no"}) {
			return true
		}
	}
	return text.Parent.Data == "kbd" && len(text.Data) == 1 || text.Parent.Data == "code" && !strings.Contains(text.Data, " ")
}

func TestAPIErrorsAreEnglishInEveryLanguage(t *testing.T) {
	eachTargetThat(t, func(route target) bool { return route.kind == p.APIRoute && len(route.fieldCodes()) > 0 }, func(t *testing.T, route target) {
		tr := newTrial(t, newWorld(t), route).prepare()
		spoilInput(tr)
		refusal := func() string {
			got := tr.send(way{webtest.AsJSON, ""})
			return got.Code() + strings.ReplaceAll(got.Body, got.Header.Get("X-Request-Id"), "")
		}
		tr.open()
		english := refusal()
		_, err := tr.Database().Exec("UPDATE users SET language = 'fr'")
		webtest.Check(t, err)
		tr.client = tr.client.With("Accept-Language", "fr").With("Cookie", "dogear_language=fr")
		if french := refusal(); french != english || !strings.HasPrefix(english, "VALIDATION_FAILED") {
			t.Errorf("in English: %s\nin French: %s", english, french)
		}
	})
}
