package bookmarks

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var csvText = recordReader(readCSV)

func TestEachAppsCSV(t *testing.T) {
	tags := []string{"go", "web"}
	for name, c := range map[string]struct {
		text string
		want Entry
	}{
		"Pocket": {
			"title,url,time_added,cursor,tags,status\nA," + siteA + ",1715938200,7,go|web,archive",
			Entry{Title: "A", SavedAt: may17, Tags: tags, Read: true},
		},
		"Instapaper": {
			"URL,Title,Selection,Folder,Timestamp,Tags\n" + siteA + `,A,Bit,Starred,1715938200,"[""go"",""web""]"`,
			Entry{Title: "A", Description: "Bit", SavedAt: may17, Tags: tags, Starred: true},
		},
		"Instapaper archive": {"URL,Title,Selection,Folder\n" + siteA + ",,,Archive", Entry{Read: true}},
		"Instapaper folder":  {"URL,Title,Selection,Folder\n" + siteA + ",,,CI/CD", Entry{Folder: []string{"CI/CD"}}},
		"Raindrop": {
			"id,title,note,excerpt,url,folder,tags,created,cover,highlights,favorite\n1,A,Mine,Bit," + siteA +
				`,Archive / CI/CD,"go, web",2024-05-17T09:30:00.000Z,https://a.test/i.png,,TRUE`,
			Entry{Title: "A", Notes: "Mine", Description: "Bit", Folder: []string{"Archive", "CI/CD"}, Tags: tags, SavedAt: may17, Starred: true},
		},
		"Raindrop unsorted": {"url,excerpt,folder\n" + siteA + ",,Unsorted", Entry{}},
		"Readwise": {
			"Title,URL,ID,Document tags,Saved date,Reading progress,Location,Seen\nA," + siteA + `,1,"['go', 'web']",2024-05-17 09:30:00+00:00,0,later,True`,
			Entry{Title: "A", Tags: tags, SavedAt: may17},
		},
		"Dogear": {
			"url,title,description,notes,tags,collections,read,starred,saved_at\n" + siteA + ",'=1+1,''s ,\"'- x\n\",\"'@a|b,c\",\"A / B\nC\",true,false,2024-05-17T09:30:00Z",
			Entry{Title: "=1+1", Description: "'s ", Notes: "- x\n", Tags: []string{"@a|b", "c"}, Collections: []string{"A / B", "C"}, Read: true, SavedAt: may17, FromDogear: true},
		},
		"an apostrophe elsewhere": {"url,title\n" + siteA + ",'=1", Entry{Title: "'=1"}},
	} {
		t.Run(name, func(t *testing.T) {
			c.want.URL = siteA
			csvText.expect(t, c.text, c.want)
		})
	}
}

func TestTableLayoutsGiveTheSameEntry(t *testing.T) {
	const row = "Aa," + siteA + ",1715938200\n"
	for _, text := range []string{
		"title,url,date\n" + row,
		" TITLE , Url ,Date Added\r\n\r\n,,\r\n" + row,
		"sep=~\ntitle~url~date\n" + strings.ReplaceAll(row, ",", "~"),
		"My links, all of them;;\n\ntitle;url;date\n" + strings.ReplaceAll(row, ",", ";"),
		"Link,,\ntitle,url,date\n" + row + "title,url,date\n",
		"name\tlink\tcreated\n" + strings.ReplaceAll(row, ",", "\t"),
		"Titre,Adresse de la page,Quand\n" + row,
		"title, url, date\n\"Aa\", \"" + siteA + "\" , 1715938200",
		row,
	} {
		if !looksLikeCSV([]byte(text)) {
			t.Errorf("%q is not recognised", text)
		}
		csvText.expect(t, text, Entry{URL: siteA, Title: "Aa", SavedAt: may17})
	}
	csvText.expect(t, "URL\n"+siteA+"1,2\n", Entry{URL: siteA + "1,2"})
}

func TestListsAndProseAreNotTables(t *testing.T) {
	for _, text := range []string{
		"", "name,age\nAl,3\n", siteA + "\n" + siteB, siteA + "@1.5,2.5,9z\n" + siteB + "@3,4,9z\n",
		siteA + "," + siteB, siteA + " Read this, soon\n", siteA + "\nlink\n" + siteB,
	} {
		if looksLikeCSV([]byte(text)) {
			t.Errorf("%q is taken for a table", text)
		}
	}
}

func TestAColumnThatIsLeftOutIsNamed(t *testing.T) {
	expectNotes(t, "My links\nid,url,Rating,Unused\n1,"+siteA+",5,\n", "Rating")
}

func TestABadRowLeavesTheRest(t *testing.T) {
	ragged := func(found int) Entry {
		return Entry{Remarks: remarked(ErrRaggedRow.With("found", found).With("expected", 3))}
	}
	for row, want := range map[string]Entry{
		`"Open,` + siteA + ",":      {URL: siteA, Title: `"Open`, Remarks: remarked(ErrStrayQuote)},
		`"So" it is,` + siteA + ",": {URL: siteA, Title: `"So" it is`},
		`12" disc,` + siteA + ",":   {URL: siteA, Title: `12" disc`},
		"One, two," + siteA + ",":   {URL: siteA, Title: "One, two", Remarks: ragged(4).Remarks},
		"Short," + siteA:            {URL: siteA, Title: "Short", Remarks: ragged(2).Remarks},
		"Nowhere,,":                 {Title: "Nowhere", Unreadable: errNoURL},
	} {
		for _, rest := range []string{"B," + siteB + ",", "B," + siteB + ",\n", `"B",` + siteB + `,""`} {
			csvText.expect(t, "title,url,notes\n"+row+"\n"+rest, want, Entry{URL: siteB, Title: "B"})
		}
	}
}

func TestACutTableIsTruncated(t *testing.T) {
	for _, end := range []string{`"Half a ti`, "B,https://b.te", "B," + siteB + `,"Half a no`, "B," + siteB + ",\"One\nand a ha"} {
		csvText.expectError(t, "title,url,notes\nA,"+siteA+",\n"+end, ErrTruncated)
	}
}

func TestRowsKnowTheirLine(t *testing.T) {
	var lines []int
	for entry, err := range readCSV(strings.NewReader("Mine\nurl,notes\n" + siteA + ",\"a\nb\"\n\n" + siteB + ",\n")) {
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, entry.Line)
	}
	if !slices.Equal(lines, []int{3, 6}) {
		t.Errorf("got %v", lines)
	}
}

func TestAnyWellFormedTableIsReadBack(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("aé \"',;|\t\n")), 0, 12, -1)
	rapid.Check(t, func(t *rapid.T) {
		var text strings.Builder
		writer := csv.NewWriter(&text)
		writer.Comma = rapid.SampledFrom([]rune(",;\t")).Draw(t, "separator")
		header := rapid.Permutation([]string{"url", "title", "notes", "other"}).Draw(t, "header")
		rows := [][]string{header}
		var want []Entry
		for range rapid.IntRange(1, 5).Draw(t, "rows") {
			values := map[string]string{"url": siteA, "title": cell.Draw(t, "title"), "notes": cell.Draw(t, "notes"), "other": cell.Draw(t, "other")}
			rows = append(rows, []string{values[header[0]], values[header[1]], values[header[2]], values[header[3]]})
			want = append(want, Entry{URL: siteA, Title: strings.TrimSpace(values["title"]), Notes: strings.TrimSpace(values["notes"])})
		}
		if err := writer.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		csvText.expect(t, text.String(), want...)
	})
}

func FuzzCSV(f *testing.F) {
	f.Add("title,url,tags,date\n\"A\nb\"," + siteA + ",['x'],01/02/2024\n\"B," + siteB + ",,1.7E+09\n")
	f.Add("sep=;\nA;" + siteA + ";45429,5\n")
	f.Fuzz(csvText.checkAnyText)
}

func BenchmarkCSV10000(b *testing.B) {
	csvText.benchmark(b, "title,url,time_added,tags,status\n", `"A title, of usual length",https://a.test/articles/%d,1715938200,go|web,unread`, "\n", "\n")
}
