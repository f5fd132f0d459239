package cli

import (
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"regexp"
	"strconv"
	"strings"
)

var writtenSize = regexp.MustCompile(`^(\d{1,15}(?:\.\d+)?) ?(?:([KMGT])(?:I?B)?|B?)$`)

// byteSize is a number with or without a unit. A kilobyte has 1,024 bytes, as in every limit of Dogear's.
type byteSize struct{ bytes int64 }

func (b *byteSize) UnmarshalText(text []byte) error {
	const largest = 1 << 60
	if match := writtenSize.FindStringSubmatch(strings.ToUpper(strings.TrimSpace(string(text)))); match != nil {
		number, err := strconv.ParseFloat(match[1], 64)
		number *= map[string]float64{"": 1, "K": 1 << 10, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[match[2]]
		if err == nil && number <= largest {
			b.bytes = int64(number)
			return nil
		}
	}
	return fmt.Errorf("%q is not a size such as 500MB, 1.5GB or 0", text)
}

type baseURL struct{ url *url.URL }

func (b *baseURL) UnmarshalText(text []byte) error {
	if len(text) == 0 {
		return nil
	}
	parsed, err := url.Parse(strings.TrimSuffix(string(text), "/"))
	if err != nil || parsed.Scheme != "http" && parsed.Scheme != "https" || parsed.Host == "" {
		return errors.New("give an address such as https://read.example.com")
	}
	if parsed.Path != "" || parsed.RawQuery != "" {
		return errors.New("give an address without a path: Dogear needs a host name or a port of its own")
	}
	b.url = parsed
	return nil
}

// network is a CIDR range, or a single address.
type network struct{ prefix netip.Prefix }

func (n *network) UnmarshalText(text []byte) (err error) {
	given := strings.TrimSpace(string(text))
	if address, err := netip.ParseAddr(given); err == nil {
		given = fmt.Sprintf("%s/%d", address, address.BitLen())
	}
	if n.prefix, err = netip.ParsePrefix(given); err != nil {
		return fmt.Errorf("%q is not an address or a range such as 10.0.0.0/8", given)
	}
	return nil
}
