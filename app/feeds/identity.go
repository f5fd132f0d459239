package feeds

import (
	"cmp"
	"hash/fnv"
	"strconv"
	"strings"

	"dogear/app/links"
	"dogear/app/syndication"
	"dogear/db"
)

// listing is an item of a document, with what identifies it.
type listing struct {
	syndication.Item
	seen db.SeenItem
	key  string
	// ownGUID and ownLink say that the item has one, and shares it with no other.
	ownGUID, ownLink bool
	unchanged        bool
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
func listItems(feed syndication.Feed) []listing {
	var listed []listing
	repeats := map[db.SeenItem]bool{}
	for _, item := range feed.Items {
		l := listing{Item: item, key: links.Key(item.URL)}
		// A link stays the same when its site moves to HTTPS.
		_, link, _ := strings.Cut(l.key, "://")
		l.seen = db.SeenItem{GUID: hash(item.GUID), Link: hash(link), Title: hash(item.Title), Digest: int64(item.Digest() >> 1)}
		if !item.Published.IsZero() {
			l.seen.Date = item.Published.Unix()
		}
		if item.GUID == "" && item.URL == "" {
			// With nothing else to go by, an item is known by its title or its text.
			l.seen.GUID = cmp.Or(l.seen.Title, l.seen.Digest)
		}
		if !repeats[l.seen] {
			repeats[l.seen] = true
			listed = append(listed, l)
		}
	}
	return listed
}

// likenesses are the ways to be an item seen before, the surest first. Feeds reuse GUIDs, reuse
// links and change either, so neither is trusted alone unless it is the item's own.
var likenesses = []func(l *listing, old db.SeenItem) bool{
	func(l *listing, old db.SeenItem) bool {
		return sameNames(l, old) && sameDate(l, old) && l.seen.Digest == old.Digest
	},
	func(l *listing, old db.SeenItem) bool {
		return sameNames(l, old) && sameDate(l, old) && sameTitle(l, old)
	},
	func(l *listing, old db.SeenItem) bool { return sameNames(l, old) && l.seen.Digest == old.Digest },
	func(l *listing, old db.SeenItem) bool { return sameNames(l, old) && l.ownGUID && l.GUID != "" },
	func(l *listing, old db.SeenItem) bool {
		sameOwn := l.ownGUID && l.seen.GUID == old.GUID || l.ownLink && l.seen.Link == old.Link
		return sameOwn && (sameTitle(l, old) || sameDate(l, old))
	},
	func(l *listing, old db.SeenItem) bool {
		return old.Date != 0 && sameDate(l, old) && l.seen.Digest == old.Digest
	},
}

func sameNames(l *listing, old db.SeenItem) bool {
	return l.seen.GUID == old.GUID && l.seen.Link == old.Link
}
func sameTitle(l *listing, old db.SeenItem) bool { return l.seen.Title == old.Title }
func sameDate(l *listing, old db.SeenItem) bool  { return l.seen.Date == old.Date }

// recognise gives each listing that was seen before its entry's id. No two get the same.
func recognise(listed []listing, before []db.SeenItem, siteURL string) {
	byGUID, byLink := map[int64][]db.SeenItem{}, map[int64][]db.SeenItem{}
	for _, old := range before {
		byGUID[old.GUID], byLink[old.Link] = append(byGUID[old.GUID], old), append(byLink[old.Link], old)
	}
	delete(byGUID, 0)
	delete(byLink, 0)
	guids, urls := map[int64]int{}, map[int64]int{}
	for _, l := range listed {
		guids[l.seen.GUID]++
		urls[l.seen.Link]++
	}
	home := links.Key(siteURL)
	for i := range listed {
		l := &listed[i]
		l.ownGUID = l.seen.GUID != 0 && guids[l.seen.GUID] == 1 && len(byGUID[l.seen.GUID]) <= 1
		l.ownLink = l.seen.Link != 0 && urls[l.seen.Link] == 1 && len(byLink[l.seen.Link]) <= 1 && l.key != home
	}
	taken := map[int64]bool{}
	for _, alike := range likenesses {
		for i := range listed {
			l := &listed[i]
			l.claim(byGUID[l.seen.GUID], alike, taken)
			l.claim(byLink[l.seen.Link], alike, taken)
		}
	}
}

func (l *listing) claim(candidates []db.SeenItem, alike func(*listing, db.SeenItem) bool, taken map[int64]bool) {
	for _, old := range candidates {
		if l.seen.EntryID != 0 {
			return
		}
		if alike(l, old) && !taken[old.EntryID] {
			taken[old.EntryID], l.seen.EntryID = true, old.EntryID
			l.unchanged = l.seen == old
		}
	}
}

// articleKey is shared by the copies of an article in several feeds. A link that many items have,
// such as a podcast's home page, does not tell which article it is.
func (l *listing) articleKey() string {
	if l.ownLink || l.URL == "" {
		return l.key
	}
	return l.key + " " + strconv.FormatInt(hash(l.GUID+"\n"+l.Title), 36)
}
