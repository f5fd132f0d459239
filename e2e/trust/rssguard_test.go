//go:build unix

package trust

import (
	"encoding/base64"
	"fmt"
	"io"
	"net/http"
	"net/http/httputil"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
)

// rssGuard is the data folder of the real RSS Guard 4.0, which runs without a screen.
type rssGuard struct{ dir string }

// rssGuardSettings keep it from looking for a new release, and send every request through the test's
// proxy. It would ask a public service for icons.
const rssGuardSettings = `[main]
update_on_start=false
[proxy]
proxy_type=3
host=127.0.0.1
port=%s
[feeds]
feeds_update_on_startup=true
feeds_update_on_startup_delay=1
`

func newRSSGuard(t *testing.T, s *server) rssGuard {
	if _, err := exec.LookPath("rssguard"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal(err)
		}
		t.Skip(err)
	}
	dogear := httputil.NewSingleHostReverseProxy(&url.URL{Scheme: "http", Host: s.address})
	proxy, err := url.Parse(startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if r.Host == s.address {
			dogear.ServeHTTP(w, r)
		} else {
			http.NotFound(w, r)
		}
	}))
	succeed(t, err)
	app := rssGuard{t.TempDir()}
	succeed(t, os.Mkdir(filepath.Join(app.dir, "config"), 0o700))
	succeed(t, os.WriteFile(filepath.Join(app.dir, "config", "config.ini"), fmt.Appendf(nil, rssGuardSettings, proxy.Port()), 0o600))
	succeed(t, os.WriteFile(filepath.Join(app.dir, "config", "key.private"), fmt.Append(nil, 0x0101010101010101), 0o600))
	app.runUntil(t, "it has made its database", func() bool { return strings.Contains(app.log(), "backend should be ready") })
	return app
}

// scrambled is a password as RSS Guard stores it, under a key whose bytes are all 1: a version, no
// flags, and then one spare byte and the text, each byte chained to the one before.
func scrambled(secret string) string {
	stored := []byte{3, 0}
	for _, plain := range append([]byte{0}, secret...) {
		stored = append(stored, plain^1^stored[len(stored)-1])
	}
	return base64.StdEncoding.EncodeToString(stored)
}

func (g rssGuard) log() string {
	text, _ := os.ReadFile(filepath.Join(g.dir, "log")) // there is none before the first run
	return string(text)
}

func (g rssGuard) query(t *testing.T, statement string) string {
	t.Helper()
	return queryFile(t, filepath.Join(g.dir, "database", "database.db"), statement)
}

func (g rssGuard) runUntil(t *testing.T, what string, holds func() bool) {
	t.Helper()
	log, err := os.Create(filepath.Join(g.dir, "log"))
	succeed(t, err)
	defer log.Close()
	process := exec.Command("rssguard", "-d", g.dir)
	process.Env = []string{"HOME=" + g.dir, "TMPDIR=" + g.dir, "XDG_RUNTIME_DIR=" + g.dir, "LANG=C.UTF-8", "QT_QPA_PLATFORM=offscreen"}
	if os.Geteuid() == 0 {
		process.Env = append(process.Env, "QTWEBENGINE_DISABLE_SANDBOX=1")
	}
	// Its own group, so that the helpers of its web view end with it.
	process.Stdout, process.Stderr, process.SysProcAttr = log, log, &syscall.SysProcAttr{Setpgid: true}
	succeed(t, process.Start())
	defer func() {
		succeed(t, syscall.Kill(-process.Process.Pid, syscall.SIGKILL))
		if _ = process.Wait(); t.Failed() {
			t.Log(g.log())
		}
	}()
	eventually(t, what, holds)
}

func TestRSSGuardSyncs(t *testing.T) {
	if !*soak {
		t.Skip("it runs with -soak")
	}
	var tides atomic.Int32
	tides.Store(3)
	origin := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		items := `<item><guid>gull</guid><title>Gulls &amp; terns, « côtiers »</title></item>`
		if r.URL.Path == "/tides" {
			items = repeat(int(tides.Load()), `<item><guid>%[1]d</guid><title>Tide %[1]d</title><link>http://`+r.Host+`/%[1]d</link><description>High water.</description></item>`)
		}
		_, _ = io.WriteString(w, rss(items))
	})
	s := startServer(t)
	app := newRSSGuard(t, s)
	s.api(t, "POST", "/feeds", `{"url": "`+origin+`/tides", "folder": "The sea"}`).want(t, 201, "")
	s.api(t, "POST", "/feeds", `{"url": "`+origin+`/birds", "title": "Birds"}`).want(t, 201, "")
	mark := func(title, marks string) {
		s.api(t, "PATCH", "/entries/"+s.query(t, `SELECT id FROM entries WHERE title = '`+title+`'`), marks).want(t, 200, "")
	}
	mark("Tide 0", `{"read": true}`)

	// Service 1 is FreshRSS.
	app.query(t, fmt.Sprintf(`INSERT INTO Accounts (id, type, custom_data) VALUES (1, 'greader', json_object('service', 1, 'url', 'http://%s',
		'username', '%s', 'password', '%s', 'batch_size', -1, 'intelligent_synchronization', json('true')))`, s.address, email, scrambled(s.token)))
	const (
		feeds    = `SELECT group_concat(f.title || ' in ' || coalesce(c.title, 'no folder'), ', ' ORDER BY f.title) FROM Feeds f LEFT JOIN Categories c ON c.id = category`
		messages = `SELECT group_concat(title || iif(is_read, ' read', '') || iif(is_important, ' starred', ''), '; ' ORDER BY title) FROM Messages`
	)
	app.runUntil(t, "it has the subscriptions", func() bool { return app.query(t, feeds) == "Birds in no folder, Tides in The sea" })
	app.runUntil(t, "it has the entries", func() bool {
		return app.query(t, messages) == "Gulls & terns, « côtiers »; Tide 0 read; Tide 1; Tide 2"
	})
	if got, want := app.query(t, `SELECT url || ' ' || contents FROM Messages WHERE title = 'Tide 1'`), origin+"/1 <p>High water.</p>"; got != want {
		t.Errorf("an entry is %q, want %q", got, want)
	}

	mark("Tide 0", `{"read": false}`)
	mark("Tide 1", `{"read": true, "starred": true}`)
	tides.Store(4)
	s.api(t, "POST", "/feeds/1/refresh", "").want(t, 200, "")
	// One of its filters stands in for the hand that marks an entry there. It sends its marks once a minute.
	app.query(t, `INSERT INTO MessageFilters VALUES (1, 'Read it', 'function filterMessage() {
		if (msg.title == "Tide 3") { msg.isRead = true; msg.isImportant = true; }
		return MessageObject.Accept; }'); INSERT INTO MessageFiltersInFeeds VALUES (1, 'feed/1', 1)`)
	app.runUntil(t, "the marks have gone both ways", func() bool {
		return app.query(t, messages) == "Gulls & terns, « côtiers »; Tide 0; Tide 1 read starred; Tide 2; Tide 3 read starred" &&
			s.query(t, `SELECT group_concat(title, ', ' ORDER BY title) FROM entries WHERE read AND starred`) == "Tide 1, Tide 3"
	})
	if refused := regexp.MustCompile(`.* code=.*`).FindString(s.log()); refused != "" {
		t.Errorf("a request was refused: %s", refused)
	}
}
