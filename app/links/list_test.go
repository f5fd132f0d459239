package links

import (
	"fmt"
	"net/url"
	"testing"
	"time"

	"pgregory.net/rapid"

	"dogear/db"
)

func TestList(t *testing.T) {
	l, ctx := newLibrary(t), t.Context()
	for i := range 7 {
		l.save(fmt.Sprint("/", i))
		if i == 4 {
			l.advance(-time.Hour)
		}
	}
	l.must(l.Save(ctx, l.grace, Input{URL: l.site.URL, Notes: "hers"}))
	l.must(l.SetRead(ctx, l.ada, 2, true))
	l.must(l.SetStarred(ctx, l.ada, 2, true))
	l.must(l.SetStarred(ctx, l.ada, 6, true))
	l.trash(l.must(l.SetStarred(ctx, l.ada, 4, true)))
	l.trash(l.must(l.SetRead(ctx, l.ada, 1, true)))
	l.expectView(All, 5, 3, 2, 7, 6)
	l.expectView(Unread, 5, 3, 7, 6)
	l.expectView(Archive, 2)
	l.expectView(Starred, 2, 6)
	l.expectView(Trash, 1, 4)

	t.Run("a list says that there are notes without reading them", func(t *testing.T) {
		page, err := l.List(ctx, l.grace, Query{Limit: 1})
		succeed(t, err)
		expect(t, "has notes", page.Links[0].HasNotes, true)
		expect(t, "notes", page.Links[0].Notes, "")
		expect(t, "next", page.Next, Cursor{})
	})
	t.Run("only a user with links has any", func(t *testing.T) {
		for user, want := range map[int64]bool{l.ada: true, l.addUser("new@site.test"): false} {
			got, err := l.HasAny(ctx, user)
			succeed(t, err)
			expect(t, "has any", got, want)
		}
	})
}

func TestCursor(t *testing.T) {
	t.Run("any place survives a URL", rapid.MakeCheck(func(t *rapid.T) {
		want := Cursor{db.LinkPosition{Key: rapid.Int64().Draw(t, "key"), ID: rapid.Int64Min(1).Draw(t, "id")}}
		var got Cursor
		if err := got.UnmarshalText([]byte(url.QueryEscape(want.String()))); err != nil || got != want {
			t.Fatalf("read %v, %v; want %v", got, err, want)
		}
	}))
	t.Run("any text is refused or read exactly", rapid.MakeCheck(func(t *rapid.T) {
		text := rapid.OneOf(rapid.String(), rapid.StringMatching(`[\w-]{0,30}`)).Draw(t, "text")
		var cursor Cursor
		if cursor.UnmarshalText([]byte(text)) == nil && cursor.String() != text {
			t.Fatalf("read as %q", cursor)
		}
	}))
	t.Run("a damaged cursor has its own code", func(t *testing.T) {
		for _, text := range []string{"!", "AA", "AAA", "AgI=", "AgIC", "________________"} {
			expectError(t, new(Cursor).UnmarshalText([]byte(text)), ErrInvalidCursor)
		}
	})
}
