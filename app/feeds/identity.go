package feeds

import (
	"dogear/app/links"
	"dogear/db"
)

type likeness func(l *listing, old db.SeenItem) bool

// likenesses are the ways to be an item seen before, the surest first. Feeds reuse GUIDs, reuse
// links and change either, so neither is trusted alone unless it is the item's own.
var likenesses = []likeness{
	func(l *listing, old db.SeenItem) bool {
		return sameNames(l, old) && sameDate(l, old) && sameDigest(l, old)
	},
	func(l *listing, old db.SeenItem) bool {
		return sameNames(l, old) && sameDate(l, old) && sameTitle(l, old) && (old.Date != 0 || old.Title != 0)
	},
	func(l *listing, old db.SeenItem) bool { return sameNames(l, old) && sameDigest(l, old) },
	func(l *listing, old db.SeenItem) bool { return sameNames(l, old) && l.ownGUID && l.GUID != "" },
	func(l *listing, old db.SeenItem) bool {
		// An item's title stands in for a GUID that it lacks, and must not count twice.
		return l.ownGUID && l.seen.GUID == old.GUID && (l.GUID != "" && somewhatAlike(l, old) || mostlyAlike(l, old))
	},
	func(l *listing, old db.SeenItem) bool {
		if l.seen.GUID == old.GUID {
			return l.ownLink && l.seen.Link == old.Link && somewhatAlike(l, old)
		}
		// A new GUID says that the item is new, so it takes more to overrule that.
		return l.ownLink && l.seen.Link == old.Link && mostlyAlike(l, old)
	},
	func(l *listing, old db.SeenItem) bool { return old.Date != 0 && sameDate(l, old) && sameDigest(l, old) },
}

// hasMoved is the likeness of an item whose GUID and link have both changed.
func hasMoved(l *listing, old db.SeenItem) bool {
	return l.ownGist && (sameWords(l, old) || l.Title != "" && old.Date != 0 && l.seen.Words == old.Words)
}

// somewhatAlike takes one of title, date and text, unless the other two say that this is a later issue
// of something regular. Having no title or no date is not enough by itself, nor is the same day.
func somewhatAlike(l *listing, old db.SeenItem) bool {
	const secondsOfDay = 24 * 60 * 60
	if isLater := old.Date != 0 && l.seen.Date-old.Date >= secondsOfDay/2; isLater {
		return sameWords(l, old) && (sameTitle(l, old) || l.GUID != "")
	}
	return sameTitle(l, old) && (l.Title != "" || sameDate(l, old)) || old.Date%secondsOfDay != 0 && sameDate(l, old) || sameWords(l, old)
}

// mostlyAlike lets one of title, date and text differ. Having no date is not having the same one.
func mostlyAlike(l *listing, old db.SeenItem) bool {
	if sameWords(l, old) {
		return sameTitle(l, old) || sameDate(l, old)
	}
	return sameTitle(l, old) && sameDate(l, old) && (old.Date != 0 || sameDigest(l, old))
}

func sameNames(l *listing, old db.SeenItem) bool {
	return l.seen.GUID == old.GUID && l.seen.Link == old.Link
}
func sameTitle(l *listing, old db.SeenItem) bool  { return l.seen.Title == old.Title }
func sameDate(l *listing, old db.SeenItem) bool   { return l.seen.Date == old.Date }
func sameDigest(l *listing, old db.SeenItem) bool { return l.seen.Digest == old.Digest }

// sameWords goes by the digest for an item that was stored without its words.
func sameWords(l *listing, old db.SeenItem) bool {
	return l.seen.Words != noWords && (l.seen.Words == old.Words || old.Words == 0 && sameDigest(l, old))
}

// A recognition gives each listing that was seen before its entry's id. No two get the same.
type recognition struct {
	listed []listing
	taken  map[int64]bool
}

func (r recognition) byNames(before []db.SeenItem, siteURL string) {
	byGUID, byLink := map[int64][]db.SeenItem{}, map[int64][]db.SeenItem{}
	for _, old := range before {
		byGUID[old.GUID], byLink[old.Link] = append(byGUID[old.GUID], old), append(byLink[old.Link], old)
	}
	delete(byGUID, 0)
	delete(byLink, 0)
	guids, urls := map[int64]int{}, map[int64]int{}
	for _, l := range r.listed {
		guids[l.seen.GUID]++
		urls[l.seen.Link]++
	}
	home := links.Key(siteURL)
	for i := range r.listed {
		l := &r.listed[i]
		l.ownGUID = l.seen.GUID != 0 && guids[l.seen.GUID] == 1 && len(byGUID[l.seen.GUID]) <= 1
		l.ownLink = l.seen.Link != 0 && urls[l.seen.Link] == 1 && len(byLink[l.seen.Link]) <= 1 && l.key != home
	}
	for _, alike := range likenesses {
		for i := range r.listed {
			l := &r.listed[i]
			r.claim(l, byGUID[l.seen.GUID], alike)
			r.claim(l, byLink[l.seen.Link], alike)
		}
	}
}

// A gist is an item's title, date and words.
type gist struct{ title, date, words int64 }

func (r recognition) byGist(before []db.SeenItem, gistOf func(db.SeenItem) gist) {
	seen, listed := map[gist][]db.SeenItem{}, map[gist]int{}
	for _, old := range before {
		seen[gistOf(old)] = append(seen[gistOf(old)], old)
	}
	for _, l := range r.listed {
		listed[gistOf(l.seen)]++
	}
	for i := range r.listed {
		l := &r.listed[i]
		candidates := seen[gistOf(l.seen)]
		l.ownGist = listed[gistOf(l.seen)] == 1 && len(candidates) == 1
		r.claim(l, candidates, hasMoved)
	}
}

func (r recognition) claim(l *listing, candidates []db.SeenItem, alike likeness) {
	for _, old := range candidates {
		if l.seen.EntryID != 0 {
			return
		}
		if alike(l, old) && !r.taken[old.EntryID] {
			r.taken[old.EntryID], l.seen.EntryID = true, old.EntryID
			l.unchanged = l.seen == old
		}
	}
}
