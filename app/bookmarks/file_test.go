package bookmarks

import (
	"archive/zip"
	"errors"
	"io"
	"io/fs"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"dogear/app/fault"
)

func openAndWalk(content string) ([]Entry, error) {
	file, err := Open(strings.NewReader(content), int64(len(content)))
	if err != nil {
		return nil, err
	}
	return walkFile(file)
}

func walkFile(file *File) ([]Entry, error) {
	var entries []Entry
	for entry, err := range file.Entries() {
		if err != nil {
			return entries, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

func mustOpen(t *testing.T, content string) []Entry {
	t.Helper()
	entries, err := openAndWalk(content)
	if err != nil {
		t.Fatal(err)
	}
	return entries
}

// expectFile compares all but the entries' lines.
func expectFile(t *testing.T, content string, want ...Entry) {
	t.Helper()
	got := mustOpen(t, content)
	for i := range got {
		got[i].Line = 0
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

func expectRefusal(t *testing.T, content string, want *fault.Error, reason string) {
	t.Helper()
	_, err := openAndWalk(content)
	got, ok := errors.AsType[*fault.Error](err)
	if !ok || got.Code() != want.Code() {
		t.Fatalf("got %v, want %s", err, want.Code())
	}
	if gotReason, _ := got.Meta()["reason"].(string); gotReason != reason {
		t.Errorf("the reason is %q, want %q", gotReason, reason)
	}
}

func TestFormatIsToldFromContent(t *testing.T) {
	for content, want := range map[string]string{
		netscapeFile(`<DT><A HREF="https://a.test/">A</A>`):                         "netscape",
		`<dl><dt><a href="https://a.test/">A</a></dl>`:                              "netscape",
		`<ul><li><a href="https://a.test/" time_added="1600000000">A</a></ul>`:      "pocket",
		`<title>Instapaper: Export</title><ol><li><a href="https://a.test/"></ol>`:  "instapaper",
		`[{"href":"https://a.test/","description":"<!DOCTYPE NETSCAPE-Bookmark>"}]`: "json",
		"url,title\nhttps://a.test/,<DT><H3>\n":                                     "csv",
		"https://a.test/?a=1,2\nhttps://b.test/?b=3,4":                              "urls",
		"<https://a.test/>":          "urls",
		"[A](https://a.test/)":       "urls",
		gzipped(t, "https://a.test"): "urls",
	} {
		file, err := Open(strings.NewReader(content), int64(len(content)))
		if err != nil || file.Format != want {
			t.Errorf("%q gives %+v, %v; want %s", content, file, err, want)
		}
	}
}

func TestUnusableFilesAreRefusedWithTheCause(t *testing.T) {
	for name, c := range map[string]struct {
		content string
		want    *fault.Error
		reason  string
	}{
		"no bytes":         {"", ErrEmpty, ""},
		"blank lines":      {"\uFEFF \r\n\n", ErrEmpty, ""},
		"a UTF-16 mark":    {"\xff\xfe", ErrEmpty, ""},
		"prose":            {"Dear reader,\nsee https://a.test/ one day.\nYours", ErrUnknownFormat, ""},
		"an image":         {"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", ErrUnknownFormat, ""},
		"a web page":       {`<!doctype html><html><a href="https://a.test/">A</a></html>`, ErrUnknownFormat, "page"},
		"a Firefox backup": {"mozLz40\x00\x10\x00", ErrUnknownFormat, "jsonlz4"},
		"an old workbook":  {"\xd0\xcf\x11\xe0\xa1\xb1", ErrUnknownFormat, "spreadsheet"},
		"only folders":     {netscapeFile("<DT><H3>Empty</H3><DL></DL>"), ErrNoLinks, ""},
		"only a header":    {"url,title\n", ErrNoLinks, ""},
	} {
		t.Run(name, func(t *testing.T) { expectRefusal(t, c.content, c.want, c.reason) })
	}
	if _, err := Open(strings.NewReader(""), MaxFileSize+1); !errors.Is(err, ErrTooLarge) {
		t.Errorf("an oversized file gives %v", err)
	}
}

type failingDisk struct {
	io.ReaderAt
	err error
}

func (d *failingDisk) ReadAt(p []byte, offset int64) (int, error) {
	if d.err != nil {
		return 0, d.err
	}
	return d.ReaderAt.ReadAt(p, offset)
}

func TestAFailedReadIsNotBlamedOnTheFile(t *testing.T) {
	const list = "url,title\nhttps://a.test/,A\n"
	for _, content := range []string{list, `[{"url":"https://a.test/"}]`, gzipped(t, list), zipped(t, "a.csv", list)} {
		disk := &failingDisk{ReaderAt: strings.NewReader(content)}
		file, err := Open(disk, int64(len(content)))
		if err != nil {
			t.Fatal(err)
		}
		disk.err = &fs.PathError{Op: "read", Err: fs.ErrClosed}
		if _, err := walkFile(file); !errors.Is(err, fs.ErrClosed) || errors.Is(err, ErrTruncated) {
			t.Errorf("%q gives %v", content, err)
		}
	}
}

// checkAnyFile holds for any bytes: a coded refusal, or the same valid text on every walk.
func checkAnyFile(t *testing.T, content string) {
	t.Helper()
	file, err := Open(strings.NewReader(content), int64(len(content)))
	if err == nil {
		var first []Entry
		first, err = walkFile(file)
		if second, _ := walkFile(file); !reflect.DeepEqual(first, second) {
			t.Fatalf("one walk gives %+v, the next %+v", first, second)
		}
		for _, e := range first {
			if !utf8.ValidString(strings.Join(append(append([]string{e.URL, e.Title, e.Notes, e.Description, e.Author}, e.Tags...), e.Folder...), " ")) {
				t.Fatalf("not UTF-8: %+v", e)
			}
		}
	}
	if coded, ok := errors.AsType[*fault.Error](err); err != nil && (!ok || coded.Kind() != fault.Validation) {
		t.Fatalf("not a refusal: %v", err)
	}
}

func FuzzOpen(f *testing.F) {
	f.Add("\xff\xfeh\x00t\x00t\x00p\x00:\x00/\x00/\x00a\x00")
	f.Add("<meta charset=shift_jis><dl><p><dt><a href=x>\x93\xfa</a></dl>")
	f.Add(gzipped(f, "https://a.test/"))
	f.Add(zipped(f, "metadata_0.json", `[{"url":"https://a.test/","slug":"a"}]`, "content/a.html", "<p>A"))
	f.Add(readeckZIP(f))
	f.Add("So:\n```json\n[{\"url\":\"a\",}, // b\n]\n```")
	seedFixtures(f, "*.*")
	f.Fuzz(checkAnyFile)
}

func TestALocalFileMayPassTheLimitsOfAnUpload(t *testing.T) {
	record := `{"version": 1, "links": [{"url": "https://a.test/", "notes": "` + strings.Repeat("x", maxPieceSize+1<<20) + `"}]}`
	expectRefusal(t, record, ErrTooLarge, "entry")
	if _, err := OpenLocal(strings.NewReader(record), int64(len(record))); err != nil {
		t.Errorf("a long record gives %v", err)
	}
	// This is refused only once it turns out to be shorter than it says.
	packed := zipDeclaring(t, zip.FileHeader{UncompressedSize64: MaxUnpackedSize + 1})
	if _, err := OpenLocal(strings.NewReader(packed), int64(len(packed))); !errors.Is(err, ErrTruncated) {
		t.Errorf("a large archive gives %v", err)
	}
}
