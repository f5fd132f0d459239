package fault

import "encoding/json"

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
