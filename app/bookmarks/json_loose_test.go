package bookmarks

import (
	"encoding/json"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/transform"
	"pgregory.net/rapid"

	"dogear/app/fault"
)

func TestWhatPeopleAddToJSONIsPassedOver(t *testing.T) {
	const a, b = `{"url":"https://a.test/","title":"/* A, */ #\",]"}`, `{"url":"https://b.test/"}`
	for _, text := range []string{
		"[" + a + ",\n" + b + ",\n]",
		`{"items":[` + a + `,{"url":"https://b.test/","tags":[],},],}`,
		"// From https://c.test/\n# by hand\n/* it's\n\"old\" */[" + a + ", // first\n  # then\n" + b + ", /* last */\n] // end",
		"```json\n[" + a + ",\n" + b + "]\n```\n",
		"Here it is:\n\n```\n[" + a + "," + b + "]\n```\nThat's all.",
		"<!-- mine -->\n[" + a + "," + b + "]",
		"My links\n[\n" + a + "," + b + "]",
		"```jsonl\n" + a + ",\n// next\n" + b + "\n```",
		`{"items":[` + a + ",\n" + b + ",\n]}",
	} {
		t.Run(text, func(t *testing.T) { expectFile(t, text, Entry{URL: siteA, Title: `/* A, */ #",]`}, Entry{URL: siteB}) })
	}
	expectRefusal(t, "["+a+"] /* and\n["+b+"]", ErrTruncated, "")
}

func TestBadJSONIsRefusedWithItsLineAndCause(t *testing.T) {
	start := "// 1\n[\n" + strings.Repeat(`{"url":"https://a.test/"},`+"\n", 500)
	for fourLines, want := range map[string]string{
		"{\n\n\"url\":\"b\"\n\"title\":\"B\"}]": "json_comma", "{\"url\":\"b\"}\n\n\n{\"url\":\"c\"}]": "json_comma",
		"{\n\n\n\"title\":\"a \"b\" c\"}]": "json_comma", "{\n\n\n\"title\":\"open\n}]": "json_text", "{\n\n\n\"title\":\"C:\\dir\"}]": "json_text",
		"{\n\n\n'url':'b'}]": "json_key", "{\n\n\n\"url\" \"b\"}]": "json_key", "{\n\n\n\"read\":True}]": "json_value",
		"\n\n\n“b”]": "json_value", "]\n\n\nThe end": "json_end",
	} {
		_, err := openAndWalk(start + fourLines + "\n\n")
		if got, ok := errors.AsType[*fault.Error](err); !ok || got.Store() != ErrTruncated.With("reason", want).With("line", 506).Store() {
			t.Errorf("%q gives %v %v, want %s", fourLines, err, got.Meta(), want)
		}
	}
	expectRefusal(t, zipped(t, "a.json", start+"oops]"), ErrTruncated, "member")
}

func TestValidJSONStaysAsItIsHoweverItArrives(t *testing.T) {
	text := rapid.StringOf(rapid.RuneFrom([]rune("a\"\\/*#`,]}\n")))
	rapid.Check(t, func(t *rapid.T) {
		want, _ := json.Marshal(rapid.MapOf(text, rapid.SliceOf(text)).Draw(t, "object"))
		read, err := io.ReadAll(transform.NewReader(iotest.OneByteReader(strings.NewReader("/**/"+string(want))), &looseJSON{}))
		if got := strings.ReplaceAll(string(read), " ", ""); err != nil || got != string(want) {
			t.Fatalf("got %s, %v", got, err)
		}
	})
}
