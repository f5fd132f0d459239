package handlers

import (
	"cmp"
	"context"
	"database/sql"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"dogear/app"
	"dogear/app/accounts"
	"dogear/app/fetch"
	"dogear/app/recovery"
	p "dogear/handlers/pipeline"
)

// The accounts that a server starts with. Ada is the admin.
const (
	ada, bob     = "ada@example.com", "bob@example.com"
	testPassword = "correct horse battery"
)

type serverOptions struct {
	// empty starts without any account.
	empty            bool
	openRegistration bool
	site             p.Site
	// fetchFrom is the flag's value; 127.0.0.0/8 unless given.
	fetchFrom string
	mail      recovery.Mailing
	// routes adds to the route table, or alters it.
	routes func(a *app.App, table []p.Endpoint) []p.Endpoint
}

// testServer is the real app behind a real listener. No worker runs: call Links.FetchDue.
type testServer struct {
	*app.App
	t       testing.TB
	options serverOptions
	dir     string
	// url is http://127.0.0.1:port. The port changes at a restart; clients follow.
	url       string
	log       logBuffer
	ahead     atomic.Int64
	transport *http.Transport
	file      *sql.DB
	stop      func()
}

func newServer(t testing.TB, options serverOptions) *testServer {
	t.Helper()
	s := &testServer{t: t, options: options, dir: t.TempDir(), transport: &http.Transport{DisableCompression: true}}
	if !options.empty {
		seed, err := seededDatabase()
		check(t, err)
		check(t, os.WriteFile(filepath.Join(s.dir, app.DatabaseFile), seed, 0o600))
	}
	s.start()
	t.Cleanup(func() { s.stop() })
	return s
}

// seededDatabase is made once, because migrations and argon2 are slow under -race.
var seededDatabase = sync.OnceValues(func() ([]byte, error) {
	dir, err := os.MkdirTemp("", "dogear-seed")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	a, err := app.Open(context.Background(), app.Options{DataDir: dir, Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		return nil, err
	}
	for _, email := range []string{ada, bob} {
		if _, err := a.Accounts.Add(context.Background(), email, testPassword); err != nil {
			return nil, err
		}
	}
	if err := a.Close(); err != nil {
		return nil, err
	}
	return os.ReadFile(filepath.Join(dir, app.DatabaseFile))
})

func (s *testServer) start() {
	s.t.Helper()
	policy, err := fetch.ParsePolicy(cmp.Or(s.options.fetchFrom, "127.0.0.0/8"))
	check(s.t, err)
	s.App, err = app.Open(s.t.Context(), app.Options{
		DataDir: s.dir, OpenRegistration: s.options.openRegistration, FetchFrom: policy, Mail: s.options.mail, Version: "test",
		Log: slog.New(slog.NewTextHandler(&s.log, &slog.HandlerOptions{Level: slog.LevelDebug})),
		Now: s.now, BusyTimeout: 100 * time.Millisecond,
	})
	check(s.t, err)
	routes := Routes(s.App)
	if s.options.routes != nil {
		routes = s.options.routes(s.App, routes)
	}
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	check(s.t, err)
	s.url = "http://" + listener.Addr().String()

	web := serve(s.App, s.options.site, routes)
	var serving sync.WaitGroup
	serving.Go(func() { _ = web.Listener(p.Lingering(listener)) })
	s.stop = func() {
		s.transport.CloseIdleConnections()
		// Shutdown would poll for idle connections, at 100 ms a server.
		check(s.t, listener.Close())
		serving.Wait()
		check(s.t, s.Close())
	}
}

// restart keeps the data folder and the clock, and nothing else.
func (s *testServer) restart() {
	s.t.Helper()
	s.stop()
	s.start()
}

// The clock stands still unless a test moves it.
var testEpoch = time.Now().Truncate(time.Second)

func (s *testServer) now() time.Time          { return testEpoch.Add(time.Duration(s.ahead.Load())) }
func (s *testServer) advance(d time.Duration) { s.ahead.Add(int64(d)) }

func (s *testServer) user(email string) accounts.User {
	s.t.Helper()
	user, err := s.Accounts.ByEmail(s.t.Context(), email)
	check(s.t, err)
	return user
}

// database opens the file as another program would.
func (s *testServer) database() *sql.DB {
	s.t.Helper()
	if s.file == nil {
		file, err := sql.Open("sqlite", "file:"+url.PathEscape(filepath.Join(s.dir, app.DatabaseFile))+"?_pragma=busy_timeout(5000)")
		check(s.t, err)
		s.t.Cleanup(func() { file.Close() })
		s.file = file
	}
	return s.file
}

// snapshot has a line for every row of every table, but for the tables named.
func (s *testServer) snapshot(except ...string) string {
	s.t.Helper()
	var all strings.Builder
	for _, table := range s.rows("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name") {
		if !slices.Contains(except, table) {
			for _, row := range s.rows(`SELECT * FROM "` + table + `"`) {
				all.WriteString(table + ": " + row + "\n")
			}
		}
	}
	return all.String()
}

// rows returns each row of a query as text, with "|" between the columns.
func (s *testServer) rows(query string) (lines []string) {
	s.t.Helper()
	rows, err := s.database().Query(query)
	check(s.t, err)
	defer rows.Close()
	columns, err := rows.Columns()
	check(s.t, err)
	values, texts := make([]any, len(columns)), make([]string, len(columns))
	for rows.Next() {
		for i := range values {
			values[i] = &values[i]
		}
		check(s.t, rows.Scan(slices.Clone(values)...))
		for i, value := range values {
			texts[i] = fmt.Sprint(value)
		}
		lines = append(lines, strings.Join(texts, "|"))
	}
	check(s.t, rows.Err())
	return lines
}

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

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
