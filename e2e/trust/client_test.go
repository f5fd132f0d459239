//go:build unix

package trust

import (
	"bytes"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"mime/multipart"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"
	"testing"
	"time"
)

type answer struct {
	status     int
	code, body string
}

// link is what these tests read of a link.
type link struct {
	ID, Version  int
	Title, Notes string
	FetchState   string `json:"fetch_state"`
	FetchError   string `json:"fetch_error"`
}

func (a answer) link(t *testing.T) (l link) {
	t.Helper()
	if err := json.Unmarshal([]byte(a.body), &l); err != nil {
		t.Errorf("%v in %.300s", err, a.body)
	}
	return l
}

func (a answer) want(t *testing.T, status int, text string) answer {
	t.Helper()
	if a.status != status || !strings.Contains(a.code+a.body, text) {
		t.Fatalf("got %d %s %.400s, want %d %s", a.status, a.code, a.body, status, text)
	}
	return a
}

func read(response *http.Response, err error) (answer, error) {
	if err != nil {
		return answer{}, err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return answer{response.StatusCode, response.Header.Get("X-Error-Code"), string(body)}, err
}

func (s *server) send(method, path, body string, header http.Header) (answer, error) {
	request, err := http.NewRequest(method, "http://"+s.address+path, strings.NewReader(body))
	if err != nil {
		return answer{}, err
	}
	request.Header = header
	return read(s.client.Do(request))
}

// try calls the API. A fast machine can reach the token's rate limit, which passes within a second.
func (s *server) try(method, path, body string) (answer, error) {
	for deadline := time.Now().Add(patience); ; {
		got, err := s.send(method, "/api/v1"+path, body, http.Header{"Authorization": {"Bearer " + s.token}, "Content-Type": {"application/json"}})
		if got.status != http.StatusTooManyRequests || time.Now().After(deadline) {
			return got, err
		}
	}
}

func (s *server) api(t *testing.T, method, path, body string) answer {
	t.Helper()
	got, err := s.try(method, path, body)
	succeed(t, err)
	return got
}

func (s *server) browse(t *testing.T, method, path, contentType, body string) answer {
	t.Helper()
	got, err := s.send(method, path, body, http.Header{"Accept": {"text/html"}, "Content-Type": {contentType}, "Origin": {"http://" + s.address}})
	succeed(t, err)
	return got
}

func (s *server) formToken(t *testing.T, path string) string {
	t.Helper()
	page := s.browse(t, "GET", path, "", "").want(t, 200, `name="csrf"`)
	return html.UnescapeString(regexp.MustCompile(`name="csrf" value="([^"]+)"`).FindStringSubmatch(page.body)[1])
}

func (s *server) signIn(t *testing.T) {
	t.Helper()
	form := url.Values{"csrf": {s.formToken(t, "/login")}, "email": {email}, "password": {password}}
	s.browse(t, "POST", "/login", "application/x-www-form-urlencoded", form.Encode()).want(t, 303, "")
}

func (s *server) upload(t *testing.T, content string) answer {
	t.Helper()
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	succeed(t, form.WriteField("csrf", s.formToken(t, "/import")))
	file, err := form.CreateFormFile("file", "bookmarks")
	succeed(t, err)
	_, err = io.WriteString(file, content)
	succeed(t, err)
	succeed(t, form.Close())
	return s.browse(t, "POST", "/import", form.FormDataContentType(), body.String())
}

func (s *server) dial(t *testing.T) net.Conn {
	t.Helper()
	connection, err := net.Dial("tcp", s.address)
	succeed(t, err)
	t.Cleanup(func() { connection.Close() })
	succeed(t, connection.SetDeadline(time.Now().Add(patience)))
	return connection
}

// head starts a request by hand, with the token and the cookies. The blank line is left to the caller.
func (s *server) head(method, path string) string {
	var cookies []string
	for _, cookie := range s.client.Jar.Cookies(&url.URL{Scheme: "http", Host: s.address}) {
		cookies = append(cookies, cookie.String())
	}
	return fmt.Sprintf("%s %s HTTP/1.1\r\nHost: %s\r\nAuthorization: Bearer %s\r\nCookie: %s\r\n",
		method, path, s.address, s.token, strings.Join(cookies, "; "))
}

func withURL(address string) string { return fmt.Sprintf(`{"url": %q}`, address) }

// keepsAnswering writes a few times a second for as long as the trouble lasts, and once after.
func (s *server) keepsAnswering(t *testing.T, trouble func()) {
	over, ended := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(ended)
		for i, last := 0, false; !last; i++ {
			select {
			case <-over:
				last = true
			case <-time.After(250 * time.Millisecond):
			}
			started := time.Now()
			got, err := s.try("POST", "/collections", fmt.Sprintf(`{"name": "Meanwhile %d"}`, i))
			if took := time.Since(started); err != nil || got.status != http.StatusCreated || took > fetchLimit/2 {
				t.Errorf("a write meanwhile: %v, %v, after %v", got, err, took)
			}
		}
	}()
	defer func() { close(over); <-ended }()
	trouble()
}

// wantFetch saves a link and waits for its fetch to end with that code; "" is success.
func (s *server) wantFetch(t *testing.T, address, code string) {
	t.Helper()
	saved := s.api(t, "POST", "/links", withURL(address)).want(t, 201, "").link(t)
	eventually(t, "the fetch has ended", func() bool {
		saved = s.api(t, "GET", fmt.Sprint("/links/", saved.ID), "").want(t, 200, "").link(t)
		return saved.FetchState != "pending"
	})
	if saved.FetchError != code {
		t.Errorf("the fetch ended with %q, want %q", saved.FetchError, code)
	}
}

func (s *server) follow(t *testing.T, address string) answer {
	t.Helper()
	return s.api(t, "POST", "/feeds", withURL(address))
}
