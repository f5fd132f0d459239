package cli

import (
	"os"
	"path/filepath"
	"testing"
)

func TestBackupRefusesAndLeavesNothing(t *testing.T) {
	data, out := useNewData(t), t.TempDir()
	dogear(t, password, "user", "add", ada)
	taken := filepath.Join(out, "taken")
	succeed(t, os.WriteFile(taken, []byte("precious"), 0o600))
	for target, want := range map[string]string{
		taken:                                `taken exists already`,
		out:                                  `is a folder`,
		"-":                                  `standard output`,
		filepath.Join(out, "missing", "new"): `no backup was made: write in .*missing: `,
		filepath.Join(data, "dogear.db"):     `exists already`,
		filepath.Join(data, "dogear.db-wal"): `a name that the database uses`,
	} {
		wantMatch(t, dogear(t, "", "backup", target), `^failed: .*`+want)
	}
	for content, want := range map[string]string{"": `is empty`, "This is a letter, and no database.": `not a database`} {
		succeed(t, os.WriteFile(filepath.Join(data, "dogear.db"), []byte(content), 0o600))
		wantMatch(t, dogear(t, "", "backup", filepath.Join(out, "new")), `^failed: .*`+want)
	}
	kept, err := os.ReadFile(taken)
	succeed(t, err)
	if left, err := os.ReadDir(out); err != nil || len(left) != 1 || string(kept) != "precious" {
		t.Errorf("the folder holds %v (%v), and the old file %q", left, err, kept)
	}
}

func TestAMistypedDataFolderIsNotCreated(t *testing.T) {
	dir := useNewData(t)
	for _, args := range [][]string{
		{"backup", filepath.Join(t.TempDir(), "copy.db")}, {"compact"}, {"user", "list"}, {"user", "passwd", ada}, {"user", "delete", ada},
		{"token", "create", ada}, {"export", "--user", ada}, {"import", "--user", ada, "-"},
	} {
		wantMatch(t, dogear(t, "", args...), `^failed: there is no dogear.db in .*my library: .*--data$`)
		if _, err := os.Stat(dir); err == nil {
			t.Fatalf("%v created the folder", args)
		}
	}
}
