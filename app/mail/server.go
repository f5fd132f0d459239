// Package mail hands plain-text mail to an SMTP server.
package mail

import (
	"cmp"
	"crypto/x509"
	"errors"
	"fmt"
	"net"
	netmail "net/mail"
	"net/netip"
	"net/url"
	"strconv"
	"strings"
	"time"
)

// sendTimeout bounds one attempt, from the dial to the last reply.
const sendTimeout = 30 * time.Second

type security int

const (
	startTLS security = iota
	implicitTLS
	// unencrypted is for this machine alone, where a relay seldom has a certificate that verifies.
	unencrypted
)

var defaultPorts = map[security]string{startTLS: "587", implicitTLS: "465", unencrypted: "25"}

// Server is where mail goes, and whom it is from.
type Server struct {
	host, port     string
	security       security
	user, password string
	from           *netmail.Address
	timeout        time.Duration
	// ownName is this machine's full name, or empty.
	ownName string
	// roots is nil for the system's.
	roots *x509.CertPool
}

// No error quotes the URL, which may hold a password.
var errBadURL = errors.New("give an address such as smtp://user:password@mail.example.com:587 or smtps://mail.example.com, " +
	"with characters such as / ? # % in the password percent-encoded")

// NewServer reads an smtp:// or smtps:// URL. It does not connect.
func NewServer(smtpURL string, from *netmail.Address) (*Server, error) {
	parsed, err := url.Parse(strings.TrimSpace(smtpURL))
	if err != nil || parsed.Hostname() == "" || strings.Trim(parsed.Path, "/")+parsed.RawQuery+parsed.Fragment != "" {
		return nil, errBadURL
	}
	s := &Server{user: parsed.User.Username(), from: &netmail.Address{Name: from.Name}, timeout: sendTimeout}
	if s.host, err = asciiHost(parsed.Hostname()); err != nil {
		return nil, errBadURL
	}
	if s.from.Address, err = asciiDomain(from.Address); err != nil {
		return nil, fmt.Errorf("mail cannot be sent from %s: %w", from.Address, err)
	}
	s.password, _ = parsed.User.Password()
	switch {
	case parsed.Scheme == "smtps":
		s.security = implicitTLS
	case parsed.Scheme != "smtp":
		return nil, errBadURL
	case isLoopback(s.host):
		s.security = unencrypted
	}
	s.port = cmp.Or(parsed.Port(), defaultPorts[s.security])
	if port, err := strconv.ParseUint(s.port, 10, 16); err != nil || port == 0 {
		return nil, errors.New("give a port from 1 to 65535")
	}
	if (s.user == "") != (s.password == "") {
		return nil, errors.New("give both a user and a password, or neither")
	}
	return s, nil
}

func isLoopback(host string) bool {
	address, err := netip.ParseAddr(host)
	return strings.EqualFold(host, "localhost") || err == nil && address.IsLoopback()
}

// Named returns a copy that greets the mail server as host, if that is a full domain name.
func (s *Server) Named(host string) *Server {
	named := *s
	host, err := asciiHost(strings.TrimSuffix(host, "."))
	if err == nil && strings.Contains(host, ".") && net.ParseIP(host) == nil {
		named.ownName = host
	}
	return &named
}

// greeting is what EHLO says: a full name, or else the connection's own address (RFC 5321, 4.1.4).
func (s *Server) greeting(conn net.Conn) string {
	if s.ownName != "" {
		return s.ownName
	}
	local, _ := netip.ParseAddrPort(conn.LocalAddr().String()) // a TCP connection has one
	address := local.Addr().Unmap().WithZone("")
	if address.Is6() {
		return "[IPv6:" + address.String() + "]"
	}
	return "[" + address.String() + "]"
}
