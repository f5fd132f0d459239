//go:build unix

package trust

import (
	"context"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

func TestAStartThatFailsSaysWhyInOneLine(t *testing.T) {
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	succeed(t, err)
	defer taken.Close()
	folder := func() *server { return &server{binary: binary, dir: t.TempDir()} }
	letter, underFile, foreign, newer := folder(), folder(), folder(), oldLibrary(t)
	succeed(t, os.WriteFile(filepath.Join(letter.dir, "dogear.db"), []byte("This is a letter, and no database."), 0o600))
	underFile.dir = filepath.Join(letter.dir, "dogear.db", "data")
	foreign.query(t, `CREATE TABLE recipes (name TEXT)`)
	newer.query(t, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)`)

	for _, c := range []struct {
		in                   *server
		flag, variable, want string
	}{
		{in: folder(), flag: "--addr=" + taken.Addr().String(), want: `cannot listen .*--addr.*in use`},
		{in: underFile, want: `cannot write to the data folder .*--data`},
		{in: letter, want: `dogear.db is damaged or is not a database .*restore a backup`},
		{in: foreign, want: `another program's database`},
		{in: newer, want: `newer Dogear .*upgrade Dogear`},
		{in: folder(), flag: "--colour", want: `unknown flag --colour`},
		{in: folder(), variable: "DOGEAR_BASE_URL=nonsense", want: `give an address .*DOGEAR_BASE_URL`},
	} {
		ctx, cancel := context.WithTimeout(t.Context(), patience)
		command := c.in.command(ctx, "", "serve", "--addr=127.0.0.1:0", "--fetch-from=none")
		if c.flag != "" {
			command.Args = append(command.Args, c.flag)
		}
		if c.variable != "" {
			command.Env = append(command.Env, c.variable)
		}
		wantOneLineFailure(t, command, c.want)
		cancel()
	}
}

func TestTheBinaryHashesPasswordsAtFullCost(t *testing.T) {
	newServer(t, binary).want(t, `SELECT password_hash LIKE '$argon2id$v=19$m=19456,t=2,p=1$%' FROM users`, "1")
}

func TestASecondServerIsRefusedUntilTheFirstIsGone(t *testing.T) {
	first := startServer(t)
	// A server that got as far as the database would complain of this instead.
	first.query(t, `INSERT INTO goose_db_version (version_id, is_applied) VALUES (9999, 1)`)
	for _, address := range []string{"127.0.0.1:0", first.address} {
		first.wantRefusal(t, `another Dogear is serving .*`+regexp.QuoteMeta(first.dir)+`.*--data`, "serve", "--addr="+address, "--fetch-from=none")
	}
	first.query(t, `DELETE FROM goose_db_version WHERE version_id = 9999`)
	first.run(t, password, "user", "add", "grace@example.com")
	first.api(t, "GET", "/links", "").want(t, 200, "")

	first.kill(t)
	first.start(t)
	first.api(t, "GET", "/links", "").want(t, 200, "")
}

func (s *server) wantRefusal(t *testing.T, want string, args ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	wantOneLineFailure(t, s.command(ctx, "", args...), want)
}

func wantOneLineFailure(t *testing.T, command *exec.Cmd, want string) {
	t.Helper()
	output, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != 1 || !regexp.MustCompile(`^dogear: .*`+want+`.*\n$`).Match(output) {
		t.Errorf("ended with %v and %q, want status 1 and one line with %q", err, output, want)
	}
}
