package article

import (
	"errors"
	"io"
	"strings"
	"time"

	"golang.org/x/net/html"
)

// These limits leave room for a long novel or a large encyclopaedia entry on one page.
const (
	maxTags       = 150_000
	maxAttributes = 400_000
	maxTokenBytes = 4 << 20
	maxNodes      = 200_000
	maxDepth      = 200
	maxTreeBytes  = 20 << 20
	// maxEffort bounds extraction, which reads every node again for each of its ancestors. A node
	// costs about as much as nodeEffort bytes of text.
	maxEffort    = 300_000_000
	nodeEffort   = 100
	maxParseTime = 5 * time.Second
)

var errTooComplex = errors.New("the markup is too large or too deeply nested")

func newTokenizer(markup string) *html.Tokenizer {
	return html.NewTokenizer(strings.NewReader(markup))
}

// parseDocument parses a stranger's page in bounded time and memory.
func parseDocument(markup string) (*html.Node, error) {
	return parseWith(html.Parse, markup)
}

// parseFragment does the same for a part of a page, and returns it inside a div.
func parseFragment(markup string) (*html.Node, error) {
	return parseWith(parseInDiv, markup)
}

func parseWith(parse func(io.Reader) (*html.Node, error), markup string) (*html.Node, error) {
	simplified, err := simplify(markup)
	if err != nil {
		return nil, err
	}
	root, err := parse(withDeadline(simplified))
	if err != nil {
		return nil, err
	}
	var size treeSize
	if !size.fits(root, 0) {
		return nil, errTooComplex
	}
	restoreNames(root)
	return root, nil
}

func parseInDiv(markup io.Reader) (*html.Node, error) {
	root := newElement("div")
	nodes, err := html.ParseFragment(markup, root)
	for _, node := range nodes {
		root.AppendChild(node)
	}
	return root, err
}

type treeSize struct{ nodes, bytes, effort int64 }

func (s *treeSize) fits(node *html.Node, depth int64) bool {
	s.nodes++
	s.bytes += int64(len(node.Data))
	for _, attr := range node.Attr {
		s.bytes += int64(len(attr.Val))
	}
	s.effort += depth * int64(nodeEffort+len(node.Data))
	if depth > maxDepth || s.nodes > maxNodes || s.bytes > maxTreeBytes || s.effort > maxEffort {
		return false
	}
	for child := range node.ChildNodes() {
		if !s.fits(child, depth+1) {
			return false
		}
	}
	return true
}

// deadlineReader stops the parser, which takes no context and is quadratic on some input.
type deadlineReader struct {
	source   io.Reader
	deadline time.Time
}

func withDeadline(markup string) io.Reader {
	return deadlineReader{strings.NewReader(markup), time.Now().Add(maxParseTime)}
}

func (r deadlineReader) Read(buffer []byte) (int, error) {
	if time.Now().After(r.deadline) {
		return 0, errTooComplex
	}
	const bytesBetweenChecks = 1024
	return r.source.Read(buffer[:min(len(buffer), bytesBetweenChecks)])
}
