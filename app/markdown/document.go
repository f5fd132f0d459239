package markdown

import (
	"bytes"
	"regexp"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

const (
	// maxDocumentBytes bounds the parser's memory, which is many times its input.
	maxDocumentBytes = 2 << 20
	// Each footnote is compared with all the others, and so is a heading whose id is taken.
	maxFootnotes = 4000
	maxHeadings  = 3000
)

var documents = goldmark.New(
	goldmark.WithExtensions(extension.GFM, extension.Footnote),
	goldmark.WithParserOptions(parser.WithAutoHeadingID(), parser.WithInlineParsers(util.Prioritized(formulaParser{}, 150))),
	goldmark.WithRendererOptions(html.WithUnsafe()),
)

// Document is a Markdown file. All but its HTML comes from the front matter, and may be empty.
type Document struct {
	Title, Description, Date string
	Authors                  []string
	// HTML is not sanitised: it has whatever tags the file had.
	HTML string
}

// ReadDocument takes a file whose lines end in LF. It fails for one that would take too long.
func ReadDocument(file string) (document Document, ok bool) {
	if len(file) > maxDocumentBytes {
		return document, false
	}
	body := document.readFrontMatter(file)
	if TooCostly(body) || len(heading.FindAllStringIndex(body, maxHeadings)) == maxHeadings || strings.Count(body, "[^") > maxFootnotes {
		return document, false
	}
	source := []byte(body)
	tree := documents.Parser().Parse(text.NewReader(source))
	WriteOutTasks(tree)
	writeOutUnclosedTags(tree, source)
	var rendered bytes.Buffer
	if TooManyLinks(tree) || documents.Renderer().Render(&rendered, source, tree) != nil {
		return document, false
	}
	document.HTML = rendered.String()
	return document, true
}

var (
	frontMatter = regexp.MustCompile(`^(?:---|\+\+\+)[ \t]*\n(\w[\w-]* *[:=](?s:.*?))\n(?:---|\+\+\+|\.\.\.)[ \t]*(?:\n|$)`)
	heading     = regexp.MustCompile(`(?m)#+( |$)|(=+|-+)[ \t]*$`)
	setting     = regexp.MustCompile(`^(\w+) *[:=](.*)`)
)

// readFrontMatter reads the plain settings of YAML or TOML, and returns the text after them.
func (d *Document) readFrontMatter(file string) (body string) {
	match := frontMatter.FindStringSubmatch(file)
	if match == nil {
		return file
	}
	var key string
	for line := range strings.Lines(match[1]) {
		value := strings.TrimPrefix(strings.TrimPrefix(strings.TrimSpace(line), "- "), "name:")
		if parts := setting.FindStringSubmatch(line); parts != nil {
			key, value = strings.ToLower(parts[1]), strings.Trim(parts[2], " >|")
		}
		switch value = unquoted(value); key {
		case "title":
			d.Title = continued(d.Title, value)
		case "description", "summary":
			d.Description = continued(d.Description, value)
		case "date":
			d.Date = continued(d.Date, value)
		case "author", "authors":
			d.Authors = append(d.Authors, names(value)...)
		}
	}
	return file[len(match[0]):]
}

func continued(start, more string) string {
	const longest = 4000
	if len(start) > longest {
		return start
	}
	return strings.TrimSpace(start + " " + more)
}

func unquoted(value string) string {
	value = strings.TrimSpace(value)
	if len(value) > 1 && (value[0] == '"' || value[0] == '\'') && value[len(value)-1] == value[0] {
		return strings.NewReplacer(`\"`, `"`, "''", "'").Replace(value[1 : len(value)-1])
	}
	return value
}

func names(value string) (list []string) {
	if inner, isList := strings.CutPrefix(value, "["); isList {
		for name := range strings.SplitSeq(strings.TrimSuffix(inner, "]"), ",") {
			list = append(list, unquoted(name))
		}
	} else if !strings.Contains(value, ": ") {
		list = []string{value}
	}
	return list
}
