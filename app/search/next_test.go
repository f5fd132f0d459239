package search

import (
	"slices"
	"strings"
	"testing"
	"time"

	"dogear/app/links"
	"dogear/db"
)

func TestAfterFollowsEveryListEvenFromALinkThatLeftIt(t *testing.T) {
	l := newLibrary(t)
	shelf := l.ask(`INSERT INTO collections (user_id, name, name_key, created_at) VALUES (?, 'a', 'a', 0) RETURNING id`, l.ada)
	for n := range 24 {
		p := page{text: strings.Repeat("harbour ", n%3), saved: today.Add(time.Duration(n%5) * time.Hour), read: n%4 == 0, starred: n%2 == 1}
		if n%7 < 2 {
			p.title = "Harbour"
		}
		if n%3 != 1 {
			p.tags, p.collections = []string{"sea"}, []int64{shelf}
		}
		l.save(p, page{user: l.grace, title: "Harbour"})
	}
	for _, request := range []Request{
		{}, {View: links.Unread}, {View: links.Starred}, {Collection: shelf}, {Text: "#sea", View: links.Unread}, {Text: "-harbour"},
		{Text: "harbour"}, {Text: "harbour", View: links.Unread}, {Text: "is:starred harb", Collection: shelf},
	} {
		listed := l.find(request).Links
		if len(listed) < 3 {
			t.Fatalf("%+v lists only %d", request, len(listed))
		}
		for i, link := range listed {
			want := append(slices.Clone(listed[i+1:]), links.Link{})[0].ID
			for _, read := range []bool{!link.Read, link.Read} {
				link.Read = read
				l.write(func(tx *db.Tx) error { return tx.SetLinkRead(t.Context(), l.ada, link.ID, read, today) })
				next, err := l.After(t.Context(), link, request)
				if l.succeed(err); next.ID != want {
					t.Errorf("%+v: after %d (read: %v) comes %d, want %d", request, link.ID, read, next.ID, want)
				}
			}
		}
	}
}
