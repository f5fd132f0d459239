package feeds

import (
	"fmt"
	"testing"
)

func postAt(name, link string) item {
	return item{guid: name, link: link, title: name, text: "About " + name}
}

func TestEntriesThatAreAnchorsOfOnePageKeepTheirOwnText(t *testing.T) {
	for _, fromTheStart := range []bool{true, false} {
		w := newWorld(t)
		for _, path := range []string{"/log", "/logbook", "/tide"} {
			w.serve(path, page("trawler"))
		}
		address := w.publish(postAt("v2", "/log#v2"), postAt("v1", "/log?utm_source=feed#v1"), postAt("book", "/logbook#more"), postAt("tide", "/tide#more"))
		if fromTheStart {
			w.followInFull(w.ada, address)
		} else {
			w.switchTo(w.follow(w.ada, address), true)
		}
		expect(t, "requests", w.fetchAfter(0), 2)
		w.expectEntry("v1", "About v1", "MISSING anchor")
		w.expectEntry("v2", "About v2", "MISSING anchor")
		w.expectEntry("book", "trawler", "")

		// The feed lists only its latest part now, and an entry with a page of its own has another fragment.
		w.publish(postAt("v3", "/log#v3"), postAt("tide", "/tide#atom-everything"))
		w.pollAfter(day)
		w.fetchAfter(0)
		w.expectEntry("v3", "About v3", "MISSING anchor")
		w.expectEntry("tide", "trawler", "")
	}
}

func TestAnchorsAreKnownAcrossBatches(t *testing.T) {
	w := newWorld(t)
	items := append([]item{postAt("v2", "/log#v2")}, posts("post", batchEntries)...)
	w.followInFull(w.ada, w.publish(append(items, postAt("v1", "/log#v1"))...))
	for version := 1; version <= 2; version++ {
		w.expectEntry(fmt.Sprint("v", version), "About v", "MISSING anchor")
	}
}
