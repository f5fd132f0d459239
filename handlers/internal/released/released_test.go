package released

import (
	"slices"
	"testing"
)

func TestOnlyAdditionsKeepARelease(t *testing.T) {
	surface := func() Surface {
		s := Surface{}
		s.Offer("--format", "choice csv", "choice json")
		s.Offer("version")
		s.Require("export", "--user")
		s.Require("version")
		s.Limit("password", 10, 1024)
		s.Limit("notes", 0, 0)
		return s
	}
	release := parse(surface().record())
	for name, c := range map[string]struct {
		change func(Surface)
		want   []string
	}{
		"nothing":               {change: func(Surface) {}},
		"a new subject":         {change: func(s Surface) { s.Offer("compact"); s.Require("compact", "--now") }},
		"a new fact":            {change: func(s Surface) { s.Offer("--format", "choice opml") }},
		"one requirement fewer": {change: func(s Surface) { s["export requires"] = nil }},
		"a lost subject":        {func(s Surface) { delete(s, "version") }, []string{"version is gone"}},
		"a changed fact": {
			func(s Surface) { s["--format"][0] = "choice tsv" },
			[]string{`--format has lost ["choice csv"], and has ["choice tsv" "choice json"]`},
		},
		"a further requirement": {func(s Surface) { s.Require("export", "--format") }, []string{`export requires ["--format"] too`}},
		"a first requirement":   {func(s Surface) { s.Require("version", "--why") }, []string{`version requires ["--why"] too`}},
		"a wider range":         {change: func(s Surface) { s.Limit("password", 8, 0) }},
		"a higher floor":        {func(s Surface) { s.Limit("password", 12, 1024) }, []string{"password ranges from 12 to 1024, not from 10 to 1024"}},
		"a lower ceiling":       {func(s Surface) { s.Limit("password", 10, 64) }, []string{"password ranges from 10 to 64, not from 10 to 1024"}},
		"a first ceiling":       {func(s Surface) { s.Limit("notes", 0, 500) }, []string{"notes ranges from 0 to 500, not from 0 to +Inf"}},
	} {
		today := surface()
		c.change(today)
		if got := today.breaks(release); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
