package article

import (
	"cmp"
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
)

const (
	jsonLDType = "application/ld+json"
	// maxThings bounds what is read of a page's JSON-LD, which can be a whole catalogue.
	maxThings     = 500
	maxThingDepth = 6
)

var (
	articleKind = regexp.MustCompile(`(Article|(Blog|Media|Forum)Posting|^Report)$`)
	// These give an author and a date to a page whose article has none.
	otherWorkKind = regexp.MustCompile(`^(WebPage|Recipe|(Critic)?Review|HowTo|PodcastEpisode|CreativeWork)$`)
	// beforeJSON is the start of a comment or a CDATA section, as simplify has left it.
	beforeJSON = regexp.MustCompile(`^[^{\[]*(\[CDATA\[[^{\[]*)?`)
)

// linkedData is what a page's JSON-LD says of its article.
type linkedData struct {
	title, description, site, published, body string
	authors                                   []string
	words                                     string
	paid                                      bool
}

// thing is a JSON-LD value. Anything may be a text, an object or a list of those, so each member is a list.
type thing struct {
	text    string
	members map[string][]thing
}

// readThings reads one JSON value from the stream, however it is shaped. What came before a syntax error stands.
func readThings(stream *json.Decoder, depth int, budget *int) (things []thing) {
	if *budget--; depth > maxThingDepth || *budget < 0 {
		var skipped json.RawMessage
		_ = stream.Decode(&skipped) // after an error, the stream has nothing more
		return nil
	}
	token, _ := stream.Token()
	switch token := token.(type) {
	case string:
		return []thing{{text: token}}
	case json.Number:
		return []thing{{text: token.String()}}
	case bool:
		return []thing{{text: map[bool]string{true: "true", false: "false"}[token]}}
	case json.Delim:
		object := thing{members: map[string][]thing{}}
		for at := int64(-1); stream.More() && stream.InputOffset() > at; {
			at = stream.InputOffset()
			if token == '[' {
				things = append(things, readThings(stream, depth+1, budget)...)
			} else if key, _ := stream.Token(); key != nil {
				name, _ := key.(string)
				object.members[name] = readThings(stream, depth+1, budget)
			}
		}
		_, _ = stream.Token() // the closing bracket
		if token == '{' {
			return []thing{object}
		}
	}
	return things
}

// value is the first of these members that has a text, or a thing with a name or an address.
func (t thing) value(keys ...string) string {
	for _, key := range keys {
		for _, each := range t.members[key] {
			if text := cmp.Or(strings.TrimSpace(each.text), each.value("name", "@value", "url")); text != "" {
				return text
			}
		}
	}
	return ""
}

func (t thing) is(kind *regexp.Regexp) bool {
	return slices.ContainsFunc(t.members["@type"], func(each thing) bool { return kind.MatchString(each.text) })
}

func readLinkedData(p *webPage) {
	things := thingsIn(p.root)
	byID := map[string]thing{}
	for _, each := range things {
		byID[each.value("@id")] = each
	}
	delete(byID, "")
	if at := slices.IndexFunc(things, func(t thing) bool { return t.is(articleKind) }); at >= 0 {
		p.data = linkedDataOf(things[at], byID)
	}
	for _, other := range things {
		if other.is(otherWorkKind) {
			work := linkedDataOf(other, byID)
			if p.data.published = cmp.Or(p.data.published, work.published); len(p.data.authors) == 0 {
				p.data.authors = work.authors
			}
		}
	}
}

func thingsIn(document *html.Node) (things []thing) {
	budget := 100 * maxThings
	for _, script := range matching(document, func(node *html.Node) bool { return scriptType(node) == jsonLDType }) {
		text := beforeJSON.ReplaceAllString(rawText(script), "")
		stream := json.NewDecoder(strings.NewReader(escapeLineBreaks(text)))
		stream.UseNumber()
		for _, top := range readThings(stream, 0, &budget) {
			things = slices.Concat(things, []thing{top}, top.members["@graph"], top.members["mainEntity"])
			if len(things) > maxThings {
				return things[:maxThings]
			}
		}
	}
	return things
}

func linkedDataOf(article thing, byID map[string]thing) linkedData {
	names := func(key string) (names []string) {
		for _, each := range article.members[key][:min(len(article.members[key]), mostAuthors)] {
			given := strings.TrimSpace(each.value("givenName") + " " + each.value("familyName"))
			names = append(names, html.UnescapeString(cmp.Or(each.value("name"), byID[cmp.Or(each.value("@id"), each.text)].value("name"), given, each.text)))
		}
		return names
	}
	return linkedData{
		title: html.UnescapeString(article.value("headline", "name")), description: html.UnescapeString(article.value("description")),
		site: cmp.Or(names("publisher")...), authors: names("author"),
		published: article.value("datePublished", "dateCreated"), body: article.value("articleBody", "text"),
		words: article.value("wordCount"), paid: strings.EqualFold(article.value("isAccessibleForFree"), "false"),
	}
}

// escapeLineBreaks mends the commonest fault in a page's JSON, a text with its line breaks as they are.
func escapeLineBreaks(text string) string {
	var mended strings.Builder
	inString, escaped := false, false
	for _, letter := range text {
		switch {
		case inString && letter == '\n':
			mended.WriteString(`\n`)
		case letter < ' ':
			mended.WriteByte(' ')
		default:
			mended.WriteRune(letter)
		}
		inString = inString != (letter == '"' && !escaped)
		escaped = letter == '\\' && !escaped
	}
	return mended.String()
}
