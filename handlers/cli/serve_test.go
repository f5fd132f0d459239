package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

func serveArgs() []string { return []string{"serve", "--addr=127.0.0.1:0", "--fetch-from=none"} }

// logLines hands each line of the log to the test.
type logLines chan string

func (l logLines) Write(line []byte) (int, error) {
	l <- string(line)
	return len(line), nil
}

func (l logLines) await(text string) string {
	for line := range l {
		if strings.Contains(line, text) {
			return line
		}
	}
	return ""
}

type runningServer struct {
	url, data string
	log       logLines
	interrupt func()
	wait      func() error
}

func startServer(t *testing.T, args ...string) runningServer {
	t.Helper()
	ctx, interrupt := context.WithCancel(t.Context())
	printed, stdout := io.Pipe()
	log, ended := make(logLines, 100), make(chan error, 1)
	go func() {
		err := run(&shell{ctx: ctx, stdout: stdout, stderr: log}, args)
		stdout.CloseWithError(err)
		ended <- err
	}()
	s := runningServer{log: log, interrupt: interrupt, wait: sync.OnceValue(func() error { return <-ended })}
	t.Cleanup(func() { succeed(t, s.wait()) })
	lines := bufio.NewReader(printed)
	_, err := fmt.Fscanf(lines, "Dogear is at %s\n", &s.url)
	succeed(t, err)
	s.data, err = lines.ReadString('\n')
	succeed(t, err)
	return s
}

func (s runningServer) wantStatus(t *testing.T, path string, want int) {
	t.Helper()
	response, err := http.Get(s.url + path)
	succeed(t, err)
	defer response.Body.Close()
	if response.StatusCode != want {
		t.Errorf("%s answers %d, want %d", path, response.StatusCode, want)
	}
}

func TestServeSaysWhereItIsAndSeesNewAccounts(t *testing.T) {
	dir := useNewData(t)
	s := startServer(t, serveArgs()...)
	if s.data != "Its data is in "+dir+"\n" {
		t.Errorf("printed %q", s.data)
	}
	s.wantStatus(t, "/healthz", http.StatusOK)
	s.wantStatus(t, "/registration", http.StatusOK)
	wantMatch(t, dogear(t, password, "user", "add", ada), `^Created`)
	s.wantStatus(t, "/registration", http.StatusForbidden)
}

func TestServeIsTheDefaultAndReadsVariables(t *testing.T) {
	useNewData(t)
	t.Setenv("DOGEAR_ADDR", "127.0.0.1:0")
	t.Setenv("DOGEAR_REGISTRATION", "open")
	t.Setenv("DOGEAR_LOG_FORMAT", "json")
	t.Setenv("DOGEAR_TRUSTED_PROXIES", "127.0.0.1, ::1/128")
	dogear(t, password, "user", "add", ada)
	s := startServer(t, "--fetch-from", "none")
	s.wantStatus(t, "/registration", http.StatusOK)
	wantMatch(t, s.log.await("/registration"), `^\{.*"status":200`)
}

func TestAPortInUseNamesTheFlag(t *testing.T) {
	useNewData(t)
	taken, err := net.Listen("tcp", "127.0.0.1:0")
	succeed(t, err)
	defer taken.Close()
	address := taken.Addr().String()
	wantMatch(t, dogear(t, "", append(serveArgs(), "--addr", address)...), `^failed: cannot listen on `+address+`.*--addr`)
}

func TestStoppingLetsARequestEnd(t *testing.T) {
	useNewData(t)
	s := startServer(t, append(serveArgs(), "--log-level=debug")...)
	address := strings.TrimPrefix(s.url, "http://")
	connection, err := net.Dial("tcp", address)
	succeed(t, err)
	defer connection.Close()
	_, err = io.WriteString(connection, "POST /login HTTP/1.1\r\nHost: "+address+"\r\nTransfer-Encoding: chunked\r\n\r\n1\r\na\r\n")
	succeed(t, err)
	s.log.await("request arrived")

	s.interrupt()
	s.log.await("stopping")
	_, err = io.WriteString(connection, "0\r\n\r\n")
	succeed(t, err)

	response, err := http.ReadResponse(bufio.NewReader(connection), nil)
	succeed(t, err)
	defer response.Body.Close()
	wantMatch(t, response.Header.Get("X-Error-Code"), `^INVALID_CSRF_TOKEN$`)
	succeed(t, s.wait())
}

func TestBadMailFlagsEndTheStartWithoutThePassword(t *testing.T) {
	const good, base = "--smtp-url=smtp://u:hunter2@127.0.0.1", "--base-url=https://read.example.com"
	for want, flags := range map[string][]string{
		"--smtp-url needs --base-url": {good},
		"--smtp-url: give an address": {base, "--smtp-url=smtp://u:hunter2/@127.0.0.1"},
		"--mail-from: give":           {base, good, "--mail-from=nobody"},
	} {
		useNewData(t)
		stopped, stop := context.WithCancel(t.Context())
		stop() // so that a start that is wrongly allowed ends too
		err := run(&shell{ctx: stopped, stdout: io.Discard, stderr: io.Discard}, append(serveArgs(), flags...))
		if err == nil || !strings.HasPrefix(explain(err), want) || strings.Contains(explain(err), "hunter2") {
			t.Errorf("%v gives %v, want %q", flags, err, want)
		}
	}
}

func TestServeBacksUpToTheFolderThatIsNamed(t *testing.T) {
	useNewData(t)
	dir := filepath.Join(t.TempDir(), "new folder")
	t.Setenv("DOGEAR_BACKUP_DIR", dir)
	startServer(t, serveArgs()...).log.await("made the daily backup")
	if made, err := os.ReadDir(dir); err != nil || len(made) != 1 {
		t.Errorf("the folder holds %v (%v)", made, err)
	}
}
