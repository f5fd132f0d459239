package i18n

import (
	"io/fs"
	"slices"
	"strconv"
	"strings"
)

const (
	defaultCode = "en"
	maxAccepted = 50
)

// Languages has one for each folder of catalogues: the default, then the others by code.
var Languages = mustLoad()

func mustLoad() []*Language {
	folders, err := fs.ReadDir(catalogues, "catalogues")
	if err != nil {
		panic(err)
	}
	var languages []*Language
	for _, folder := range folders {
		messages, err := readCatalogue(folder.Name())
		if err != nil {
			panic(err)
		}
		if loaded := newLanguage(folder.Name(), messages); loaded.Code == defaultCode {
			languages = slices.Insert(languages, 0, loaded)
		} else {
			languages = append(languages, loaded)
		}
	}
	return languages
}

// Codes lists the codes of the Languages.
func Codes() []string {
	codes := make([]string, len(Languages))
	for i, l := range Languages {
		codes[i] = l.Code
	}
	return codes
}

// ByCode is the language with that code, or nil.
func ByCode(code string) *Language {
	for _, l := range Languages {
		if strings.EqualFold(l.Code, code) {
			return l
		}
	}
	return nil
}

// Name is what the language calls itself.
func (l *Language) Name() string { return l.Text("language.name") }

// Match picks the language that an Accept-Language header likes best, or else the default.
// The parser of x/text would drop the whole header for one tag that it does not know.
func Match(accepted string) *Language {
	best, bestWeight := Languages[0], 0.0
	for _, item := range strings.SplitN(accepted, ",", maxAccepted) {
		tag, parameter, _ := strings.Cut(item, ";")
		if weight := weightOf(parameter); weight > bestWeight {
			if found := closest(strings.TrimSpace(tag)); found != nil {
				best, bestWeight = found, weight
			}
		}
	}
	return best
}

// weightOf reads "q=0.8". What cannot be read counts as not accepted.
func weightOf(parameter string) float64 {
	if parameter = strings.TrimSpace(parameter); parameter == "" {
		return 1
	}
	number, named := strings.CutPrefix(strings.ToLower(parameter), "q=")
	weight, err := strconv.ParseFloat(number, 64)
	if !named || err != nil || weight > 1 {
		return 0
	}
	return weight
}

// closest tries the whole tag, then its language in any region.
func closest(tag string) *Language {
	if tag == "*" {
		return Languages[0]
	}
	if exact := ByCode(tag); exact != nil {
		return exact
	}
	for _, l := range Languages {
		if strings.EqualFold(baseOf(l.Code), baseOf(tag)) {
			return l
		}
	}
	return nil
}

func baseOf(tag string) string {
	if end := strings.IndexAny(tag, "-_"); end >= 0 {
		return tag[:end]
	}
	return tag
}
