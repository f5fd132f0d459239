package greader

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"dogear/app/fault"
	"dogear/app/links"
	"dogear/app/news"
	"dogear/app/rules"
)

// How the protocol spells items, streams, moments and places.

const (
	itemPrefix  = "tag:google.com,2005:reader/item/"
	feedPrefix  = "feed/"
	labelPrefix = "user/-/label/"
	statePrefix = "user/-/state/com.google/"

	readingList = "reading-list"
	read        = "read"
	starred     = "starred"
)

var errInvalidStream = fault.Declare(fault.Validation, "INVALID_STREAM", "must name a feed, a label or a state, like feed/42 or user/-/label/News")

// itemID is an entry's id.
type itemID int64

func (id itemID) long() string { return fmt.Sprintf("%s%016x", itemPrefix, int64(id)) }

// UnmarshalText takes the long form, padded or not, bare hex and decimal. Hex can be all digits, so
// its length tells it from decimal: no id of ours has 16 decimal digits.
func (id *itemID) UnmarshalText(text []byte) error {
	digits, long := strings.CutPrefix(string(text), itemPrefix)
	base := 10
	if long || len(digits) == 16 {
		base = 16
	}
	number, err := strconv.ParseUint(digits, base, 63)
	if err != nil {
		return rules.ErrInvalidID
	}
	*id = itemID(number)
	return nil
}

// distinct keeps the first of each id.
func distinct(items []itemID) (ids []int64) {
	seen := make(map[itemID]bool, len(items))
	for _, id := range items {
		if !seen[id] {
			seen[id], ids = true, append(ids, int64(id))
		}
	}
	return ids
}

// streamID has one of its parts. A feed is named by its id or by its address.
type streamID struct{ feed, label, state string }

var usersStream = regexp.MustCompile(`(?s)^user/[^/]+/(?:label/(.+)|state/(?:com\.google/)?(.+))$`)

// UnmarshalText takes anything for the user, since a token has only one.
func (s *streamID) UnmarshalText(text []byte) error {
	if feed, found := strings.CutPrefix(string(text), feedPrefix); found && feed != "" {
		*s = streamID{feed: feed}
		return nil
	}
	match := usersStream.FindStringSubmatch(string(text))
	if match == nil {
		return errInvalidStream
	}
	*s = streamID{label: match[1], state: match[2]}
	return nil
}

func (s streamID) String() string {
	switch {
	case s.feed != "":
		return feedPrefix + s.feed
	case s.label != "":
		return labelPrefix + s.label
	}
	return statePrefix + s.state
}

func feedStream(id int64) string { return feedPrefix + strconv.FormatInt(id, 10) }

// folderName is a label, with or without its prefix.
type folderName string

var labelStart = regexp.MustCompile(`^user/[^/]+/label/`)

func (f *folderName) UnmarshalText(text []byte) error {
	name, err := rules.Name.CheckText(labelStart.ReplaceAllString(string(text), ""))
	if *f = folderName(name); err != nil {
		return err
	}
	return nil
}

// moment is zero where an app sends zero or less.
type moment struct{ at time.Time }

// UnmarshalText tells seconds, milliseconds and microseconds by their size: apps mix them up.
func (m *moment) UnmarshalText(text []byte) error {
	whole, _, _ := strings.Cut(strings.TrimSpace(string(text)), ".")
	switch number, err := strconv.ParseInt(whole, 10, 64); {
	case err != nil:
		return rules.ErrInvalidType.With("expected", "integer")
	case number >= 1e14:
		m.at = time.UnixMicro(number)
	case number >= 1e11:
		m.at = time.UnixMilli(number)
	case number > 0:
		m.at = time.Unix(number, 0)
	}
	return nil
}

// microseconds has digits even for no time, or FeedMe fails.
func microseconds(at time.Time) string { return strconv.FormatInt(max(0, at.UnixMicro()), 10) }

// continuation is where a stream goes on. Some apps put it into an address unescaped.
type continuation news.Position

// String is empty at the end of a stream.
func (c continuation) String() string {
	if c.ID == 0 {
		return ""
	}
	return fmt.Sprintf("%d_%d", c.Key, c.ID)
}

func (c *continuation) UnmarshalText(text []byte) error {
	if _, err := fmt.Sscanf(string(text), "%d_%d", &c.Key, &c.ID); err != nil || c.ID < 1 || c.String() != string(text) {
		return links.ErrInvalidCursor
	}
	return nil
}
