//go:build unix

package contract

import (
	"context"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"

	"dogear/handlers/internal/webtest"
)

// The user counts only for root, whose workers could otherwise not enter the test's folder.
const nginxSettings = `daemon off; user root; pid nginx.pid; error_log error.log;
events {}
http {
access_log off; client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp; scgi_temp_path temp;
%s
}`

func findNginx(t *testing.T) string {
	for _, name := range []string{"nginx", "/usr/sbin/nginx"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	if os.Getenv("CI") != "" {
		t.Fatal("nginx was not found")
	}
	t.Skip("nginx was not found")
	return ""
}

// behindNginx runs nginx as docs/operations.md sets it up, less one directive, in front of a server.
func behindNginx(t *testing.T, s *webtest.Server, without string) *webtest.Server {
	program, dir := findNginx(t), t.TempDir()
	manual, err := os.ReadFile("../../docs/operations.md")
	webtest.Check(t, err)
	site := string(regexp.MustCompile("(?s)```nginx\n(.*?)```").FindSubmatch(manual)[1])
	if without != "" {
		site = regexp.MustCompile(without+" .*").ReplaceAllString(site, "")
	}

	// This lends its certificate, and a client that trusts it.
	lender := httptest.NewTLSServer(nil)
	defer lender.Close()
	key, err := x509.MarshalPKCS8PrivateKey(lender.TLS.Certificates[0].PrivateKey)
	webtest.Check(t, err)
	listener, err := net.ListenTCP("tcp", &net.TCPAddr{IP: net.IPv4(127, 0, 0, 1)})
	webtest.Check(t, err)
	defer listener.Close()
	site = strings.NewReplacer("listen 443", "listen "+listener.Addr().String(), "/etc/ssl", dir, "http://127.0.0.1:8080", s.URL).Replace(site)
	for name, content := range map[string][]byte{
		"nginx.conf":           fmt.Appendf(nil, nginxSettings, site),
		"read.example.com.crt": pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: lender.Certificate().Raw}),
		"read.example.com.key": pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: key}),
	} {
		webtest.Check(t, os.WriteFile(filepath.Join(dir, name), content, 0o600))
	}

	// nginx takes over the sockets that NGINX names, so the port is never free and nobody waits for the start.
	socket, err := listener.File()
	webtest.Check(t, err)
	defer socket.Close()
	webtest.Check(t, syscall.SetNonblock(int(socket.Fd()), true))
	nginx := exec.CommandContext(t.Context(), program, "-p", dir, "-c", "nginx.conf", "-e", "error.log")
	nginx.Env, nginx.ExtraFiles = []string{"NGINX=3;"}, []*os.File{socket}
	nginx.Cancel = func() error { return nginx.Process.Signal(syscall.SIGTERM) }
	webtest.Check(t, nginx.Start())
	t.Cleanup(func() {
		_ = nginx.Wait() // the end of the test has stopped it
		if log, _ := os.ReadFile(filepath.Join(dir, "error.log")); t.Failed() {
			t.Logf("nginx logged:\n%.3000s", log)
		}
	})
	return &webtest.Server{T: t, URL: "https://" + listener.Addr().String(), Transport: lender.Client().Transport.(*http.Transport)}
}

func TestLongTextArrivesThroughNginx(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		without string
		lengths []int
	}{
		"with every buffer at its default": {"large_client_header_buffers", []int{450, 850}},
		"as in the manual":                 {"", []int{450, 3000}},
	} {
		t.Run(name, func(t *testing.T) {
			s := webtest.NewServer(t, webtest.Options{OpenRegistration: true})
			proxy := behindNginx(t, s, c.without)
			for _, length := range c.lengths {
				expectSharedTextToArrive(proxy.Visitor, japanese(length))
			}
			expectLongSearchToStay(proxy.Visitor(), s.AdasLink("one"), japanese(450))
		})
	}
}

func TestABrokenDownloadShowsThroughNginx(t *testing.T) {
	t.Parallel()
	const size = 300_000
	for version, without := range map[string]string{"1.1": "", "1.0": "proxy_http_version"} {
		for _, failure := range []error{nil, errors.New("the disk broke")} {
			proxy := behindNginx(t, serveFile(t, func(_ context.Context, out io.Writer) error {
				_, err := io.CopyN(out, rand.Reader, size)
				return errors.Join(err, failure)
			}), without)
			var body []byte
			response, err := (&http.Client{Transport: proxy.Transport}).Get(proxy.URL + "/file")
			if err == nil {
				body, err = io.ReadAll(response.Body)
				webtest.Check(t, response.Body.Close())
			}
			if succeeded := err == nil && response.StatusCode == http.StatusOK; succeeded != (failure == nil) || succeeded && len(body) != size {
				t.Errorf("over HTTP/%s, a download that ended with %v gave %d bytes and %v", version, failure, len(body), err)
			}
		}
	}
}
