package bookmarks

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"

	"dogear/app/fault"
)

func brokenJSON(cause error) error {
	if _, named := errors.AsType[*fault.Error](cause); named {
		return cause
	}
	return ErrTruncated.Because(cause)
}

// broken gives the line and the cause of bad syntax. A file that merely stops has neither.
func (s *jsonStream) broken(cause error) error {
	syntax, ok := errors.AsType[*json.SyntaxError](cause)
	if !ok {
		return brokenJSON(cause)
	}
	// The decoder's offset leaves out what it read as tokens, so the value that it stopped in is read again.
	unread, _ := io.ReadAll(s.decoder.Buffered())
	at := len(unread) - len(bytes.TrimLeft(unread, " \t\n"))
	if again, ok := errors.AsType[*json.SyntaxError](json.Unmarshal(unread, new(struct{}))); ok && again.Error() == syntax.Error() {
		at = int(again.Offset) - 1
	}
	return s.faultAt(unread[max(0, at):], syntaxReason(syntax.Error())).Because(cause)
}

// afterEnd refuses what follows the last value.
func (s *jsonStream) afterEnd(cause error) error {
	if _, isSyntax := errors.AsType[*json.SyntaxError](cause); cause != nil && !isSyntax {
		return brokenJSON(cause)
	}
	unread, _ := io.ReadAll(s.decoder.Buffered())
	return s.faultAt(unread, "json_end")
}

func (s *jsonStream) faultAt(unread []byte, reason string) *fault.Error {
	return ErrTruncated.With("reason", reason).With("line", 1+s.lines-bytes.Count(unread, []byte("\n")))
}

// syntaxReason goes by the decoder's words, which are all that it gives.
func syntaxReason(message string) string {
	has := func(words string) bool { return strings.Contains(message, words) }
	switch {
	case has("in string"), has("hexadecimal"):
		return "json_text"
	case has("after array element"), has("key:value pair"), has("expected comma"):
		return "json_comma"
	case has("object key"):
		return "json_key"
	}
	return "json_value"
}
