package mail

import (
	"errors"
	"fmt"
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
