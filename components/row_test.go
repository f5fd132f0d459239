package components

import (
	"strings"
	"testing"

	"golang.org/x/net/html"

	"dogear/app/search"
)

func TestARowKeepsItsWordsAsText(t *testing.T) {
	const typed = `"'><script>x</script>&amp;`
	marked := search.Snippet{{Text: typed[:5]}, {Text: typed[5:], Match: true}}
	for name, words := range map[string]rowWords{
		"summary": {id: "link-1", address: "/links/1?" + typed, title: typed, summary: typed, language: typed},
		"snippet": {id: "link-1", address: "https://site.test/" + typed, title: typed, language: typed,
			found: found{marked, marked}},
	} {
		elements, text := drawRow(t, words)
		if text != typed+typed || elements["script"] != nil {
			t.Errorf("%s: the row reads %q", name, text)
		}
		if elements["a"]["href"] != words.address || elements["h2"]["lang"] != typed || elements["p"]["lang"] != typed {
			t.Errorf("%s: the row's attributes are %q", name, elements)
		}
	}
}

func TestARowDoesNotLinkToAScript(t *testing.T) {
	elements, _ := drawRow(t, rowWords{address: "javascript:alert(1)"})
	if href := elements["a"]["href"]; !strings.HasPrefix(href, "about:invalid") {
		t.Errorf("the row leads to %q", href)
	}
}

// drawRow returns the attributes of each element, by its name, and all the text.
func drawRow(t *testing.T, words rowWords) (elements map[string]map[string]string, text string) {
	t.Helper()
	var drawn strings.Builder
	if err := byHand(words.draw).Render(t.Context(), &drawn); err != nil {
		t.Fatal(err)
	}
	document, err := html.Parse(strings.NewReader(drawn.String()))
	if err != nil {
		t.Fatal(err)
	}
	elements = map[string]map[string]string{}
	for node := range document.Descendants() {
		if node.Type == html.TextNode {
			text += node.Data
			continue
		}
		elements[node.Data] = map[string]string{}
		for _, attribute := range node.Attr {
			elements[node.Data][attribute.Key] = attribute.Val
		}
	}
	return elements, text
}
