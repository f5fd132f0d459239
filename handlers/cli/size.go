package cli

import (
	"fmt"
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
