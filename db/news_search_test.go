package db

import (
	"slices"
	"testing"
)

func (n newsroom) matching(scope NewsScope, search Search) (ids []int64) {
	n.tb.Helper()
	matches, err := n.EntryMatches(n.tb.Context(), 1, scope, search, Everywhere, -1)
	n.check(err)
	for _, each := range matches {
		ids = append(ids, each.ID)
	}
	return ids
}

func TestStarredEntriesAreFoundEvenIfHidden(t *testing.T) {
	n := newNewsroom(t)
	n.publish(6, 1)
	n.run(`UPDATE entries SET starred = id IN (1, 2, 3, 4), hidden = CASE id WHEN 2 THEN 1 WHEN 3 THEN 2 WHEN 4 THEN 4 WHEN 5 THEN 1 ELSE 0 END`)
	for search, want := range map[*Search][]int64{
		{}: {6, 1}, {Is: StateStarred}: {4, 3, 2, 1}, {IsNot: StateStarred}: {6}, {Is: StateStarred | StateRead}: nil,
		{Is: StateStarred, KeptEntry: 5}: {5, 4, 3, 2, 1},
	} {
		if got := n.matching(NewsScope{}, *search); !slices.Equal(got, want) {
			t.Errorf("%+v found %v, want %v", *search, got, want)
		}
	}
}

func TestMarksAsAlternativesShowHiddenStarsAndTheKeptEntry(t *testing.T) {
	n := newNewsroom(t)
	n.publish(5, 1)
	n.run(`UPDATE entries SET starred = id = 1, hidden = id IN (1, 2), read = id IN (1, 3, 4)`)
	search := Search{Wanted: Criteria{Choices: []Choice{{{Is: StateStarred}, {IsNot: StateRead}}}}, KeptEntry: 3}
	if got, want := n.matching(NewsScope{}, search), []int64{5, 3, 1}; !slices.Equal(got, want) {
		t.Errorf("found %v, want %v", got, want)
	}
}
