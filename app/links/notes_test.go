package links

import (
	"strings"
	"testing"
	"time"

	"dogear/app/rules"
)

func TestRenderNotes(t *testing.T) {
	for _, c := range []struct{ outcome, markdown, has, lacks string }{
		{"a line break is kept", "a\nb", "a<br>", "<h"},
		{"a heading ranks below the page's own", "# a\n###### b", "<h3>a</h3>\n<h6>b</h6>", "<h1"},
		{"a block of HTML is text", "<script>a</script>", "&lt;script&gt;a", "<script"},
		{"inline HTML is text", "a <b onclick=x>*b*", "&lt;b onclick=x&gt;<em>b</em>", "<b "},
		{"a bare address is a link", "see https://site.test/a", `<a href="https://site.test/a" rel="noreferrer">`, "target"},
		{"a script link is not a link", "[a](JavaScript:x) <javascript:x> [b](java&#115;cript:x)", "a", "javascript:x\""},
		{"an unknown scheme is not a link", "[a](ftp://site.test) ![b](data:image/png;base64,AA)", "a", ":"},
		{"a table needs no inline style", "|a|\n|-:|\n|~~b~~|", `<td align="right"><del>b</del>`, "style"},
		{"a task is not a form control", "- [x] a\n- [ ] b", "<li>☑ a</li>\n<li>☐ b</li>", "<input"},
		{"long ordinary notes are formatted", strings.Repeat("Some *words* and [a link](https://site.test).\n\n", 2000), "<em>", "*"},
		{"a long list of links is formatted", strings.Repeat("- [a link](https://site.test/some/page)\n", 500), "<li>", "["},
	} {
		t.Run(c.outcome, func(t *testing.T) {
			if got := RenderNotes(c.markdown); !strings.Contains(got, c.has) || strings.Contains(got, c.lacks) {
				t.Errorf("rendered %.300q, want %q and no %q", got, c.has, c.lacks)
			}
		})
	}
}

func TestRenderNotesIsBounded(t *testing.T) {
	// The smaller sizes stay under the cost bound, so the parser does see them.
	for _, size := range []int{5000, 9000, rules.Notes.Max} {
		fill := func(unit string) string { return strings.Repeat(unit, size/len(unit)/2) }
		shapes := []string{
			fill("|a") + "\n" + fill("|-") + "\n" + fill("b\n"),
			"[a]: /" + fill("x") + "\n\n" + fill("[a]\n\n"),
			strings.Repeat("- ", 39) + "a" + fill("\n"),
		}
		for _, unit := range []string{">", "- ", "1. ", "[", "[a](", "[a](<", "*a_ ", "a**b", "`a``", "a@", "a ", "&a", "<", "a\n", "[a]: b\n"} {
			shapes = append(shapes, fill(unit)+fill(unit)+"<i>")
		}
		for _, notes := range shapes {
			started := time.Now()
			got := RenderNotes(notes)
			if took := time.Since(started); took > 5*time.Second || len(got) > 4<<20 || strings.Contains(got, "<i>") {
				t.Errorf("%.12q, %d bytes: %d bytes of HTML in %v", notes, len(notes), len(got), took)
			}
		}
	}
}
