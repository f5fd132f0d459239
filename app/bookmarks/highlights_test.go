package bookmarks

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dogear/app/archive"
)

type marked = []archive.Highlight

func TestEachAppsHighlightsInJSON(t *testing.T) {
	whole := marked{{Text: "Slack *water*", Note: "Mine", CreatedAt: may17}}
	for app, each := range map[string]struct {
		member string
		want   marked
	}{
		"wallabag":   {`"annotations":[{"text":"Mine","quote":"Slack *water*","created_at":"2024-05-17T11:30:00+0200","ranges":[{"start":"/p"}]}]`, whole},
		"Readeck":    {`"Annotations":[{"text":"Slack *water*","note":"Mine","created":"2024-05-17T09:30:00Z","start_offset":3}]`, whole},
		"Omnivore":   {`"highlights":[{"quote":"**Slack** \\*water\\*","annotation":"Mine","createdAt":"2024-05-17T09:30:00.000Z"}]`, whole},
		"Linkwarden": {`"highlights":[{"text":"Slack *water*","comment":"Mine","createdAt":"2024-05-17T09:30:00.000Z"}]`, whole},
		"Inoreader":  {`"annotations":[{"text":"Slack *water*","note":"Mine","added_on":1715938200}]`, whole},
		"passages":   {`"highlights":["One"," Two "]`, marked{{Text: "One"}, {Text: "Two"}}},
		"a text":     {`"highlights":"One\n\nTwo"`, marked{{Text: "One"}, {Text: "Two"}}},
		"no passage": {`"annotations":[{"quote":"","text":"Mine"},{"quote":null,"annotation":"More"}]`, marked{{Note: "Mine"}, {Note: "More"}}},
		"none":       {`"highlights":[],"annotations":null`, nil},
	} {
		t.Run(app, func(t *testing.T) {
			expectFile(t, `[{"url":"`+siteA+`",`+each.member+`}]`, Entry{URL: siteA, Highlights: each.want})
		})
	}
}

func TestWhatIsLostOfHighlightsIsRemarkedOn(t *testing.T) {
	expectFile(t, `[{"url":"`+siteA+`","highlights":[[1],{"text":"One","created":"soon"},{"text":"Two","created":"later"}]}]`,
		Entry{URL: siteA, Highlights: marked{{Text: "One"}, {Text: "Two"}}, Remarks: remarked(errHighlightDate, errHighlightsIgnored)})
	for _, file := range []string{
		`[{"url":"` + siteA + `","highlights":["a"` + strings.Repeat(`,"a"`, maxHighlights) + `]}]`,
		"url,highlights\n" + siteA + `,"` + strings.Repeat("Highlight:a\n", maxHighlights+1) + `"`,
	} {
		if entry := mustOpen(t, file)[0]; len(entry.Highlights) != maxHighlights || len(entry.Remarks) != 1 {
			t.Errorf("%.30s gives %d highlights and %v", file, len(entry.Highlights), entry.Remarks)
		}
	}
}

func TestRaindropsHighlights(t *testing.T) {
	const row = "url,note,highlights\n" + siteA + ",Own,\"Highlight:One\n\nand more\nNote:Mine\nNote: too\n\nHighlight:Two\"\n"
	want := Entry{URL: siteA, Notes: "Own", Highlights: marked{{Text: "One\n\nand more", Note: "Mine\nNote: too"}, {Text: "Two"}}}
	expectFile(t, row, want)
	expectFile(t, strings.ReplaceAll(row, "\n", "\r\n"), want)

	expectFile(t, netscapeFile(termA+"<DD><blockquote COLOR=\"red\">x &lt; <b>y</b></blockquote> Mine\n<DD>Own <blockquote COLOR=\"red\">z</blockquote>"+termB),
		Entry{URL: siteA, Title: "A", Notes: "Own \n> z", Highlights: marked{{Text: "x < y", Note: "Mine"}}}, entryB)
}

func omnivoreZIP(t *testing.T, highlights string) string {
	return zipped(t, "metadata_0_to_1.json", `[{"url":"`+siteA+`","slug":"a"}]`, "highlights/a.md", highlights)
}

func TestOmnivoresMarkdownBecomesTheWordsOfTheArticle(t *testing.T) {
	const file = "On it all\n\n\n\n" +
		"> ## A **bold** [step](https://b.test/)\n> \n* snake\\_case `a\\_b`\n* List<T>![icon](i.png) \n\n#sea #tide\n\nMine\n\nand more\n\n" +
		"> 1\\. Plain \n\n" +
		"> Last \n\nIts note\n\nAfterwards\n\n"
	want := Entry{URL: siteA, Highlights: marked{
		{Note: "On it all"},
		{Text: "A bold step\nsnake_case a\\_b\nList<T>", Note: "#sea #tide\n\nMine\n\nand more"},
		{Text: "1. Plain"},
		{Text: "Last", Note: "Its note"},
		{Note: "Afterwards"},
	}}
	expectFile(t, omnivoreZIP(t, file), want)
	expectFile(t, omnivoreZIP(t, byteOrderMark+strings.ReplaceAll(file, "\n", "\r\n")), want)
}

func TestNoWordOfOmnivoresHighlightsIsLost(t *testing.T) {
	scrap := rapid.SampledFrom([]string{"word", "word", "> ", ">", "\n", "\n\n", " ", "*", "_", "#", "\\", "- ", "<", "    "})
	rapid.Check(t, func(t *rapid.T) {
		file := strings.Join(rapid.SliceOfN(scrap, 0, 30).Draw(t, "file"), "")
		var entry Entry
		entry.addOmnivoreHighlights(file)
		kept := 0
		for _, highlight := range entry.Highlights {
			kept += strings.Count(highlight.Text+" "+highlight.Note, "word")
		}
		if kept != strings.Count(file, "word") {
			t.Fatalf("%q gives %+v", file, entry.Highlights)
		}
	})
}

func TestProgressIsReadOnEachAppsScale(t *testing.T) {
	const table = "URL;Reading progress\n" + siteA + ";"
	for file, want := range map[string]float64{
		`[{"url":"` + siteA + `","readingProgress":1}]`:     0.01,
		`[{"url":"` + siteA + `","readingProgress":0}]`:     0,
		`[{"url":"` + siteA + `","read_progress":50}]`:      0.5,
		`[{"url":"` + siteA + `","reading_progress":0.25}]`: 0.25,
		table + "1":    1,
		table + "0,5":  0.5,
		table + "100":  1,
		table + "５０％":  0.5,
		table + "75 %": 0.75,
	} {
		expectFile(t, file, Entry{URL: siteA, Progress: want})
	}
	for _, wrong := range []string{"101", "-1", "NaN", "half"} {
		expectFile(t, table+wrong, Entry{URL: siteA, Remarks: remarked(ErrValueIgnored.With("key", "progress"))})
	}
}
