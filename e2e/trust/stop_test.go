//go:build unix

package trust

import (
	"bufio"
	"fmt"
	"io"
	"net/http"
	"strings"
	"syscall"
	"testing"
)

func TestSIGTERMFinishesRequestsInFlight(t *testing.T) {
	t.Parallel()
	asked, release := make(chan struct{}, 1), make(chan struct{})
	origin := startOrigin(t, func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path != "/feed" {
			serveArticle(w, r)
			return
		}
		asked <- struct{}{}
		select {
		case <-release:
			_, _ = io.WriteString(w, rss(`<item><title>High water</title></item>`))
		case <-r.Context().Done():
		}
	})
	s := startServer(t)

	// One request is still arriving, and another waits for a site.
	sending, body := s.dial(t), withURL(origin+"/late")
	fmt.Fprintf(sending, "%sContent-Type: application/json\r\nTransfer-Encoding: chunked\r\n\r\n%x\r\n%s\r\n", s.head("POST", "/api/v1/links"), len(body), body)
	eventually(t, "the request has arrived", func() bool { return strings.Contains(s.log(), "request arrived") })
	waiting, body := s.dial(t), withURL(origin+"/feed")
	fmt.Fprintf(waiting, "%sContent-Type: application/json\r\nContent-Length: %d\r\n\r\n%s", s.head("POST", "/api/v1/feeds"), len(body), body)
	eventually(t, "the site is asked", func() bool { return len(asked) > 0 })

	succeed(t, s.process.Process.Signal(syscall.SIGTERM))
	eventually(t, "the server is stopping", func() bool { return strings.Contains(s.log(), "msg=stopping") })
	_, _ = io.WriteString(sending, "0\r\n\r\n")
	close(release)

	answerOn(t, sending).want(t, 201, "/late")
	answerOn(t, waiting).want(t, 201, "Tides")
	succeed(t, s.process.Wait())
	if strings.Contains(s.log(), "cut off") {
		t.Error("the server waited out its grace")
	}
	s.wantSound(t)
	s.want(t, `SELECT (SELECT count(*) FROM links) || ' ' || (SELECT count(*) FROM entries)`, "1 1")
}

func answerOn(t *testing.T, connection io.Reader) answer {
	t.Helper()
	got, err := read(http.ReadResponse(bufio.NewReader(connection), nil))
	succeed(t, err)
	return got
}
