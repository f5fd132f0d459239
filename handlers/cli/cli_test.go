package cli

import (
	"io"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"dogear/app"
)

// TestMain keeps the developer's own settings and library out of the tests.
func TestMain(m *testing.M) {
	for _, variable := range os.Environ() {
		if name, _, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "DOGEAR_") {
			_ = os.Unsetenv(name)
		}
	}
	m.Run()
}

func succeed(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// useNewData points DOGEAR_DATA at a folder that does not exist yet.
func useNewData(t *testing.T) string {
	dir := filepath.Join(t.TempDir(), "my library")
	t.Setenv("DOGEAR_DATA", dir)
	return dir
}

// dogear runs a command, and returns what it printed or else its complaint.
func dogear(t *testing.T, input string, args ...string) string {
	t.Helper()
	stdin, typing, err := os.Pipe()
	succeed(t, err)
	defer stdin.Close()
	_, err = typing.WriteString(input)
	succeed(t, err)
	succeed(t, typing.Close())
	var stdout strings.Builder
	if err := run(&shell{ctx: t.Context(), stdin: stdin, stdout: &stdout, stderr: io.Discard}, args); err != nil {
		return "failed: " + explain(err)
	}
	return stdout.String()
}

func wantMatch(t *testing.T, got, pattern string) {
	t.Helper()
	if !regexp.MustCompile(pattern).MatchString(got) {
		t.Errorf("got %q, want a match for %q", got, pattern)
	}
}

func TestRoutesAndVersionNeedNoData(t *testing.T) {
	dir := useNewData(t)
	wantMatch(t, dogear(t, "", "version"), `^dogear \S+\n$`)
	routes := dogear(t, "", "routes")
	wantMatch(t, routes, `(?m)^GET +/login +form +anyone$`)
	wantMatch(t, routes, `(?m)^POST +/links/:id/trash +action +signed in$`)
	if _, err := os.Stat(dir); err == nil {
		t.Error("the data folder was created")
	}
}

func TestDataFolder(t *testing.T) {
	t.Run("is named before or after the command, and beats the variable", func(t *testing.T) {
		useNewData(t)
		dir := t.TempDir()
		wantMatch(t, dogear(t, password, "--data", dir, "user", "add", ada), `^Created`)
		wantMatch(t, dogear(t, "", "user", "list", "--data", dir), `^`+ada)
		wantMatch(t, dogear(t, "", "user", "list"), `^failed: there is no dogear.db`)
	})
	t.Run("is private to its owner", func(t *testing.T) {
		dir := useNewData(t)
		dogear(t, password, "user", "add", ada)
		for _, path := range []string{dir, filepath.Join(dir, app.DatabaseFile)} {
			info, err := os.Stat(path)
			succeed(t, err)
			if info.Mode().Perm()&0o077 != 0 {
				t.Errorf("%s has mode %v", path, info.Mode())
			}
		}
	})
	t.Run("is refused with the flag's name when it is a file", func(t *testing.T) {
		succeed(t, os.WriteFile(useNewData(t), nil, 0o600))
		wantMatch(t, dogear(t, "", "user", "list"), `^failed: .*--data`)
	})
}

func TestABadFlagIsNamed(t *testing.T) {
	for _, flag := range []string{
		"--colour=red", "--registration=maybe", "--log-level=loud", "--log-format=xml", "--fetch-from=nowhere",
		"--base-url=read.site.test", "--base-url=https://site.test/dogear", "--trusted-proxies=proxy", "--addr=127.0.0.1",
	} {
		t.Run(flag, func(t *testing.T) {
			useNewData(t)
			name, _, _ := strings.Cut(flag, "=")
			wantMatch(t, dogear(t, "", append(serveArgs(), flag)...), `^failed: [^\n]*`+name+`[^\n]*$`)
		})
	}
}

func TestAMistakePointsToTheHelpThatCoversIt(t *testing.T) {
	useNewData(t)
	for line, command := range map[string]string{
		"--fetch-from nowhere": "dogear serve", "serve --registration maybe": "dogear serve", "user add": "dogear user add",
		"export --format pdf": "dogear export", "exprot": "dogear",
	} {
		wantMatch(t, dogear(t, "", strings.Fields(line)...), `\(see `+command+` --help\)$`)
	}
}

func TestABadVariableIsNamed(t *testing.T) {
	for _, name := range []string{"DOGEAR_LOG_LEVEL", "DOGEAR_BASE_URL", "DOGEAR_TRUSTED_PROXIES", "DOGEAR_DEV"} {
		t.Run(name, func(t *testing.T) {
			useNewData(t)
			t.Setenv(name, "nonsense")
			wantMatch(t, dogear(t, "", serveArgs()...), `^failed: .*`+name)
		})
	}
}

func TestAnEmptyVariableMeansTheDefault(t *testing.T) {
	for _, name := range []string{"DOGEAR_DATA", "DOGEAR_LOG_LEVEL", "DOGEAR_LOG_FORMAT", "DOGEAR_REGISTRATION", "DOGEAR_DEV"} {
		t.Run(name, func(t *testing.T) {
			home := t.TempDir()
			t.Setenv("XDG_DATA_HOME", home)
			t.Setenv(name, "")
			wantMatch(t, startServer(t, serveArgs()...).data, regexp.QuoteMeta(home))
		})
	}
}
