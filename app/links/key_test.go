package links

import (
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestKey(t *testing.T) {
	t.Run("spellings of one page share a key", func(t *testing.T) {
		for key, spellings := range map[string][]string{
			"https://site.test/":              {"https://site.test", "HTTPS://Site.Test:443/", "https://site.test:/?#", "https://site.test?UTM_Source=a&fbclid=b"},
			"http://site.test/?a=1&b=2#c":     {"http://site.test:80?a=1&utm_id=3&&b=2#c"},
			"https://xn--bcher-kva.test/":     {"https://BÜCHER.test"},
			"https://site.test/%C3%A9%2F~%20": {"https://site.test/é%2f%7e ", "https://site.test/%c3%a9%2F~%20"},
			"https://site.test/100%25":        {"https://site.test/100%"},
			"http://[::a]:81/":                {"http://[::A]:081"},
			"http://my_host/":                 {"http://My_Host"},
		} {
			for _, spelling := range append(spellings, key) {
				expect(t, spelling, Key(spelling), key)
			}
		}
	})
	t.Run("what can change the page is kept", func(t *testing.T) {
		for _, address := range []string{
			"http://site.test:443/", "https://www.site.test/A/", "https://site.test/#/inbox", "https://Me@site.test/",
			"https://site.test/?b=1&a=2", "https://site.test/?ref=main&q=utm_a", "https://site.test/?q=a%26b+c%2B",
		} {
			expect(t, address, Key(address), address)
		}
	})
	t.Run("case of host, port and trackers never matter, and a key is its own key", rapid.MakeCheck(func(t *rapid.T) {
		host := rapid.StringMatching(`[a-zü]{1,8}\.test`).Draw(t, "host")
		path := rapid.StringMatching(`(/[a-fA-F0-9%é .~+:@\[|]{0,8}){0,3}`).Draw(t, "path")
		query := rapid.StringMatching(`[a-f0-9%=&é+?]{0,12}`).Draw(t, "query")
		fragment := rapid.StringMatching(`(#[a-f0-9%/#é]{0,6})?`).Draw(t, "fragment")
		key := Key("https://" + host + path + "?" + query + fragment)
		noisy := Key("HTTPS://" + strings.ToUpper(host) + ":443" + path + "?utm_x=1&" + query + "&gclid=2" + fragment)
		if noisy != key || Key(key) != key {
			t.Fatalf("key %q, with noise %q, again %q", key, noisy, Key(key))
		}
	}))
}
