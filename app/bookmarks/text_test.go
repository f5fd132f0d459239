package bookmarks

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"

	"dogear/app/fault"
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

func TestAnUnnamedCharsetThatIsNotWesternIsReportedOnce(t *testing.T) {
	const cyrillic = "\xc7\xe0\xea\xeb\xe0\xe4\xea\xe8"
	expectFile(t, "https://a.test/ A\nhttps://b.test/ "+cyrillic+"\nhttps://c.test/ "+cyrillic,
		Entry{URL: "https://a.test/", Title: "A"},
		Entry{URL: "https://b.test/", Title: "Çàêëàäêè", Remarks: []*fault.Error{ErrCharsetGuessed}},
		Entry{URL: "https://c.test/", Title: "Çàêëàäêè"})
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
