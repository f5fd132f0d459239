package fault

import (
	"encoding/json"
	"strings"
)

type stored struct {
	Code string `json:"code"`
	Meta Meta   `json:"meta,omitempty"`
}

// Store encodes the code and meta, for a failure that is shown later than it happened.
func (e *Error) Store() string {
	encoded, err := json.Marshal(stored{e.code, e.meta})
	if err != nil {
		return ErrInternal.Store()
	}
	return string(encoded)
}

// Restore is the reverse of Store. It returns nil for the empty string.
func Restore(encoded string) *Error {
	if encoded == "" {
		return nil
	}
	var s stored
	if err := json.Unmarshal([]byte(encoded), &s); err != nil || declared[s.Code] == nil {
		return ErrInternal
	}
	e := declared[s.Code]
	for key, value := range s.Meta {
		if number, ok := value.(float64); ok {
			value = int(number)
		}
		e = e.With(key, value)
	}
	return e
}

// StoreAll is Store for several errors, one on each line.
func StoreAll(errs []*Error) string {
	lines := make([]string, len(errs))
	for i, e := range errs {
		lines[i] = e.Store()
	}
	return strings.Join(lines, "\n")
}

// RestoreAll is the reverse of StoreAll. It leaves out the codes that this release does not know.
func RestoreAll(encoded string) []*Error {
	var errs []*Error
	for line := range strings.Lines(encoded) {
		if e := Restore(line); !e.Is(ErrInternal) {
			errs = append(errs, e)
		}
	}
	return errs
}
