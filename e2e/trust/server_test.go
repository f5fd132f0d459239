//go:build unix

package trust

import (
	"bufio"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"net/http"
	"net/http/cookiejar"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"

	_ "modernc.org/sqlite" // the driver
)

const email, password = "ada@example.com", "a long password"

// server is a data folder with one account, and the process that serves it.
type server struct {
	binary, dir, token, address string
	flags                       []string
	process                     *exec.Cmd
	client                      *http.Client
}

func newServer(t *testing.T, binary string) *server {
	t.Helper()
	succeed(t, noteSources())
	jar, err := cookiejar.New(nil)
	succeed(t, err)
	s := &server{binary: binary, dir: t.TempDir(), client: &http.Client{
		Jar: jar, Timeout: patience, Transport: &http.Transport{DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}}
	s.run(t, password, "user", "add", email)
	s.token = strings.TrimSpace(s.run(t, "", "token", "create", email))
	t.Cleanup(func() {
		if s.process != nil && s.process.ProcessState == nil {
			s.kill(t)
		}
		if trouble := regexp.MustCompile(`(?s)(level=ERROR|DATA RACE|panic|database is locked).{0,1000}`).FindString(s.log()); trouble != "" {
			t.Errorf("the log has: %s", trouble)
		}
	})
	return s
}

func startServer(t *testing.T) *server {
	t.Helper()
	s := newServer(t, binary)
	s.start(t)
	return s
}

func (s *server) command(ctx context.Context, input string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, s.binary, append(args, "--data", s.dir)...)
	command.Stdin = strings.NewReader(input)
	command.Env = slices.DeleteFunc(os.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "DOGEAR_") })
	return command
}

func (s *server) run(t *testing.T, input string, args ...string) string {
	t.Helper()
	var complaints strings.Builder
	command := s.command(t.Context(), input, args...)
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("dogear %v: %v\n%s", args, err, &complaints)
	}
	return string(output)
}

func (s *server) start(t *testing.T) {
	t.Helper()
	log, err := os.OpenFile(filepath.Join(s.dir, "log"), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	succeed(t, err)
	defer log.Close()
	process := s.command(context.Background(), "", "serve", "--addr=127.0.0.1:0", "--fetch-from=127.0.0.0/8", "--log-level=debug")
	process.Args, process.Stderr = append(process.Args, s.flags...), log
	printed, err := process.StdoutPipe()
	succeed(t, err)
	succeed(t, process.Start())
	s.process = process
	if _, err := fmt.Fscanf(bufio.NewReader(printed), "Dogear is at http://%s\n", &s.address); err != nil {
		t.Fatalf("the server did not start: %v\n%s", err, s.log())
	}
}

func (s *server) kill(t *testing.T) {
	t.Helper()
	succeed(t, s.process.Process.Kill())
	if err := s.process.Wait(); err == nil || err.Error() != "signal: killed" {
		t.Errorf("the server had ended by itself: %v", err)
	}
}

// stop wants a clean exit, which a binary that has seen a race does not make.
func (s *server) stop(t *testing.T) {
	t.Helper()
	succeed(t, s.process.Process.Signal(syscall.SIGTERM))
	succeed(t, s.process.Wait())
}

func (s *server) log() string {
	text, _ := os.ReadFile(filepath.Join(s.dir, "log")) // there is none before the first start
	return string(text)
}

// wantPeakUnder checks the most memory that the process has held. Only Linux tells: the figure from
// wait4 starts at the parent's.
func (s *server) wantPeakUnder(t *testing.T, megabytes int) {
	t.Helper()
	if runtime.GOOS != "linux" {
		return
	}
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", s.process.Process.Pid))
	succeed(t, err)
	peak, err := strconv.Atoi(string(regexp.MustCompile(`VmHWM:\s*(\d+) kB`).FindSubmatch(status)[1]))
	succeed(t, err)
	if t.Logf("peak memory: %d MB", peak>>10); peak>>10 >= megabytes {
		t.Errorf("want a peak under %d MB", megabytes)
	}
}

// query returns the first value that a statement gives, or "". Its connection does not outlast
// it, so none is open at a kill.
func (s *server) query(t *testing.T, statement string) string {
	t.Helper()
	return queryFile(t, filepath.Join(s.dir, "dogear.db"), statement)
}

func queryFile(t *testing.T, path, statement string) string {
	t.Helper()
	database, err := sql.Open("sqlite", "file:"+path+"?_pragma=busy_timeout(60000)")
	succeed(t, err)
	defer database.Close()
	var value sql.NullString
	if err := database.QueryRow(statement).Scan(&value); err != nil && !errors.Is(err, sql.ErrNoRows) {
		t.Fatalf("%s: %v", statement, err)
	}
	return value.String
}

func (s *server) want(t *testing.T, statement, want string) {
	t.Helper()
	if got := s.query(t, statement); got != want {
		t.Errorf("%s gives %q, want %q", statement, got, want)
	}
}

// wantSound checks a database that no process is using.
func (s *server) wantSound(t *testing.T) {
	t.Helper()
	s.want(t, `PRAGMA integrity_check`, "ok")
	s.want(t, `SELECT "table" FROM pragma_foreign_key_check`, "")
	for index, table := range map[string]string{"link_search": "links", "entry_search": "entries"} {
		s.want(t, fmt.Sprintf(`INSERT INTO %s (%[1]s) VALUES ('integrity-check')`, index), "")
		s.want(t, `SELECT count(*) FROM `+index, s.query(t, fmt.Sprintf(`SELECT count(*) + (SELECT count(*) FROM removed_%s) FROM %[1]s`, table)))
	}
	s.want(t, `SELECT total(unread_count) = (SELECT count(*) FROM entries) FROM feeds`, "1")
}
