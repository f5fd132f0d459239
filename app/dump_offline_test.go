package app_test

import (
	"fmt"
	"testing"

	"dogear/app"
	"dogear/app/links"
	"dogear/app/offline"
)

func waitedChange(t *testing.T, a *app.App) offline.Change {
	return offline.Change{UserID: must(a.Accounts.ByEmail(t.Context(), guarded)).ID, Name: "/links/new 1-2-3"}
}

// fillOffline saves a link as a change that has waited on a device.
func fillOffline(t *testing.T, a *app.App) {
	change := waitedChange(t, a)
	link := must(a.Links.Save(change.Making(t.Context()), change.UserID, links.Input{URL: "https://example.com/on-a-train"}))
	check(a.Offline.NoteVersion(t.Context(), change, link.Version))
}

func checkOffline(t *testing.T, a *app.App) {
	want(t, "the change that waited", fmt.Sprint(a.Offline.WasMade(t.Context(), waitedChange(t, a))), "true 1 <nil>")
}
