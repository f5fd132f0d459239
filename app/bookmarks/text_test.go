package bookmarks

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"
)

func TestEveryEncodingGivesTheSameText(t *testing.T) {
	const western = "Café “crème” – 5 €"
	for name, c := range map[string]struct {
		charset         encoding.Encoding
		declared, title string
	}{
		"UTF-8 with a mark":           {unicode.UTF8BOM, "utf-8", western},
		"UTF-8 declared as Latin-1":   {unicode.UTF8, "iso-8859-1", western},
		"UTF-16LE":                    {unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "utf-8", "日本 🦊"},
		"UTF-16BE":                    {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "utf-8", western},
		"UTF-16LE without a mark":     {unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "utf-8", western},
		"UTF-16BE without a mark":     {unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "utf-8", western},
		"UTF-32BE":                    {utf32.UTF32(utf32.BigEndian, utf32.UseBOM), "utf-8", western},
		"Western declared as UTF-8":   {charmap.Windows1252, "utf-8", western},
		"Western declared as unknown": {charmap.Windows1252, "nonsense", western},
		"declared Cyrillic":           {charmap.Windows1251, "windows-1251", "Закладки"},
		"declared Japanese":           {japanese.ShiftJIS, "Shift_JIS", "日本語のしおり"},
	} {
		t.Run(name, func(t *testing.T) {
			// The title comes long after the head, which therefore cannot decide.
			content, err := c.charset.NewEncoder().String(`<META CONTENT="text/html; charset=` + c.declared + `"><DL><p><DT>` +
				strings.Repeat(" ", headSize) + `<A HREF="https://a.test/">` + c.title + "</A><DD>one\r\ntwo\rthree</DL>")
			if err != nil {
				t.Fatal(err)
			}
			expectFile(t, content, Entry{URL: "https://a.test/", Title: c.title, Notes: "one\ntwo\nthree"})
		})
	}
}

func TestAnUnnamedCharsetIsGuessedAndNamed(t *testing.T) {
	for name, title := range map[string]string{
		"windows-1251": "Расписание паромов", "koi8-r": "Расписание паромов", "gbk": "渡轮时间表和最新消息",
		"shift_jis": "フェリーの時刻表", "euc-kr": "여객선 운항 시간표", "windows-1250": "Rozkład rejsów promów i łodzi część piąta",
	} {
		charset, _ := htmlindex.Get(name)
		for _, form := range []string{
			"https://a.test/ %s", "url,title\nhttps://a.test/,%s\n", `[{"url":"https://a.test/","title":"%s"}]`,
			netscapeFile(strings.Repeat("\n", headSize) + `<DT><A HREF="https://a.test/">%s</A>`),
		} {
			content, err := charset.NewEncoder().String(fmt.Sprintf(form, title))
			if err != nil {
				t.Fatal(err)
			}
			expectFile(t, content, Entry{URL: siteA, Title: title})
			expectNotes(t, content, name)
			expectNotes(t, zipped(t, "a", content), "a "+name)
		}
	}
	expectNotes(t, "https://a.test/ Caf\xe9 cr\xe8me, d\xe9j\xe0 l'\xe9t\xe9")
}

func TestAWordAcrossTwoReadsIsStillUTF8(t *testing.T) {
	for shift := range 4 {
		text := strings.Repeat("a", shift) + strings.Repeat("🦊", 20_000)
		if count, err := countUTF8(strings.NewReader(text)); err != nil || count.bad > 0 {
			t.Errorf("shifted by %d: %d bad bytes, %v", shift, count.bad, err)
		}
	}
}

func TestAStrayByteLeavesTheRestUTF8(t *testing.T) {
	expectFile(t, "https://a.test/ 日本 caf\xe9 thé", Entry{URL: "https://a.test/", Title: "日本 café thé"})
}

func TestDecodingDoesNotDependOnHowBytesArrive(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		pieces := rapid.SliceOf(rapid.SampledFrom([]string{"a", "é", "日", "🦊", "\r", "\n"})).Draw(t, "pieces")
		text := strings.Join(pieces, "")
		got, err := io.ReadAll(decode(iotest.OneByteReader(strings.NewReader(byteOrderMark+text)), nil))
		if want := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text); err != nil || string(got) != want {
			t.Fatalf("got %q, %v; want %q", got, err, want)
		}
	})
}
