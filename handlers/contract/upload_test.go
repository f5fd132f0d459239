package contract

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"dogear/handlers/internal/webtest"
	p "dogear/handlers/pipeline"
)

// padded is a list of one link, in a file of that size.
func padded(size int) webtest.Upload {
	const link = "https://site.test/padded"
	return webtest.Upload{Name: "padded.txt", Content: link + strings.Repeat("\n", size-len(link))}
}

// blockSpool puts a file in the spool folder's place, so that any attempt to write there fails.
func blockSpool(s *webtest.Server) {
	webtest.Check(s.T, os.RemoveAll(s.Imports.SpoolDir()))
	webtest.Check(s.T, os.WriteFile(s.Imports.SpoolDir(), nil, 0o600))
}

// startUpload sends the head of a request on a connection of its own, and leaves the body to the test.
func startUpload(c *webtest.Client, framing string) (conn net.Conn, finish func() (status int, code string)) {
	conn, err := net.Dial("tcp", c.Origin().Host)
	webtest.Check(c.T, err)
	c.T.Cleanup(func() { conn.Close() })
	webtest.Check(c.T, conn.SetDeadline(time.Now().Add(time.Minute)))
	var cookies []string
	for _, cookie := range c.Jar.Cookies(c.Origin()) {
		cookies = append(cookies, cookie.String())
	}
	fmt.Fprintf(conn, "POST /import HTTP/1.1\r\nHost: %s\r\nAccept: text/html\r\nCookie: %s\r\nContent-Type: %s\r\n%s\r\n\r\n",
		c.Origin().Host, strings.Join(cookies, "; "), webtest.MultipartType, framing)
	return conn, func() (int, string) {
		response, err := http.ReadResponse(bufio.NewReader(conn), nil)
		webtest.Check(c.T, err)
		defer response.Body.Close()
		return response.StatusCode, response.Header.Get("X-Error-Code")
	}
}

func TestOnlyARouteWithAFileTakesALargeBody(t *testing.T) {
	t.Parallel()
	_, c := webtest.AdaAtWork(t)
	large := webtest.Upload{Name: "large.html", Content: "<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF=\"https://site.test/\">A</A></DL><!--" + strings.Repeat("x", 2<<20) + "-->"}
	c.Submit(filledNewLink(c).Choose("notes", large)).Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE")
	c.Submit(c.ImportForm(large)).ExpectRedirect("/imports/1", "")
}

func TestAnOversizedFileIsAFieldError(t *testing.T) {
	t.Parallel()
	const limit = 5000
	s := webtest.NewServer(t, webtest.Options{Site: p.Site{MaxUpload: limit}})
	c := s.SignedIn(webtest.Ada)
	// The first is found out while it is read, the second by its Content-Length.
	for _, size := range []int{limit + 1, 3 << 20} {
		for _, kind := range []webtest.Kind{webtest.AsBrowser, webtest.AsHtmx} {
			c.As(kind).Submit(c.ImportForm(padded(size))).Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE").
				ExpectCount("form [name=file][aria-invalid]", 1).ExpectText(".field-error", "256 MB").ExpectText(".field-error", "HTML, JSON, CSV")
		}
	}
	problem := c.As(webtest.AsJSON).Submit(c.ImportForm(padded(limit + 1)))
	if !strings.Contains(problem.Body, `"body":{"file":[{"code":"REQUEST_TOO_LARGE"`) || !strings.Contains(problem.Body, `"max":5000`) {
		t.Errorf("the problem is %s", problem.Body)
	}
	s.Visitor().Submit(c.ImportForm(padded(limit+1))).Expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE")

	conn, finish := startUpload(c, "Transfer-Encoding: chunked")
	body := c.ImportForm(padded(limit + 1)).Multipart()
	fmt.Fprintf(conn, "%x\r\n%s\r\n0\r\n\r\n", len(body), body)
	if status, _ := finish(); status != http.StatusRequestEntityTooLarge {
		t.Errorf("without a length: got %d", status)
	}
	s.ExpectNothingSpooled()
	c.Submit(c.ImportForm(padded(limit))).ExpectRedirect("/imports/1", "")
}

func TestARefusedUploadLeavesNoFile(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	c.Submit(c.ImportForm(webtest.Upload{})).Expect(http.StatusBadRequest, "VALIDATION_FAILED").ExpectText(".field-error[data-code=REQUIRED]", "Choose a file")
	c.Submit(c.ImportForm(webtest.TwoLinks).Set("csrf", "stale")).Expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").ExpectText("form", "Choose “links.txt” again")
	c.Post("/import", url.Values{"csrf": {c.Token()}, "file": {"/etc/hostname"}}).ExpectCount(".field-error[data-code=INVALID_TYPE]", 1)

	two := c.ImportForm(webtest.TwoLinks)
	two.Values.Add("file", "")
	c.Submit(two).ExpectCount(".field-error[data-code=INVALID_TYPE]", 1)
	c.Do(http.MethodPost, "/import", webtest.MultipartType, strings.TrimSuffix(c.ImportForm(webtest.TwoLinks).Multipart(), "--b--\r\n")).
		Expect(http.StatusBadRequest, "MALFORMED_REQUEST")
	s.ExpectNothingSpooled()
	s.ExpectRows("SELECT id FROM imports")
}

func TestAnExpiredLoginAsksForTheFileAgain(t *testing.T) {
	t.Parallel()
	s, earlier := webtest.AdaAtWork(t)
	form, c := earlier.ImportForm(webtest.TwoLinks), s.Visitor()
	blockSpool(s)
	login := c.Follow(c.Submit(form).ExpectRedirect("/login?redirect_to=%2Fimport", "UNAUTHORIZED")).ExpectText("main", "choose it again")
	webtest.ExpectAbsent(t, s.Logged.String(), "level=ERROR")
	webtest.Check(t, os.Remove(s.Imports.SpoolDir()))

	page := c.Arrive(c.Submit(login.Form("/login").Set("email", webtest.Ada).Set("password", webtest.Password)))
	page.ExpectText("#notices", "Choose it again").ExpectText("#import-form", "links.txt")
	c.Submit(page.Form("/import").Choose("file", webtest.TwoLinks)).ExpectRedirect("/imports/1", "")
	c.Get("/import").ExpectCount("#notices .notice", 0)
}

func TestAnUploadThatIsSentTwiceMakesOneImport(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	form := c.ImportForm(webtest.TwoLinks)
	var both sync.WaitGroup
	answers := make([]*webtest.Answer, 2)
	for i := range answers {
		both.Go(func() { answers[i] = c.Submit(form) })
	}
	both.Wait()
	for _, got := range append(answers, c.Submit(form)) {
		got.ExpectRedirect("/imports/1", "")
	}
	sameNameAndSize := webtest.Upload{Name: webtest.TwoLinks.Name, Content: strings.Replace(webtest.TwoLinks.Content, "two", "ten", 1)}
	c.Submit(form.Choose("file", sameNameAndSize)).ExpectRedirect("/imports/2", "")
	s.RunImports()
	s.ExpectNothingSpooled()
}

// The connection's deadline runs on the real clock, so this test must take time.
func TestAnUploadMayBeSlowButMayNotStall(t *testing.T) {
	t.Parallel()
	const timeout, piece = time.Second, 32 << 10
	s := webtest.NewServer(t, webtest.Options{Site: p.Site{ReadTimeout: timeout}})
	c := s.SignedIn(webtest.Ada)
	body := c.ImportForm(webtest.Upload{Name: "slow.txt", Content: "https://site.test/slow" + strings.Repeat(strings.Repeat(" ", 1023)+"\n", 15*piece/1024)}).Multipart()
	length := fmt.Sprint("Content-Length: ", len(body))

	conn, finish := startUpload(c, length)
	_, err := io.WriteString(conn, body[:2*piece])
	webtest.Check(t, err)
	if status, code := finish(); status != http.StatusBadRequest || code != "MALFORMED_REQUEST" {
		t.Errorf("stalled: got %d %s", status, code)
	}
	s.ExpectNothingSpooled()

	conn, finish = startUpload(c, length)
	pace := time.NewTicker(timeout / 10)
	defer pace.Stop()
	for sent := 0; sent < len(body); sent += piece {
		<-pace.C
		_, err := io.WriteString(conn, body[sent:min(sent+piece, len(body))])
		webtest.Check(t, err)
	}
	if status, code := finish(); status != http.StatusSeeOther || code != "" {
		t.Errorf("slow: got %d %s", status, code)
	}
}

func TestASpoolFolderThatCannotBeWrittenKeepsTheForm(t *testing.T) {
	t.Parallel()
	s, c := webtest.AdaAtWork(t)
	blockSpool(s)
	got := c.Submit(c.ImportForm(webtest.TwoLinks)).Expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR").ExpectCount("#import-form .reference", 1)
	webtest.ExpectAbsent(t, got.Body, s.Dir)
}
