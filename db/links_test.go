package db

import (
	"fmt"
	"slices"
	"testing"
	"time"
)

func TestLinkDisplay(t *testing.T) {
	for _, c := range []struct {
		link        Link
		title, host string
	}{
		{Link{URL: "https://www.Site.test/"}, "www.Site.test", "site.test"},
		{Link{URL: "http://me:secret@site.test:81/a@b?c"}, "site.test:81/a@b?c", "site.test"},
		{Link{URL: "http://[::1]", PageTitle: "Theirs"}, "Theirs", "[::1]"},
		{Link{URL: "http://[::1]:81", PageTitle: "Theirs", Title: "Mine"}, "Mine", "[::1]"},
	} {
		if title, host := c.link.DisplayTitle(), c.link.Host(); title != c.title || host != c.host {
			t.Errorf("%s shows as %q on %q, want %q on %q", c.link.URL, title, host, c.title, c.host)
		}
	}
}

func TestFetchQueue(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_000_000)
	var user User
	// Links 1 to 3 are a backlog on one host, 4 is on another, and 5 was saved by hand.
	succeed(t, database.Write(ctx, func(tx *Tx) (err error) {
		if user, err = tx.InsertUser(ctx, "ada@site.test", "hash", now); err != nil {
			return err
		}
		for i, host := range []string{"big", "big", "big", "small", "big"} {
			id, err := tx.InsertLink(ctx, user.ID, LinkText{Key: fmt.Sprint(i)}, now)
			if err != nil {
				return err
			}
			priority := FetchBacklog
			if id == 5 {
				priority = FetchByHand
			}
			if err := tx.QueueFetch(ctx, user.ID, id, host, priority, now.Add(time.Duration(i-10)*time.Second)); err != nil {
				return err
			}
		}
		return nil
	}))
	for _, step := range []struct {
		outcome string
		do      func(*Tx) error
		want    []int64
	}{
		{"by hand goes first, then one job per host", func(*Tx) error { return nil }, []int64{5, 1, 4}},
		{"a finished job makes way", func(tx *Tx) error { return tx.DeleteFetchJob(ctx, 1) }, []int64{5, 2, 4}},
		{"a postponed job waits", func(tx *Tx) error { return tx.PostponeFetch(ctx, 5, FetchRetry, now.Add(time.Minute)) }, []int64{2, 4}},
		{"a trashed link waits", func(tx *Tx) error { return tx.TrashLink(ctx, user.ID, 2, 1, now) }, []int64{3, 4}},
		{"a failure does not wake a trashed link", func(tx *Tx) error { return tx.PostponeFetch(ctx, 2, FetchRetry, now) }, []int64{3, 4}},
		{"a restored link is due", func(tx *Tx) error { return tx.RestoreLink(ctx, user.ID, 2, now) }, []int64{2, 3, 4}},
		{"queueing again moves a job", func(tx *Tx) error { return tx.QueueFetch(ctx, user.ID, 4, "new", FetchByHand, now) }, []int64{4, 2, 3}},
		{"a deleted user leaves no job", func(tx *Tx) error { return tx.run(ctx, `DELETE FROM users`) }, nil},
	} {
		t.Run(step.outcome, func(t *testing.T) {
			succeed(t, database.Write(ctx, step.do))
			jobs, err := database.DueFetchJobs(ctx, now, 10)
			succeed(t, err)
			var got []int64
			for _, job := range jobs {
				got = append(got, job.LinkID)
			}
			if !slices.Equal(got, step.want) {
				t.Errorf("due = %v, want %v", got, step.want)
			}
		})
	}
	if left, err := one(ctx, database.Reader, value[int], `SELECT count(*) FROM fetch_queues`); err != nil || left != 0 {
		t.Errorf("%d queues are left without jobs (%v)", left, err)
	}
}

func TestEveryWayToReadALinkKeepsItsMarksApart(t *testing.T) {
	database, _ := openScratch(t)
	ctx, now := t.Context(), time.UnixMilli(1_000_000)
	var user User
	var id int64
	succeed(t, database.Write(ctx, func(tx *Tx) (err error) {
		if user, err = tx.InsertUser(ctx, "ada@site.test", "hash", now); err == nil {
			id, err = tx.InsertLink(ctx, user.ID, LinkText{Key: "one"}, now)
		}
		return err
	}))
	for set := range 5 {
		var want [5]bool
		want[set] = true
		succeed(t, database.Write(ctx, func(tx *Tx) error {
			return tx.run(ctx, `UPDATE links SET read = ?, starred = ?, to_read = ?, to_share = ?, notes = iif(?, 'a note', '')`,
				want[0], want[1], want[2], want[3], want[4])
		}))
		whole, err := database.Link(ctx, user.ID, id)
		succeed(t, err)
		listed, _, err := database.List(ctx, user.ID, Search{}, LinkPosition{}, 1)
		succeed(t, err)
		found, err := database.FoundLinks(ctx, user.ID, []int64{id}, 3)
		succeed(t, err)
		for way, l := range map[string]Link{"Link": whole, "List": listed[0], "FoundLinks": found[0].Link} {
			if got := [5]bool{l.Read, l.Starred, l.ToRead, l.ToShare, l.HasNotes}; got != want {
				t.Errorf("%s gave the marks %v, want %v", way, got, want)
			}
		}
		if start := whole.Notes[:min(3, len(whole.Notes))]; found[0].Notes != start {
			t.Errorf("the notes start %q, want %q", found[0].Notes, start)
		}
	}
}
