package db

import (
	"regexp"
	"strings"
	"testing"
)

// expectSeeks checks that a query reads an index in its order, from two seeks in each of its runs:
// one among equal keys and one beyond them. It may sort as often as it has pages to join.
func expectSeeks(t *testing.T, database *DB, query string, rising bool, index, key string, runs, sorts int) {
	t.Helper()
	plan := strings.Join(planOf(t, database, query), "\n")
	beyond := map[bool]string{false: "<", true: ">"}[rising]
	for _, seek := range []string{key + `=\? AND (rowid|link_id)` + beyond + `\?`, key + `>\? AND ` + key + `<\?`} {
		if found := regexp.MustCompile(`INDEX `+index+` \(.* AND `+seek+`\)`).FindAllString(plan, -1); len(found) != runs {
			t.Errorf("%s is sought by %s %d times, want %d:\n%s", index, seek, len(found), runs, plan)
		}
	}
	if strings.Count(plan, "TEMP B-TREE") > sorts {
		t.Errorf("what is read from %s is sorted:\n%s", index, plan)
	}
}

// Going back in a sort is going forward in its opposite.
var sortDirections = map[string]map[string]bool{
	"date":   {"newest/forward": false, "newest/backward": true, "oldest/forward": true, "oldest/backward": false},
	"length": {"shortest/forward": true, "shortest/backward": false, "longest/forward": false, "longest/backward": true},
}

func TestPlansOfLinksByDate(t *testing.T) {
	database, _ := openScratch(t)
	for name, rising := range sortDirections["date"] {
		t.Run(name, func(t *testing.T) {
			for view, search := range liveViews {
				list, _ := search.byDate(1, Seek{})
				expectSeeks(t, database, list.positions[rising], rising, "links_"+view, "saved_at", 1, 0)
			}
			for index, search := range map[string]Search{
				"link_tags_listed": {Wanted: Criteria{Tags: []string{"a"}}}, "link_collections_listed": {Collection: 1},
			} {
				list, _ := search.byDate(1, Seek{})
				expectSeeks(t, database, list.positions[rising], rising, index, "listed_at", 1, 0)
				expectSeeks(t, database, list.newestLinks, false, index, "listed_at", 1, 1)
			}
		})
	}
}

func TestPlansOfLinksByLength(t *testing.T) {
	database, _ := openScratch(t)
	for view, search := range liveViews {
		if !search.IsView() {
			t.Errorf("%s is not read from the index", view)
		}
	}
	for name, rising := range sortDirections["length"] {
		t.Run(name, func(t *testing.T) {
			expectSeeks(t, database, lengthPositions[rising], rising, "links_by_length", "minutes", 4, 0)
		})
	}
}

func TestPlansOfNewsByDate(t *testing.T) {
	database, _ := openScratch(t)
	for name, rising := range sortDirections["date"] {
		t.Run(name, func(t *testing.T) {
			expectSeeks(t, database, starredPositions[rising], rising, "entries_starred", "published_at", 1, 0)
			for index, list := range map[string]entryList{"entries_all": entryLists[[2]bool{true, false}], "entries_unread": entryLists[[2]bool{true, true}]} {
				expectSeeks(t, database, list.positions[rising], rising, index, "published_at", 1, 0)
				expectSeeks(t, database, list.newestEntries, false, index, "published_at", 1, 0)
			}
			// The plan has a branch for one feed and one for a folder. Each sorts only a page from each of its feeds.
			for index, list := range map[string]entryList{"entries_by_feed": entryLists[[2]bool{false, false}], "entries_feed_unread": entryLists[[2]bool{false, true}]} {
				expectSeeks(t, database, list.positions[rising], rising, index, "published_at", 2, 2)
				expectSeeks(t, database, list.newestEntries, false, index, "published_at", 2, 2)
			}
		})
	}
}
