package markdown

import (
	"regexp"
	"strings"

	"github.com/yuin/goldmark/ast"
	gfm "github.com/yuin/goldmark/extension/ast"
)

// WriteOutTasks turns task boxes, which would be form controls without a label, into characters.
func WriteOutTasks(tree ast.Node) {
	replaceEach(tree, func(task *gfm.TaskCheckBox) string {
		if task.IsChecked {
			return "☑ "
		}
		return "☐ "
	})
}

var (
	bareTag = regexp.MustCompile(`^<([a-zA-Z]\w*)>$`)
	endTag  = regexp.MustCompile(`</(\w+)>`)
)

// writeOutUnclosedTags keeps List<String> and "run <file>" as text.
func writeOutUnclosedTags(tree ast.Node, source []byte) {
	isMarkup := map[string]bool{"br": true, "hr": true, "p": true, "li": true, "wbr": true}
	for _, tag := range endTag.FindAllSubmatch(source, -1) {
		isMarkup[strings.ToLower(string(tag[1]))] = true
	}
	replaceEach(tree, func(raw *ast.RawHTML) string {
		if tag := bareTag.FindStringSubmatch(string(raw.Segments.Value(source))); tag != nil && !isMarkup[strings.ToLower(tag[1])] {
			return tag[0]
		}
		return ""
	})
}

// replaceEach puts text in the place of each node of one type for which there is any.
func replaceEach[Kind ast.Node](parent ast.Node, textFor func(Kind) string) {
	for child := parent.FirstChild(); child != nil; {
		next := child.NextSibling() // child may be replaced
		if node, ok := child.(Kind); !ok {
			replaceEach(child, textFor)
		} else if text := textFor(node); text != "" {
			parent.ReplaceChild(parent, child, ast.NewString([]byte(text)))
		}
		child = next
	}
}
