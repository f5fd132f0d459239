package epub

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"regexp"
)

const cssShortValue = `[^;(){}<>"'&]{1,40}(?:\([\w .,%/-]{1,40}\))?`

var (
	cssVariable     = regexp.MustCompile(`(--[\w-]+)\s*:\s*(` + cssShortValue + `)`)
	cssVariableUse  = regexp.MustCompile(`var\(\s*(--[\w-]+)\s*(?:,\s*(` + cssShortValue + `))?\)`)
	colourWithAlpha = regexp.MustCompile(`((?:fill|stroke|color)\s*[:=]\s*["']?)#([[:xdigit:]]{8}|[[:xdigit:]]{4})\b`)
)

// withPlainColours spells out what SVG 1.1 does not know, since a shape whose colour is left out
// turns black. A variable has its first value: later ones are mostly for a dark theme.
func withPlainColours(source []byte) []byte {
	values := map[string][]byte{}
	for _, variable := range cssVariable.FindAllSubmatch(source, -1) {
		if name := string(variable[1]); values[name] == nil {
			values[name] = variable[2]
		}
	}
	source = cssVariableUse.ReplaceAllFunc(source, func(use []byte) []byte {
		parts := cssVariableUse.FindSubmatch(use)
		if value := values[string(parts[1])]; value != nil {
			return value
		}
		return parts[2]
	})
	return colourWithAlpha.ReplaceAllFunc(source, func(property []byte) []byte {
		name, digits, _ := bytes.Cut(property, []byte("#"))
		if d := digits; len(d) == 4 {
			digits = []byte{d[0], d[0], d[1], d[1], d[2], d[2], d[3], d[3]}
		}
		c, _ := hex.AppendDecode(nil, digits) // the pattern has checked them
		return fmt.Appendf(nil, "%srgba(%d,%d,%d,%.2f)", name, c[0], c[1], c[2], float64(c[3])/255)
	})
}
