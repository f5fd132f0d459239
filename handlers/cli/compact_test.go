package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"dogear/app"
)

func TestCompactGivesBackWhatWasDeletedAndKeepsTheRest(t *testing.T) {
	data := filepath.Join(t.TempDir(), "Ada's library?")
	t.Setenv("DOGEAR_DATA", data)
	dogear(t, password, "user", "add", ada)
	// One link in twenty goes, too few for a server to find the index worth writing anew.
	var file strings.Builder
	for i := range 200 {
		fmt.Fprintf(&file, "https://site.test/kept/%d,,Harbour\n", i)
	}
	for i := range 10 {
		fmt.Fprintf(&file, "https://site.test/gone/%d,%s,Gone\n", i, strings.Repeat("quixotically ", 7000))
	}
	path := filepath.Join(t.TempDir(), "links.csv")
	succeed(t, os.WriteFile(path, []byte("url,notes,title\n"+file.String()), 0o600))
	wantMatch(t, dogear(t, "", "import", "--user", ada, path), `^Added: 210\.`)

	sh := &shell{ctx: t.Context(), options: app.Options{DataDir: data}}
	succeed(t, sh.withApp(func(a *app.App) (err error) {
		for id := int64(201); id <= 210 && err == nil; id++ {
			_, err = a.Links.Trash(t.Context(), 1, id)
		}
		succeed(t, err)
		trash, err := a.Links.TrashContents(t.Context(), 1)
		succeed(t, err)
		_, err = a.Links.EmptyTrash(t.Context(), 1, trash.Mark)
		return err
	}))
	stored := func() string {
		content, err := os.ReadFile(filepath.Join(data, app.DatabaseFile))
		succeed(t, err)
		return string(content)
	}
	exported, before := dogear(t, "", "export", "--user", ada, "--format", "csv"), len(stored())

	said, after := dogear(t, "", "compact"), stored()
	if want := fmt.Sprintf("Gave back %.1f MB. The database now takes %.1f MB.\n", float64(before-len(after))/(1<<20), float64(len(after))/(1<<20)); said != want {
		t.Errorf("it says %q, want %q", said, want)
	}
	if before-len(after) < 900_000 || strings.Contains(after, "uixotically") {
		t.Errorf("%d bytes became %d, with the deleted word %d times", before, len(after), strings.Count(after, "uixotically"))
	}
	if dogear(t, "", "export", "--user", ada, "--format", "csv") != exported {
		t.Error("the library has changed")
	}
	wantMatch(t, dogear(t, "", "compact"), `^Gave back 0\.0 MB`)
}

func TestCompactRefusesToHoldUpAServer(t *testing.T) {
	useNewData(t)
	s := startServer(t, serveArgs()...)
	wantMatch(t, dogear(t, "", "compact"), `^failed: another Dogear is serving .*: stop it first`)
	s.interrupt()
	succeed(t, s.wait())
	wantMatch(t, dogear(t, "", "compact"), `^Gave back`)
}
