package bulk

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"time"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/db"
)

// Kind is what is done to the links.
type Kind string

// The kinds of change.
const (
	Read    Kind = db.BulkRead
	Unread  Kind = db.BulkUnread
	Star    Kind = db.BulkStar
	Unstar  Kind = db.BulkUnstar
	Tag     Kind = db.BulkTag
	Collect Kind = db.BulkCollect
	Trash   Kind = db.BulkTrash
)

// Kinds lists them in the order in which they are offered.
var Kinds = []Kind{Read, Unread, Star, Unstar, Tag, Collect, Trash}

// Request asks for one change to many links.
type Request struct {
	Kind Kind
	// IDs are the links. Each must exist, unless Matching says that a search found them: then those
	// that have gone since, or arrived after the list was Drawn, are passed over.
	IDs      []int64
	Matching bool
	Drawn    time.Time
	// Through is what Reach said for that list; without it, the links' dates must tell. Added are
	// the links that were saved from its page since.
	Through int64
	Added   []int64
	// Tags is for Tag. Collect takes a Collection's id, or else its name.
	Tags           []string
	Collection     int64
	CollectionName string
}

// complete reports everything that the request lacks.
func (r Request) complete() error {
	var lacking []fault.Field
	lack := func(lacks bool, path string, err *fault.Error) {
		if lacks {
			lacking = append(lacking, fault.Field{Path: path, Err: err})
		}
	}
	lack(!r.Matching && len(r.IDs) == 0, "ids", ErrNothingTicked)
	lack(r.Kind == "", "change", rules.ErrRequired)
	lack(r.Kind == Tag && len(r.Tags) == 0, "tags", ErrNoTag)
	lack(r.Kind == Collect && r.Collection == 0 && r.CollectionName == "", "collection", ErrNoCollection)
	if lacking != nil {
		return fault.Invalid(lacking...)
	}
	return nil
}

// digest is the same for a form that is sent twice, even though the first changed what matches.
func (r Request) digest() string {
	if r.Matching {
		r.IDs = nil
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %d %d %q %d %q", r.Kind, r.IDs, r.Drawn.UnixMilli(), r.Tags, r.Collection, r.CollectionName))
	return hex.EncodeToString(sum[:])
}
