package bookmarks

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
)

const maxJSONRead = 512 << 10

// jsonStream walks a document without holding more than one piece of it.
type jsonStream struct {
	decoder        *json.Decoder
	text           io.Reader
	read, maxPiece int64
	// lines counts the line breaks that were read.
	lines int
}

func newJSONStream(text io.Reader, maxPiece int64) *jsonStream {
	stream := &jsonStream{text: text, maxPiece: maxPiece}
	stream.decoder = json.NewDecoder(stream)
	return stream
}

// Read feeds the decoder, which buffers everything past its offset.
func (s *jsonStream) Read(buffer []byte) (int, error) {
	if s.read-s.decoder.InputOffset() > s.maxPiece {
		return 0, errPieceTooLarge
	}
	// After each read the decoder passes over the same white space again, so reads are full.
	n, err := io.ReadFull(s.text, buffer[:min(len(buffer), maxJSONRead)])
	if errors.Is(err, io.ErrUnexpectedEOF) && !errors.Is(err, ErrTruncated) {
		err = nil
	}
	s.read, s.lines = s.read+int64(n), s.lines+bytes.Count(buffer[:n], []byte("\n"))
	return n, err
}

func (s *jsonStream) token() (json.Token, error) {
	token, err := s.decoder.Token()
	if err != nil {
		return nil, s.broken(err)
	}
	return token, nil
}

func (s *jsonStream) value() (json.RawMessage, error) {
	var raw json.RawMessage
	if err := s.decoder.Decode(&raw); err != nil {
		return nil, s.broken(err)
	}
	return raw, nil
}

func (s *jsonStream) skip() error {
	_, err := s.value()
	return err
}

// skipInParts is skip for what may be a list of any length.
func (s *jsonStream) skipInParts() error {
	_, err := s.enter(0)
	return err
}

// eachItem is items for a value that should be an array. Any other has no items.
func (s *jsonStream) eachItem(read func() error) error {
	if entered, err := s.enter('['); !entered {
		return err
	}
	return s.items(read)
}

// eachMember is the same for an object.
func (s *jsonStream) eachMember(read func(key string) error) error {
	if entered, err := s.enter('{'); !entered {
		return err
	}
	return s.members(read)
}

// enter consumes the opening of the next value if that is the wanted one, and else the whole value.
func (s *jsonStream) enter(opening json.Delim) (entered bool, err error) {
	token, err := s.token()
	if err != nil || token == opening {
		return err == nil, err
	}
	return false, s.skipRest(token)
}

// skipRest consumes the value that began with token.
func (s *jsonStream) skipRest(token json.Token) error {
	switch token {
	case json.Delim('['):
		return s.items(s.skip)
	case json.Delim('{'):
		return s.members(func(string) error { return s.skip() })
	}
	return nil
}

// items calls read, which must consume one value, until the entered array is closed.
func (s *jsonStream) items(read func() error) error {
	for s.decoder.More() {
		if err := read(); err != nil {
			return err
		}
	}
	_, err := s.token()
	return err
}

// members is items for an entered object.
func (s *jsonStream) members(read func(key string) error) error {
	return s.items(func() error {
		token, err := s.token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		return read(key)
	})
}

// splitObject hands over the members of an object that is known to be valid. Decoding it into a map
// would check and copy every value again, which doubles the time that a file takes.
func splitObject(object json.RawMessage, member func(key string, value json.RawMessage)) {
	var key string
	depth, start := 0, 1
	for i := 1; i < len(object); i++ {
		switch char := object[i]; {
		case char == '"':
			for i++; object[i] != '"'; i++ {
				if object[i] == '\\' {
					i++
				}
			}
		case char == '{', char == '[':
			depth++
		case depth > 0 && (char == '}' || char == ']'):
			depth--
		case depth > 0:
		case char == ':':
			key, _ = scalarText(bytes.TrimSpace(object[start:i]))
			start = i + 1
		case (char == ',' || char == '}') && start > 1:
			member(key, bytes.TrimSpace(object[start:i]))
			start = i + 1
		}
	}
}
