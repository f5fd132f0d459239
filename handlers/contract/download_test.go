package contract

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"dogear/app"
	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// serveFile starts a server with an attachment at /file.
func serveFile(t *testing.T, write func(context.Context, io.Writer) error) *webtest.Server {
	return webtest.NewServer(t, webtest.Options{Routes: func(_ *app.App, table []p.Endpoint) []p.Endpoint {
		return append(table, p.Page("/file", p.Route[p.None, p.None]{Access: p.Anyone, View: func(*p.Call, p.None, p.None) (p.Reply, error) {
			return p.Download(p.Attachment{Name: "file.txt", Type: "text/plain", Write: write}), nil
		}}))
	}})
}

// startDownload asks a new server for an attachment, and leaves the body unread.
func startDownload(t *testing.T, method, encoding string, write func(context.Context, io.Writer) error) (*webtest.Server, *http.Response) {
	s := serveFile(t, write)
	request, err := http.NewRequestWithContext(t.Context(), method, s.URL+"/file", nil)
	webtest.Check(t, err)
	request.Header.Set("Accept-Encoding", encoding)
	response, err := s.Transport.RoundTrip(request)
	webtest.Check(t, err)
	return s, response
}

func TestDownloadThatFailsMidwayNeverLooksWhole(t *testing.T) {
	t.Parallel()
	for cause, fail := range map[string]func() error{
		"the disk broke": func() error { return errors.New("the disk broke") },
		"a slip":         func() error { panic("a slip") },
	} {
		for _, encoding := range []string{"identity", "gzip", "br", "deflate", "zstd"} {
			s, response := startDownload(t, http.MethodGet, encoding, func(_ context.Context, out io.Writer) error {
				_, err := io.CopyN(out, rand.Reader, 200_000)
				return errors.Join(err, fail())
			})
			_, err := io.ReadAll(response.Body)
			webtest.Check(t, response.Body.Close())
			if log := s.Logged.String(); err == nil || !strings.Contains(log, "download failed") || !strings.Contains(log, cause) {
				t.Errorf("with %s, reading gave %v and the log has\n%s", encoding, err, log)
			}
		}
	}
}

func TestDownloadStopsWhenNobodyReadsIt(t *testing.T) {
	t.Parallel()
	ended := make(chan error, 1)
	s, response := startDownload(t, http.MethodGet, "identity", func(_ context.Context, out io.Writer) error {
		_, err := io.CopyN(out, rand.Reader, 1<<30)
		ended <- err
		return err
	})
	webtest.Check(t, response.Body.Close())
	if err := <-ended; err == nil || strings.Contains(s.Logged.String(), "level=ERROR") {
		t.Errorf("it ended with %v and the log has\n%s", err, s.Logged.String())
	}
}

func TestDownloadIsNotMadeForAHeadRequest(t *testing.T) {
	t.Parallel()
	s := serveFile(t, func(context.Context, io.Writer) error { return errors.New("the file was made") })
	s.Visitor().Do(http.MethodHead, "/file", "", "").Expect(http.StatusOK, "").
		ExpectHeader("Content-Disposition", "attachment; filename=file.txt").ExpectHeader("Content-Length", "")
}

func TestDownloadOverHTTP10HasNoChunks(t *testing.T) {
	t.Parallel()
	content := strings.Repeat("a line\n", 50_000)
	for _, c := range []struct {
		method, want string
		failure      error
	}{{"GET", content, nil}, {"HEAD", "", nil}, {"GET", "", errors.New("the disk broke")}} {
		s := serveFile(t, func(_ context.Context, out io.Writer) error {
			_, err := io.WriteString(out, content)
			return errors.Join(err, c.failure)
		})
		conn, err := net.Dial("tcp", strings.TrimPrefix(s.URL, "http://"))
		webtest.Check(t, err)
		_, err = io.WriteString(conn, c.method+" /file HTTP/1.0\r\nConnection: keep-alive\r\n\r\n")
		webtest.Check(t, err)
		answer, err := io.ReadAll(conn)
		webtest.Check(t, conn.Close())
		if (err != nil) != (c.failure != nil) {
			t.Errorf("a download that ended with %v was read with %v", c.failure, err)
		}
		head, body, _ := strings.Cut(string(answer), "\r\n\r\n")
		webtest.ExpectAbsent(t, head, "Transfer-Encoding", "Content-Length")
		if c.failure == nil && (body != c.want || !strings.Contains(head, "Connection: close")) {
			t.Errorf("%s got %d bytes, want %d, after\n%s", c.method, len(body), len(c.want), head)
		}
	}
}
