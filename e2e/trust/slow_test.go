//go:build unix

package trust

import (
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"
	"time"
)

// The documented limits, and how late a busy machine may be in keeping them.
const (
	requestLimit, answerLimit, fetchLimit = 30 * time.Second, time.Minute, 20 * time.Second
	lateness                              = 25 * time.Second
)

func TestSlowPeersAreCutOff(t *testing.T) {
	t.Parallel()
	silent := startOrigin(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	dripping := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/html")
		for pace := time.Tick(time.Second); r.Context().Err() == nil; <-pace {
			_, _ = io.WriteString(w, "<p>drip")
			w.(http.Flusher).Flush()
		}
	})
	prompt := startOrigin(t, serveArticle)
	s := startServer(t)
	s.signIn(t)
	s.api(t, "POST", "/links", fmt.Sprintf(`{"url": %q, "notes": %q}`, prompt, strings.Repeat("tide ", 19_000))).want(t, 201, "")

	const upload = "Content-Type: multipart/form-data; boundary=b\r\nContent-Length: 900000\r\n\r\n" +
		"--b\r\nContent-Disposition: form-data; name=file; filename=a\r\n\r\n"
	cases := map[string]func(*testing.T){
		"headers": s.dripRequest(s.head("GET", "/api/v1/me") + "X-Slow: "),
		"body":    s.dripRequest(s.head("POST", "/api/v1/links") + "Content-Type: application/json\r\nContent-Length: 900000\r\n\r\n" + strings.Repeat(" ", 20_000)),
		"upload":  s.dripRequest(s.head("POST", "/import") + upload + strings.Repeat(" ", 20_000)),
		"silent client": within(requestLimit, func(t *testing.T) {
			_, err := io.Copy(io.Discard, s.dial(t))
			succeed(t, err)
		}),
		"unread answers":   s.neverRead("/api/v1/links/1"),
		"unread downloads": s.neverRead("/export?format=json"),
		// Links are fetched one at a time from a host.
		"silent page":   within(2*fetchLimit, func(t *testing.T) { s.wantFetch(t, silent, "FETCH_TIMED_OUT") }),
		"dripping page": within(2*fetchLimit, func(t *testing.T) { s.wantFetch(t, dripping, "FETCH_TIMED_OUT") }),
		"silent feed":   within(fetchLimit, func(t *testing.T) { s.follow(t, silent).want(t, 400, "FETCH_TIMED_OUT") }),
		"dripping feed": within(fetchLimit, func(t *testing.T) { s.follow(t, dripping).want(t, 400, "FETCH_TIMED_OUT") }),
	}
	s.keepsAnswering(t, func() { together(t, cases) })
	s.wantPeakUnder(t, 120)
	s.want(t, `SELECT count(*) FROM imports`, "0")
}

func within(limit time.Duration, run func(*testing.T)) func(*testing.T) {
	return func(t *testing.T) {
		started := time.Now()
		run(t)
		if took := time.Since(started); took > limit+lateness {
			t.Errorf("cut off after %v, want %v", took, limit)
		}
	}
}

// dripRequest sends the start of a request, and then a byte a second.
func (s *server) dripRequest(start string) func(*testing.T) {
	return within(requestLimit, func(t *testing.T) {
		connection := s.dial(t)
		go func() {
			_, err := io.WriteString(connection, start)
			for pace := time.Tick(time.Second); err == nil; <-pace {
				_, err = io.WriteString(connection, "a")
			}
		}()
		answerOn(t, connection).want(t, 400, "MALFORMED")
		if _, err := io.Copy(io.Discard, connection); errors.Is(err, os.ErrDeadlineExceeded) {
			t.Error("the connection stayed open")
		}
	})
}

// neverRead asks again and again until the buffers are full. Its writing fails once the server hangs up.
func (s *server) neverRead(path string) func(*testing.T) {
	return within(answerLimit, func(t *testing.T) {
		connection, request := s.dial(t), s.head("GET", path)+"\r\n"
		_, err := io.WriteString(connection, request)
		answerOn(t, connection).want(t, 200, "tide tide")
		for err == nil {
			_, err = io.WriteString(connection, request)
		}
		if errors.Is(err, os.ErrDeadlineExceeded) {
			t.Error("the connection stayed open")
		}
	})
}
