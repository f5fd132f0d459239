package cli

import (
	"log/slog"
	"testing"

	"dogear/app"
	"dogear/app/exports"
	"dogear/app/feeds"
	"dogear/app/links"
)

func TestExportWritesTheFileAlone(t *testing.T) {
	a, err := app.Open(t.Context(), app.Options{DataDir: useNewData(t), Log: slog.New(slog.DiscardHandler)})
	succeed(t, err)
	defer a.Close()
	user, err := a.Accounts.Add(t.Context(), ada, password)
	succeed(t, err)
	_, err = a.Links.Save(t.Context(), user.ID, links.Input{URL: "https://site.test/quay"})
	succeed(t, err)
	_, err = a.Feeds.Add(t.Context(), user.ID, feeds.Edit{URL: "https://site.test/quay/feed"})
	succeed(t, err)
	export := func(args ...string) string { return dogear(t, "", append([]string{"export"}, args...)...) }

	wantMatch(t, export("--user", ada), `(?s)^\{"version": 1,.*site\.test/quay".*\]\}\n$`)
	wantMatch(t, export("--user", ada, "--format", "html"), `(?s)^<!DOCTYPE NETSCAPE.*</DL><p>\n$`)
	for _, format := range exports.Formats {
		wantMatch(t, export("--user", ada, "--format", format.Name), `site\.test[/ ]quay`)
	}
	wantMatch(t, export("--user", grace), `^failed: [^⟦]*\(USER_NOT_FOUND\)$`)
	wantMatch(t, export("--user", ada, "--format", "pdf"), `^failed: --format must be one of "json","html","csv"`)
	wantMatch(t, export(), `^failed: missing flags: --user`)
}
