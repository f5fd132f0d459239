package contract

import (
	"bufio"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"

	"dogear/handlers/internal/webtest"
)

// The requests are larger than the sockets' buffers, so the server answers while they are being sent.
func TestAnUnreadableRequestCanBeSentWholeAndIsAnswered(t *testing.T) {
	t.Parallel()
	host, padding := webtest.NewServer(t, webtest.Options{}).Visitor().Origin().Host, strings.Repeat("x", 8<<20)
	for code, request := range map[string]string{
		"REQUEST_TOO_LARGE": "GET /login HTTP/1.1\r\nHost: site.test\r\nCookie: a=" + padding + "\r\n\r\n",
		"MALFORMED_REQUEST": "POST /login HTTP/1.1\r\nHost: site.test\r\nContent-Length: many\r\n\r\n" + padding,
	} {
		t.Run(code, func(t *testing.T) {
			conn, err := new(net.Dialer).DialContext(t.Context(), "tcp", host)
			webtest.Check(t, err)
			defer func() { _ = conn.Close() }()
			_, err = io.WriteString(conn, request)
			webtest.Check(t, err)
			response, err := http.ReadResponse(bufio.NewReader(conn), nil)
			webtest.Check(t, err)
			webtest.Check(t, response.Body.Close())
			if got := response.Header.Get("X-Error-Code"); got != code {
				t.Errorf("the answer is %s, with the code %q", response.Status, got)
			}
		})
	}
}
