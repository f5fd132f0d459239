package article

import (
	"strings"
	"testing"
	"time"
)

func TestTextFileKeepsItsShape(t *testing.T) {
	const wrapped = "The lamp on the pier is lit by hand every evening, as it has been\nsince the wall was built.  Nobody has ever been paid for that, and\nnobody minds."
	const columns = "Tide   Time   Height\nHigh   06:10  4.2 m\n\nLow    12:25  0.4 m"
	for name, row := range map[string]struct{ file, want string }{
		"wrapped prose": {wrapped + "\n\n" + wrapped, "<p>" + wrapped + "</p><p>" + wrapped + "</p>"},
		"short lines":   {"One <b>\r\ntwo\r\n \r\n\r\nThree", "<p>One &lt;b&gt;<br/>two</p><p>Three</p>"},
		"columns":       {"Tides\n\n" + columns + "\n", `<p>Tides</p><pre tabindex="0">` + columns + "</pre>"},
		"verse":         {strings.Repeat(sentence+"\n", 3), "<p>" + sentence + "<br/>" + sentence + "<br/>" + sentence + "</p>"},
		"coloured log":  {"\x1b[32mok\x1b[0m cafe\u0301", "<p>ok café</p>"},
		"tabs":          {"a\tb\nc\td", "<pre tabindex=\"0\">a\tb\nc\td</pre>"},
		"indented":      {"if a:\n    b()\nc()", "<pre tabindex=\"0\">if a:\n    b()\nc()</pre>"},
		"list":          {"- " + sentence + "\n- " + sentence, "<p>- " + sentence + "<br/>- " + sentence + "</p>"},
	} {
		found := mustFetch(t, "/notes.txt", page("text/plain", row.file))
		if found.HTML != row.want || found.Title != "notes.txt" {
			t.Errorf("%s: got %q, %s", name, found.Title, found.HTML)
		}
	}
	if got := mustFetch(t, "/", page("text/plain", columns)).Text; got != columns {
		t.Errorf("the text is %q", got)
	}
}

func TestMarkdownFileIsRead(t *testing.T) {
	const file = "# Tides\n\nSee [the table](table.md) for $a_1 * b_1$ or $5 and $6.[^n]\n\n$$\n\\{x_i\\}\n$$\n\n![Pier](pier.jpg)\n\n" +
		"| A | B |\n|---|---|\n| 1 | 2 |\n\n- [x] done with List<String>\n\n```\na < b\n```\n\n<script>1</script>\n\n[^n]: Roughly.\n"
	for path, mediaType := range map[string]string{"/tides": "text/markdown", "/tides.md": "text/plain", "/TIDES.MD": "application/octet-stream"} {
		found := mustFetch(t, path, page(mediaType, file))
		checkSafe(t, found.HTML)
		expect(t, found, `/table.md"`, "<code>a_1 * b_1</code> or $5 and $6.", `\{x_i\}`, `/pier.jpg"`, "<td>2</td>", "☑ done with List&lt;String&gt;", "a &lt; b",
			`href="#src-fn:1"`, `id="src-fn:1"`, "!Tides", "!script")
		if found.Title != "Tides" || found.MediaType != "text/markdown" {
			t.Errorf("%s: got %q, %s", path, found.Title, found.MediaType)
		}
	}
}

func TestFrontMatterGivesTheFacts(t *testing.T) {
	for _, matter := range []string{
		"---\r\ntitle: \"Tides: a guide\"\r\nauthors:\r\n  - A. Keeper\r\n  - name: B. Pilot\r\ndate: 2024-03-05\r\n---\r\n",
		"---\rtitle: 'Tides: a guide'\rauthor: A. Keeper\rauthor: B. Pilot\rdate: 2024-03-05\r---\r",
		"+++\ntitle = 'Tides: a guide'\nauthors = [\"A. Keeper\", \"B. Pilot\"]\ndate = 2024-03-05\n+++\n",
	} {
		found := mustFetch(t, "/", page("text/markdown", matter+"Words."))
		if found.Title != "Tides: a guide" || found.Author != "A. Keeper, B. Pilot" || found.Published.Format(time.DateOnly) != "2024-03-05" || found.HTML != "<p>Words.</p>" {
			t.Errorf("got %+v", found)
		}
	}
}

func TestCostlyMarkdownIsReadAsText(t *testing.T) {
	file := strings.Repeat("[*a ", 20_000)
	if found := mustFetch(t, "/", page("text/markdown", file)); found.Text != strings.TrimSpace(file) || found.MediaType != "text/plain" {
		t.Errorf("got %d bytes of %s", len(found.Text), found.MediaType)
	}
}
