package exports

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"dogear/db/terms"
)

var (
	// spelledOut keeps C, C++ and C# apart.
	spelledOut = strings.NewReplacer("++", "pp", "#", "-sharp-", "+", "-plus-")
	// tagGap is what stands between the letters, digits and emoji of a tag.
	tagGap = regexp.MustCompile(`[^\pL\pM\pN\p{So}]+`)
)

// obsidianTags gives each tag a name that Obsidian takes: no spaces or punctuation, and more than digits.
func obsidianTags(tags []string) (names []string) {
	for _, tag := range tags {
		name := tagGap.ReplaceAllStringFunc(spelledOut.Replace(strings.TrimLeft(tag, "#")), func(gap string) string {
			if gap == "/" || gap == "_" {
				return gap
			}
			return "-"
		})
		if name = strings.Trim(name, "-/_"); name != "" && strings.Trim(name, "0123456789") == "" {
			name = "_" + name
		}
		if name != "" && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

const (
	// maxNameBytes leaves room for a number, and for the vault's own path on Windows.
	maxNameBytes = 120
	// notInNames is what Windows refuses, and what breaks a link to the file in Obsidian.
	notInNames = `<>:"/\|?*#^[]`
)

// deviceName is not a file's on Windows, whatever extension follows.
var deviceName = regexp.MustCompile(`(?i)^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)`)

// fileNames counts how often each name was asked for, as a system that ignores case and composition sees it.
type fileNames map[string]int

// next gives a name that is valid on Windows, macOS and Linux, and was not given before.
func (taken fileNames) next(title string) string {
	stem := fileStem(title)
	for name := stem; ; name = stem + " " + strconv.Itoa(taken[nameKey(stem)]) {
		if key := nameKey(name); taken[key] == 0 {
			taken[key] = 1
			return name + ".md"
		}
		taken[nameKey(stem)]++
	}
}

func nameKey(name string) string {
	return norm.NFD.String(cases.Fold().String(strings.ToUpper(norm.NFD.String(name))))
}

func fileStem(title string) string {
	stem := oneLine(strings.Map(func(char rune) rune {
		if !unicode.IsGraphic(char) || strings.ContainsRune(notInNames, char) {
			return ' '
		}
		return char
	}, norm.NFC.String(title)))
	// A dot hides a file at its start, and Windows drops one at its end.
	stem = strings.TrimRight(terms.Clip(strings.TrimLeft(stem, ". "), maxNameBytes), ". ")
	if deviceName.MatchString(stem) {
		return "_" + stem
	}
	return cmp.Or(stem, "_")
}
