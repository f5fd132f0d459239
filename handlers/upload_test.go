package handlers

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	p "dogear/handlers/pipeline"
)

var twoLinks = upload{"links.txt", "https://site.test/one\nhttps://site.test/two\n"}

// padded is a list of one link, in a file of that size.
func padded(size int) upload {
	const link = "https://site.test/padded"
	return upload{"padded.txt", link + strings.Repeat("\n", size-len(link))}
}

func (c *testClient) importForm(file upload) *pageForm {
	c.t.Helper()
	return c.get("/import").form("/import").choose("file", file)
}

func (s *testServer) expectNothingSpooled() {
	s.t.Helper()
	left, err := filepath.Glob(filepath.Join(s.Imports.SpoolDir(), "*"))
	check(s.t, err)
	if len(left) > 0 {
		s.t.Errorf("the spool folder still holds %q", left)
	}
}

// blockSpool puts a file in the spool folder's place, so that any attempt to write there fails.
func (s *testServer) blockSpool() {
	check(s.t, os.RemoveAll(s.Imports.SpoolDir()))
	check(s.t, os.WriteFile(s.Imports.SpoolDir(), nil, 0o600))
}

// startUpload sends the head of a request on a connection of its own, and leaves the body to the test.
func (c *testClient) startUpload(framing string) (conn net.Conn, finish func() (status int, code string)) {
	conn, err := net.Dial("tcp", c.origin().Host)
	check(c.t, err)
	c.t.Cleanup(func() { conn.Close() })
	check(c.t, conn.SetDeadline(time.Now().Add(time.Minute)))
	var cookies []string
	for _, cookie := range c.jar.Cookies(c.origin()) {
		cookies = append(cookies, cookie.String())
	}
	fmt.Fprintf(conn, "POST /import HTTP/1.1\r\nHost: %s\r\nAccept: text/html\r\nCookie: %s\r\nContent-Type: %s\r\n%s\r\n\r\n",
		c.origin().Host, strings.Join(cookies, "; "), multipartType, framing)
	return conn, func() (int, string) {
		response, err := http.ReadResponse(bufio.NewReader(conn), nil)
		check(c.t, err)
		defer response.Body.Close()
		return response.StatusCode, response.Header.Get("X-Error-Code")
	}
}

func TestOnlyARouteWithAFileTakesALargeBody(t *testing.T) {
	t.Parallel()
	_, c := adaAtWork(t)
	large := upload{"large.html", "<!DOCTYPE NETSCAPE-Bookmark-file-1><DL><DT><A HREF=\"https://site.test/\">A</A></DL><!--" + strings.Repeat("x", 2<<20) + "-->"}
	c.submit(c.filledNewLink().choose("notes", large)).expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE")
	c.submit(c.importForm(large)).expectRedirect("/imports/1", "")
}

func TestAnOversizedFileIsAFieldError(t *testing.T) {
	t.Parallel()
	const limit = 5000
	s := newServer(t, serverOptions{site: p.Site{MaxUpload: limit}})
	c := s.signedIn(ada)
	// The first is found out while it is read, the second by its Content-Length.
	for _, size := range []int{limit + 1, 3 << 20} {
		for _, kind := range []clientKind{asBrowser, asHtmx} {
			c.as(kind).submit(c.importForm(padded(size))).expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE").
				expectCount("form [name=file][aria-invalid]", 1).expectText(".field-error", "256 MB").expectText(".field-error", "HTML, JSON, CSV")
		}
	}
	problem := c.as(asJSON).submit(c.importForm(padded(limit + 1)))
	if !strings.Contains(problem.body, `"body":{"file":[{"code":"REQUEST_TOO_LARGE"`) || !strings.Contains(problem.body, `"max":5000`) {
		t.Errorf("the problem is %s", problem.body)
	}
	s.visitor().submit(c.importForm(padded(limit+1))).expect(http.StatusRequestEntityTooLarge, "REQUEST_TOO_LARGE")

	conn, finish := c.startUpload("Transfer-Encoding: chunked")
	body := c.importForm(padded(limit + 1)).multipart()
	fmt.Fprintf(conn, "%x\r\n%s\r\n0\r\n\r\n", len(body), body)
	if status, _ := finish(); status != http.StatusRequestEntityTooLarge {
		t.Errorf("without a length: got %d", status)
	}
	s.expectNothingSpooled()
	c.submit(c.importForm(padded(limit))).expectRedirect("/imports/1", "")
}

func TestARefusedUploadLeavesNoFile(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	c.submit(c.importForm(upload{})).expect(http.StatusBadRequest, "VALIDATION_FAILED").expectText(".field-error[data-code=REQUIRED]", "Choose a file")
	c.submit(c.importForm(twoLinks).set("csrf", "stale")).expect(http.StatusBadRequest, "INVALID_CSRF_TOKEN").expectText("form", "Choose “links.txt” again")
	c.post("/import", url.Values{"csrf": {c.token()}, "file": {"/etc/hostname"}}).expectCount(".field-error[data-code=INVALID_TYPE]", 1)

	two := c.importForm(twoLinks)
	two.values.Add("file", "")
	c.submit(two).expectCount(".field-error[data-code=INVALID_TYPE]", 1)
	c.do(http.MethodPost, "/import", multipartType, strings.TrimSuffix(c.importForm(twoLinks).multipart(), "--b--\r\n")).
		expect(http.StatusBadRequest, "MALFORMED_REQUEST")
	s.expectNothingSpooled()
	s.expectRows("SELECT id FROM imports")
}

func TestAnExpiredLoginAsksForTheFileAgain(t *testing.T) {
	t.Parallel()
	s, earlier := adaAtWork(t)
	form, c := earlier.importForm(twoLinks), s.visitor()
	s.blockSpool()
	login := c.follow(c.submit(form).expectRedirect("/login?redirect_to=%2Fimport", "UNAUTHORIZED")).expectText("main", "choose it again")
	expectAbsent(t, s.log.String(), "level=ERROR")
	check(t, os.Remove(s.Imports.SpoolDir()))

	page := c.arrive(c.submit(login.form("/login").set("email", ada).set("password", testPassword)))
	page.expectText("#notices", "Choose it again").expectText("#import-form", "links.txt")
	c.submit(page.form("/import").choose("file", twoLinks)).expectRedirect("/imports/1", "")
	c.get("/import").expectCount("#notices .notice", 0)
}

func TestAnUploadThatIsSentTwiceMakesOneImport(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	form := c.importForm(twoLinks)
	var both sync.WaitGroup
	answers := make([]*answer, 2)
	for i := range answers {
		both.Go(func() { answers[i] = c.submit(form) })
	}
	both.Wait()
	for _, got := range append(answers, c.submit(form)) {
		got.expectRedirect("/imports/1", "")
	}
	sameNameAndSize := upload{twoLinks.name, strings.Replace(twoLinks.content, "two", "ten", 1)}
	c.submit(form.choose("file", sameNameAndSize)).expectRedirect("/imports/2", "")
	s.runImports()
	s.expectNothingSpooled()
}

// The connection's deadline runs on the real clock, so this test must take time.
func TestAnUploadMayBeSlowButMayNotStall(t *testing.T) {
	t.Parallel()
	const timeout, piece = time.Second, 32 << 10
	s := newServer(t, serverOptions{site: p.Site{ReadTimeout: timeout}})
	c := s.signedIn(ada)
	body := c.importForm(upload{"slow.txt", "https://site.test/slow" + strings.Repeat(strings.Repeat(" ", 1023)+"\n", 15*piece/1024)}).multipart()
	length := fmt.Sprint("Content-Length: ", len(body))

	conn, finish := c.startUpload(length)
	_, err := io.WriteString(conn, body[:2*piece])
	check(t, err)
	if status, code := finish(); status != http.StatusBadRequest || code != "MALFORMED_REQUEST" {
		t.Errorf("stalled: got %d %s", status, code)
	}
	s.expectNothingSpooled()

	conn, finish = c.startUpload(length)
	pace := time.NewTicker(timeout / 10)
	defer pace.Stop()
	for sent := 0; sent < len(body); sent += piece {
		<-pace.C
		_, err := io.WriteString(conn, body[sent:min(sent+piece, len(body))])
		check(t, err)
	}
	if status, code := finish(); status != http.StatusSeeOther || code != "" {
		t.Errorf("slow: got %d %s", status, code)
	}
}

func TestASpoolFolderThatCannotBeWrittenKeepsTheForm(t *testing.T) {
	t.Parallel()
	s, c := adaAtWork(t)
	s.blockSpool()
	got := c.submit(c.importForm(twoLinks)).expect(http.StatusInternalServerError, "INTERNAL_SERVER_ERROR").expectCount("#import-form .reference", 1)
	expectAbsent(t, got.body, s.dir)
}
