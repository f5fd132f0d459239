package bookmarks

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"dogear/app/archive"
)

// jsonText keeps what it has read, for the formats that take two readings.
var jsonText = recordReader(func(text io.Reader) iter.Seq2[Entry, error] {
	whole, _ := io.ReadAll(io.LimitReader(text, 2*maxPieceSize))
	open := func() (io.Reader, error) { return bytes.NewReader(whole), nil }
	return uploadLimits.jsonReader(open, false)(bytes.NewReader(whole))
})

const (
	chromeTree = `{"checksum":"0","roots":{"bookmark_bar":{"children":[{"children":[
		{"date_added":"13360411800000000","name":"A","type":"url","url":"https://a.test/"}],"name":"Dev","type":"folder"}],
		"name":"Bar","type":"folder"},"other":{"children":[],"name":"Other","type":"folder"},"sync_transaction_version":"4"},"version":1}`
	firefoxTree = `{"title":"","root":"placesRoot","children":[{"title":"Bar","root":"toolbarFolder","children":[
		{"type":"text/x-moz-place-separator"},{"title":"Empty","type":"text/x-moz-place-container"},
		{"title":"A","dateAdded":1715938200000000,"tags":"go,web","uri":"https://a.test/",
		"annos":[{"name":"other","value":1},{"name":"bookmarkProperties/description","value":"Mine"}]}]}]}`
)

func TestEachAppsJSON(t *testing.T) {
	tags := []string{"go", "web"}
	for text, want := range map[string]Entry{
		chromeTree:  {Folder: []string{"Bar", "Dev"}},
		firefoxTree: {Folder: []string{"Bar"}, Tags: tags, Notes: "Mine"},
		`[{"href":"https:\/\/a.test\/","description":"A","extended":"Mine","time":"2024-05-17T09:30:00Z","toread":"no","tags":"go web"}]`: {
			Notes: "Mine", Tags: tags, Read: true,
		},
		`[{"url":"https://a.test/","title":"A","tags":[""],"description":"Mine","created":"1715938200","owner":"me"}]`: {Notes: "Mine"},
		`[{"url":"https://a.test/","title":"A","description":"Bit","state":"Archived","labels":["go",{"name":"web"}],"savedAt":"2024-05-17T09:30:00.000Z"}]`: {
			Description: "Bit", Tags: tags, Read: true,
		},
		`[{"0":"3","url":"https://a.test/","title":"A","is_read":"0","is_fav":"1","content":"<p>Text","tags":"go,web","date":1715938200}]`: {
			Starred: true, ArticleHTML: "<p>Text", Tags: tags,
		},
		`{"_embedded":{"items":[{"url":"https://a.test/","title":"A","is_archived":1,"created_at":"2024-05-17T11:30:00+0200",
			"content":"wallabag can't retrieve contents for this article.","annotations":[{"quote":"Said","text":"Mine"}]}]}}`: {
			Read: true, Highlights: marked{{Text: "Said", Note: "Mine"}},
		},
		`{"count":1,"results":[{"url":"https://a.test/","title":"","website_title":"A","notes":null,"unread":true,"tag_names":["go","web"],"date_added":"2024-05-17T09:30:00Z"}]}`: {
			Tags: tags,
		},
		`{"links":[{"URL":"https://a.test/","Name":"A","created":1715938200}]}`: {},
		`{"title":"A","url":"https://a.test/","date":"17 May 2024 09:30"}`:      {},
	} {
		want.URL, want.Title, want.SavedAt = siteA, "A", may17
		jsonText.expect(t, text, want)
	}
}

func TestABadJSONItemLeavesTheRest(t *testing.T) {
	jsonText.expect(t, `[7,{"url":{}},{"url":"https://a.test/","title":[]},null,{},"https://b.test/"]`,
		Entry{Unreadable: errNotObject}, Entry{Unreadable: errWrongType("url")},
		Entry{URL: siteA, Remarks: remarked(ErrValueIgnored.With("key", "title"))},
		Entry{Unreadable: errNotObject}, Entry{Unreadable: errNoURL}, Entry{URL: siteB})
}

func TestWhatJSONHoldsBesidesIsNamed(t *testing.T) {
	jsonText.expect(t, `{"trash":[{"url":"https://b.test/"}],"items":[{"url":"https://a.test/","starred":"maybe","highlights":[{"from":1}]}]}`,
		Entry{URL: siteA, Remarks: remarked(ErrValueIgnored.With("key", "starred"), ErrValueIgnored.With("key", "highlights"))},
		Entry{Unreadable: ErrEntryUnreadable.With("reason", "list").With("value", "trash")})
}

func TestJSONLines(t *testing.T) {
	const a, spoilt = `{"url":"https://a.test/"}` + "\n", `{"url":oops}` + "\n"
	bad := Entry{Unreadable: ErrEntryUnreadable.With("reason", "syntax")}
	jsonText.expect(t, a+"\n"+spoilt+a, Entry{URL: siteA}, bad, Entry{URL: siteA})
	jsonText.expect(t, spoilt+a, bad, Entry{URL: siteA})
	jsonText.expect(t, "{\"items\":[\n"+a+"]}", Entry{URL: siteA})
	jsonText.expectError(t, a+`{"url":"ht`, ErrTruncated)
}

func TestOurOwnJSONInAnyKeyOrder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		link := archive.Link{
			URL: siteA, Notes: rapid.String().Draw(t, "notes"), SavedAt: may17, FetchState: "done",
			Collections: []string{"C"}, Page: &archive.Page{HTML: rapid.String().Draw(t, "html")},
		}
		encoded, err := json.Marshal(link)
		if err != nil {
			t.Fatal(err)
		}
		links, collections := `"links":[`+string(encoded)+`]`, `"collections":[{"name":"C"}]`
		members := rapid.Permutation([]string{`"version":1`, links, collections, `"later":[{"url":"https://b.test/"}]`}).Draw(t, "order")
		var want []Entry
		for _, member := range members {
			switch member {
			case links:
				want = append(want, Entry{Link: &link})
			case collections:
				want = append(want, Entry{Collection: &archive.Collection{Name: "C"}})
			}
		}
		jsonText.expect(t, "{"+strings.Join(members, ",")+"}", want...)
	})
	jsonText.expect(t, `{"version":1,"links":[{"url":"https://a.test/","fetch_state":"done","read":"so"}]}`,
		Entry{URL: siteA, Unreadable: errWrongType("read")})
}

func TestAnyObjectIsSplitAsItWasWritten(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune(`a"\{}[]:,`)))
	rapid.Check(t, func(t *rapid.T) {
		want := rapid.MapOf(text, rapid.MapOf(text, rapid.SliceOf(text))).Draw(t, "object")
		encoded, err := json.MarshalIndent(want, "", " ")
		got := map[string]map[string][]string{}
		splitObject(encoded, func(key string, raw json.RawMessage) {
			var value map[string][]string
			err = errors.Join(err, json.Unmarshal(raw, &value))
			got[key] = value
		})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %q, %v", got, err)
		}
	})
}

func TestJSONThatCannotBeImported(t *testing.T) {
	for _, text := range []string{`{}`, `{"name":"x","version":2}`, `[1,2]`, `[{"name":"x"}]`, `{"data":[{"id":1}]}`} {
		jsonText.expectError(t, text, ErrUnknownFormat)
	}
	for _, text := range []string{`{"version":2,"links":{}}`, `{"links":[],"version":2}`} {
		jsonText.expectError(t, text, ErrNewerVersion)
	}
	for _, whole := range []string{chromeTree, firefoxTree, `[{"url":"https://a.test/"},{"url":"https://b.test/"}]`} {
		for end := 1; end < len(whole); end++ {
			jsonText.expectError(t, whole[:end], ErrTruncated)
		}
	}
	jsonText.expectError(t, strings.Repeat("[", 100_000), ErrTruncated)
	jsonText.expect(t, `[]`)
}

func TestFoldersPastTheNestingLimitAreReported(t *testing.T) {
	const depth = maxFolderNesting + 5
	entries, err := jsonText.all(`{"children":[` + strings.Repeat(`{"title":"F","children":[`, depth) + strings.Repeat(`]}`, depth) + `,{"uri":"https://a.test/"}]}`)
	if err != nil || len(entries) != 2 || entries[0].Unreadable.Meta()["reason"] != "too_deep" || entries[1].URL != siteA {
		t.Errorf("got %+v, %v", entries, err)
	}
}

type endlessText struct{}

func (endlessText) Read(p []byte) (int, error) { return copy(p, strings.Repeat("a", len(p))), nil }

func TestAnEndlessRecordIsTooLarge(t *testing.T) {
	for start, read := range map[string]recordReader{`[{"url":"`: jsonText, "url,title\n": csvText} {
		endless := recordReader(func(text io.Reader) iter.Seq2[Entry, error] { return read(io.MultiReader(text, endlessText{})) })
		endless.expectError(t, start, ErrTooLarge)
	}
}

func FuzzJSON(f *testing.F) {
	for _, seed := range []string{chromeTree, firefoxTree, `{"version":1,"collections":[{}],"links":[{"fetch_state":"done"}]}`, "{\"url\":\"x\"}\n{\"tags\":[{}]}\n"} {
		f.Add(seed)
	}
	seedFixtures(f, "*.json")
	f.Fuzz(jsonText.checkAnyText)
}

func BenchmarkJSON10000(b *testing.B) {
	jsonText.benchmark(b, "[", `{"href":"https:\/\/a.test\/%d","description":"A title of usual length","extended":"","meta":"62325ba3b577683a",`+
		`"hash":"18d708f67bb26d84","time":"2024-05-17T09:30:00Z","shared":"no","toread":"yes","tags":"go web"}`, ",\n", "]")
}

func BenchmarkChrome10000(b *testing.B) {
	jsonText.benchmark(b, `{"roots":{"other":{"children":[`,
		`{"date_added":"13360411800000000","id":"7","name":"A title of usual length","type":"url","url":"https://a.test/%d"}`, ",", `],"name":"Other"}}}`)
}
