package mail

import (
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strings"
	"unicode/utf8"

	"github.com/wneessen/go-mail/smtp"
	"golang.org/x/net/idna"
)

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf })
}

// asciiHost gives a name in punycode. One that is ASCII already is not held to the rules for that.
func asciiHost(name string) (string, error) {
	if isASCII(name) {
		return name, nil
	}
	return idna.Lookup.ToASCII(name)
}

// asciiDomain gives an address with its domain in punycode, which every server takes.
func asciiDomain(address string) (string, error) {
	domain := domainOf(address)
	ascii, err := asciiHost(domain)
	return strings.TrimSuffix(address, domain) + ascii, err
}

func domainOf(address string) string { return address[strings.LastIndex(address, "@")+1:] }

// checkAlphabet refuses what has no ASCII form, the part before the @, unless the server takes UTF-8.
func (s *Server) checkAlphabet(session *smtp.Client, to string) error {
	const lack = "has letters beyond ASCII before its @, and the mail server does not offer SMTPUTF8"
	switch offered, _ := session.Extension("SMTPUTF8"); {
	case offered:
	case !isASCII(s.from.Address):
		return errors.New("the sender's address " + lack)
	case !isASCII(to):
		return fmt.Errorf("%w: the address %s", ErrUndeliverable, lack)
	}
	return nil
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
