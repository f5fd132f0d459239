package feeds

import (
	"cmp"
	"hash/fnv"
	"strconv"
	"strings"
	"time"

	"dogear/app/links"
	"dogear/app/syndication"
	"dogear/db"
)

// listing is an item of a document, with what identifies it.
type listing struct {
	syndication.Item
	// position is the item's place in the document.
	position int
	seen     db.SeenItem
	key      string
	// The own fields say that the item has a GUID, a link or a gist, and shares it with no other.
	ownGUID, ownLink, ownGist bool
	unchanged                 bool
}

func hash(text string) int64 {
	if text == "" {
		return 0
	}
	sum := fnv.New64a()
	_, _ = sum.Write([]byte(text)) // a hash takes any bytes
	return int64(sum.Sum64() >> 1)
}

// listItems describes a document's items, leaving out repeats.
func listItems(items []syndication.Item) []listing {
	var listed []listing
	repeats := map[db.SeenItem]bool{}
	for position, item := range items {
		if l := listingOf(item, position); !repeats[l.seen] {
			repeats[l.seen] = true
			listed = append(listed, l)
		}
	}
	return listed
}

// noWords stands for the words of an item that has neither a text nor a picture.
const noWords = 1

func listingOf(item syndication.Item, position int) listing {
	l := listing{Item: item, position: position, key: links.Key(item.URL)}
	// A link stays the same when its site moves to HTTPS.
	_, link, _ := strings.Cut(l.key, "://")
	l.seen = db.SeenItem{
		GUID: hash(item.GUID), Link: hash(link), Title: hash(item.Title),
		Digest: int64(item.Digest() >> 1), Words: cmp.Or(hash(item.Words()), noWords),
	}
	if !item.Published.IsZero() {
		l.seen.Date = item.Published.Unix()
	}
	if item.GUID == "" && item.URL == "" {
		// With nothing else to go by, an item is known by its title or its text.
		l.seen.GUID = cmp.Or(l.seen.Title, l.seen.Digest)
	}
	return l
}

// date is now for an item with no date, and for one that would otherwise top the news until its day.
func (l *listing) date(now time.Time) time.Time {
	if l.Published.IsZero() || l.Published.After(now) {
		return now
	}
	return l.Published
}

// articleKey is shared by the copies of an article in several feeds. A link that many items have,
// such as a podcast's home page, does not tell which article it is.
func (l *listing) articleKey() string {
	if l.ownLink || l.URL == "" {
		return l.key
	}
	return l.key + " " + strconv.FormatInt(hash(l.GUID+"\n"+l.Title), 36)
}
