package bookmarks

import (
	"encoding/json"
	"regexp"
)

// respellings undo what scripts do to an export's numbers and times, where the meaning is beyond doubt.
// None matches inside a text, whose quotation marks are escaped.
var respellings = []struct {
	written *regexp.Regexp
	meant   string
}{
	{regexp.MustCompile(`("(?:id|version|minutes|progress)"\s*:\s*)"(\d+(?:\.\d+)?)"`), `${1}${2}`},
	{regexp.MustCompile(`("(?:id|version|minutes)"\s*:\s*\d+)\.0+\b`), `${1}`},
	{regexp.MustCompile(`(_at"\s*:\s*"\d{4}-\d\d-\d\d) (\d\d:)`), `${1}T${2}`},
	{regexp.MustCompile(`(_at"\s*:\s*"[\dT:.-]{19,}) ?([+-]\d\d):?(\d\d")`), `${1}${2}:${3}`},
}

// decodeOwn reads a record of Dogear's export. If respelling does not help, the error is the first one.
func decodeOwn[Record any](raw json.RawMessage, record *Record) error {
	err := json.Unmarshal(raw, record)
	if err == nil {
		return nil
	}
	for _, each := range respellings {
		raw = each.written.ReplaceAll(raw, []byte(each.meant))
	}
	var again Record
	if json.Unmarshal(raw, &again) == nil {
		*record, err = again, nil
	}
	return err
}
