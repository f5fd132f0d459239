package db

import (
	"crypto/sha256"
	"database/sql"
	"database/sql/driver"
	"encoding/json"
	"fmt"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// How Go values are written to the database, and read back.

// millis stores a time as Unix milliseconds, and the zero time as NULL. Pass millis(t) as an
// argument, and scan into (*millis)(&t).
type millis time.Time

func (m millis) Value() (driver.Value, error) {
	if time.Time(m).IsZero() {
		return sql.NullInt64{}.Value()
	}
	return time.Time(m).UnixMilli(), nil
}

func (m *millis) Scan(stored any) error {
	switch v := stored.(type) {
	case nil:
		*m = millis{}
	case int64:
		*m = millis(time.UnixMilli(v).UTC())
	default:
		return fmt.Errorf("a time is stored as %T", stored)
	}
	return nil
}

// idList is a list of ids as one argument, to be read with json_each.
func idList(ids []int64) string {
	encoded, _ := json.Marshal(append([]int64{}, ids...)) // numbers always encode
	return string(encoded)
}

// textList is idList for texts.
func textList(texts []string) string {
	encoded, _ := json.Marshal(append([]string{}, texts...)) // strings always encode
	return string(encoded)
}

// fromJSON is a destination for Scan that decodes a column of JSON text.
func fromJSON[T any](into *T) sql.Scanner { return jsonColumn[T]{into} }

type jsonColumn[T any] struct{ into *T }

func (c jsonColumn[T]) Scan(stored any) error {
	text, ok := stored.(string)
	if !ok {
		return fmt.Errorf("JSON is stored as %T", stored)
	}
	return json.Unmarshal([]byte(text), c.into)
}

// digest is how a cookie or token is stored: a copy of the database signs nobody in.
func digest(secret string) []byte {
	sum := sha256.Sum256([]byte(secret))
	return sum[:]
}

// NameKey is the form in which the names of tags and of collections are compared.
func NameKey(name string) string {
	if !strings.ContainsFunc(name, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(name)
	}
	return norm.NFC.String(cases.Fold().String(name))
}

// pastPrefix sorts just after every text that has the prefix, since no UTF-8 text has this byte.
func pastPrefix(prefix string) string { return prefix + "\xff" }
