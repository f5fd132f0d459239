package rules

import (
	"testing"

	"pgregory.net/rapid"
)

func TestURL(t *testing.T) {
	t.Run("a whole address is kept as given", func(t *testing.T) {
		for _, text := range []string{
			"HTTPS://Site.Test:443", "http://nas/", "http://[::1]:81/", "https://bücher.test/é", "https://site.test/100%",
			"https://site.test/a b#50%", "https://me:secret@site.test/", "https://zoë:a^b|c@site.test/", `https://site.test/a\b`,
		} {
			if got, problem := URL.CheckText(text); got != text {
				t.Errorf("%q gives %q, %v", text, got, problem)
			}
		}
	})
	t.Run("what is unambiguous is completed", func(t *testing.T) {
		for text, want := range map[string]string{
			"  site.test/page \n":     "https://site.test/page",
			"\u200b//site.test?a=b":   "https://site.test?a=b",
			"localhost":               "https://localhost",
			"http:/site.test/a":       "http://site.test/a",
			`https:\\site.test\a?b\c`: `https://site.test/a?b\c`,
			"nas:8080/a":              "https://nas:8080/a",
			"site.test/?to=http://a/": "https://site.test/?to=http://a/",
		} {
			if got, problem := URL.CheckText(text); got != want {
				t.Errorf("%q gives %q, %v; want %q", text, got, problem, want)
			}
		}
	})
	t.Run("anything else is refused", func(t *testing.T) {
		for _, text := range []string{
			"word", "two words.test", "ada@site.test", "/path", "javascript:alert(1)", "javascript:10", "tel:12345",
			"ftp://site.test", "file:///a", "https://", "https://.", "https://:80", "http:site.test", "https://a b.test",
			"https://site.test:65536", "https://site.test:port", "https://site.test/a\nb", "http://::1/", `https://a\b.test`,
			"https://https://site.test", "https://site..test", "https://.site.test", "https://100%.test",
		} {
			if got, problem := URL.CheckText(text); codeOf(problem) != "INVALID_URL" {
				t.Errorf("%q gives %q, %v", text, got, problem)
			}
		}
	})
	t.Run("whatever is accepted has a web scheme and a host", rapid.MakeCheck(func(t *rapid.T) {
		text := rapid.StringMatching(`(https?://|//| )?[a-cé.:@%\[\]1]{1,8}(\.test)?[/?#%a-c :]{0,6}`).Draw(t, "text")
		got, _ := URL.CheckText(text)
		if got == "" {
			return
		}
		parsed, err := ParseURL(got)
		if err != nil || parsed.Hostname() == "" || parsed.Scheme != "http" && parsed.Scheme != "https" {
			t.Fatalf("accepted %q: %v", got, err)
		}
		if again, _ := URL.CheckText(got); again != got {
			t.Fatalf("%q became %q", got, again)
		}
	}))
}
