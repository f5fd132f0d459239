package atom

import "testing"

func TestAsIRI(t *testing.T) {
	for _, valid := range []string{
		"https://example.com", "https://example.com/a%2fb;c=d/@e?f=g&h=/?#i/?", "https://bücher.example/日本語?q=é\ue000#😀",
		"http://u:p%40@[2001:db8::1]:8080/", "https://example.com/?#",
	} {
		if got := asIRI(valid); got != valid {
			t.Errorf("%q became %q", valid, got)
		}
	}
	for address, want := range map[string]string{
		"https://example.com/100%-cotton%2":       "https://example.com/100%25-cotton%252",
		"https://example.com/a b|c?d[]={e}^`":     "https://example.com/a%20b%7Cc?d%5B%5D=%7Be%7D%5E%60",
		`https://example.com/"<\>#a#b`:            "https://example.com/%22%3C%5C%3E#a%23b",
		"https://a@b@example.com/[":               "https://a%40b@example.com/%5B",
		"https://example.com/\ue000\u202e\u0085":  "https://example.com/%EE%80%80%E2%80%AE%C2%85",
		"https://example.com/\xff\n\U0001FFFE%4g": "https://example.com/%FF%0A%F0%9F%BF%BE%254g",
	} {
		if got := asIRI(address); got != want {
			t.Errorf("%q became %q, want %q", address, got, want)
		}
	}
}
