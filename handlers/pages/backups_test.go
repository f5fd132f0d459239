package pages_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
)

func TestTheAdminSeesHowTheBackupsStand(t *testing.T) {
	t.Parallel()
	s, dir := webtest.NewServer(t, webtest.Options{}), filepath.Join(t.TempDir(), "private-place")
	admin := s.SignedIn(webtest.Ada)
	expect := func(want string, failed bool) {
		t.Helper()
		page := admin.Get("/admin/users").Expect(200, "")
		said := page.Find(`[aria-labelledby="backups"]`).Text()
		if !regexp.MustCompile(want).MatchString(said) || page.Has(`[data-code="BACKUP_FAILED"]`) != failed ||
			page.Has(`a[href="#backups"]`) != failed || strings.Contains(page.Body, "private-place") {
			t.Errorf("the page says %q, want %q and no path", said, want)
		}
	}
	expect(`No daily backup is set up.*--backup-dir`, false)

	s.Options.BackupDir = dir
	s.Restart()
	expect(`no backup yet`, false)
	s.Backups.RunDue(t.Context())
	last := `Last good backup: .*` + s.Now().UTC().Format("2006, 15:04") + ` UTC \(1 MB\).*Kept now: 1\.`
	expect(last, false)

	webtest.Check(t, os.Rename(dir, dir+".away"))
	webtest.Check(t, os.WriteFile(dir, nil, 0o600))
	s.Advance(24 * time.Hour)
	s.Backups.RunDue(t.Context())
	expect(`cannot use the backup folder.*tries again every hour.*`+last, true)
}
