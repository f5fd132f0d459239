// Package webtest is what the tests of every way in share: the real app on loopback (Server), a
// client that behaves like a browser, htmx or a program (Client), and checks of what it gets (Answer).
package webtest

import (
	"cmp"
	"database/sql"
	"log/slog"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/fetch"
	"dogear/app/recovery"
	"dogear/app/sso"
	"dogear/handlers"
	p "dogear/handlers/pipeline"
)

// The accounts that a server starts with. Ada is the admin.
const (
	Ada, Bob = "ada@example.com", "bob@example.com"
	Password = "correct horse battery"
)

func init() {
	// Reaching a rate limit takes dozens of hashes, and the matrix does that on many routes.
	accounts.HashCheaplyForTests()
	// The heap is small and the garbage plenty, so the default collects all the time.
	debug.SetGCPercent(400)
}

type Options struct {
	// Empty starts without any account.
	Empty            bool
	OpenRegistration bool
	Site             p.Site
	// FetchFrom is the flag's value; 127.0.0.0/8 unless given.
	FetchFrom   string
	Mail        recovery.Mailing
	BackupDir   string
	Provider    sso.Config
	NoPasswords bool
	// Routes adds to the route table, or alters it.
	Routes func(a *app.App, table []p.Endpoint) []p.Endpoint
}

// Server is the real app behind a real listener. No worker runs: call Links.FetchDue.
type Server struct {
	*app.App
	T       testing.TB
	Options Options
	Dir     string
	// URL is http://127.0.0.1:port. The port changes at a restart; clients follow.
	URL       string
	Logged    logBuffer
	ahead     atomic.Int64
	Transport *http.Transport
	file      *sql.DB
	snapshots map[string]*sql.Stmt
	stop      func()
}

func NewServer(t testing.TB, options Options) *Server {
	t.Helper()
	return newServer(t, options).started()
}

func newServer(t testing.TB, options Options) *Server {
	t.Helper()
	s := &Server{
		T: t, Options: options, Dir: t.TempDir(),
		Transport: &http.Transport{DisableCompression: true}, snapshots: map[string]*sql.Stmt{},
	}
	if !options.Empty {
		seed, err := seededDatabase()
		Check(t, err)
		Check(t, os.WriteFile(filepath.Join(s.Dir, app.DatabaseFile), seed, 0o600))
	}
	return s
}

func (s *Server) started() *Server {
	s.T.Helper()
	s.start()
	s.T.Cleanup(func() { s.stop() })
	return s
}

// AdaAtWork starts a server with extra routes, and signs Ada in.
func AdaAtWork(t *testing.T, extra ...p.Endpoint) (*Server, *Client) {
	t.Helper()
	s := NewServer(t, Options{Routes: func(_ *app.App, table []p.Endpoint) []p.Endpoint { return append(table, extra...) }})
	return s, s.SignedIn(Ada)
}

func (s *Server) start() {
	s.T.Helper()
	policy, err := fetch.ParsePolicy(cmp.Or(s.Options.FetchFrom, "127.0.0.0/8"))
	Check(s.T, err)
	s.App, err = app.Open(s.T.Context(), app.Options{
		DataDir: s.Dir, OpenRegistration: s.Options.OpenRegistration, FetchFrom: policy, Mail: s.Options.Mail, Version: "test",
		Log: slog.New(slog.NewTextHandler(&s.Logged, &slog.HandlerOptions{Level: slog.LevelDebug})),
		Now: s.Now, ReadClock: s, BackupDir: s.Options.BackupDir, BusyTimeout: 100 * time.Millisecond,
		Provider: s.Options.Provider, NoPasswords: s.Options.NoPasswords,
	})
	Check(s.T, err)
	routes := handlers.Routes(s.App)
	if s.Options.Routes != nil {
		routes = s.Options.Routes(s.App, routes)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	Check(s.T, err)
	s.URL = "http://" + listener.Addr().String()

	// Or a slow machine would decide which answer a test gets.
	s.Options.Site.JobPatience = cmp.Or(s.Options.Site.JobPatience, time.Hour)
	web := handlers.NewWithRoutes(s.App, s.Options.Site, routes)
	var serving sync.WaitGroup
	serving.Go(func() { _ = web.Listener(p.Lingering(listener)) })
	s.stop = func() {
		s.Transport.CloseIdleConnections()
		// Shutdown would poll for idle connections, at 100 ms a server.
		Check(s.T, listener.Close())
		serving.Wait()
		Check(s.T, s.Close())
	}
}

// Restart keeps the data folder and the clock, and nothing else.
func (s *Server) Restart() {
	s.T.Helper()
	s.stop()
	s.start()
}

// The clock stands still unless a test moves it.
var Epoch = time.Now().Truncate(time.Second)

func (s *Server) Now() time.Time { return Epoch.Add(time.Duration(s.ahead.Load())) }

func (s *Server) Advance(d time.Duration) { s.ahead.Add(int64(d)) }

type logBuffer struct {
	mu   sync.Mutex
	text strings.Builder
}

func (b *logBuffer) Write(line []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.Write(line)
}

func (b *logBuffer) String() string {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.text.String()
}

func Check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
