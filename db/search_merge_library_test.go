package db

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"time"

	"dogear/db/terms"
)

// shelf is a library whose writes are watched for how much of the indexes each goes through.
type shelf struct {
	newsroom
	random *rand.Rand
	// worst is the most pages that one commit has taken out of the indexes, as a merge does with those it has read.
	worst int
}

// newShelf has the users 1 and 2. Its pages are small, so that a few links fill many.
func newShelf(n newsroom) *shelf {
	n.run(`INSERT INTO link_search (link_search, rank) VALUES ('pgsz', 256)`, `INSERT INTO entry_search (entry_search, rank) VALUES ('pgsz', 256)`)
	n.write(func(tx *Tx) error {
		_, err := tx.InsertUser(n.tb.Context(), "grace@site.test", "hash", time.Unix(1, 0))
		return err
	})
	return &shelf{newsroom: n, random: rand.New(rand.NewPCG(1, 2))}
}

// prose has a few common words and many rare ones.
func prose(random *rand.Rand, words int) string {
	var text strings.Builder
	for range words {
		fmt.Fprintf(&text, "w%d ", int(math.Pow(50_000, random.Float64())))
	}
	return text.String()
}

// insert gives every link the same date and title.
func (s *shelf) insert(ctx context.Context, tx *Tx, userID int64) error {
	_, err := tx.InsertLink(ctx, userID, LinkText{Key: fmt.Sprint(s.random.Int64()), Title: "Heron", Notes: prose(s.random, 30)}, time.Unix(1, 0))
	return err
}

// save adds links in one commit.
func (s *shelf) save(userID int64, count int) {
	s.write(func(tx *Tx) (err error) {
		for i := 0; i < count && err == nil; i++ {
			err = s.insert(s.tb.Context(), tx, userID)
		}
		return err
	})
}

func (s *shelf) numbers(query string) []int64 {
	s.tb.Helper()
	found, err := all(s.tb.Context(), s.Reader, value[int64], query)
	s.check(err)
	return found
}

func (s *shelf) segments(index searchIndex) segments {
	found, err := s.segmentsOf(s.tb.Context(), index)
	s.check(err)
	return found
}

// watch commits step until it has no more.
func (s *shelf) watch(step func(*Tx, context.Context) (bool, error)) {
	// The pages from 1 << 53 on list tombstones, and are dropped unread.
	const pages = `SELECT id FROM link_search_data WHERE id < 1 << 53 UNION ALL SELECT -id FROM entry_search_data WHERE id < 1 << 53 ORDER BY 1`
	before := s.numbers(pages)
	for more := true; more; {
		s.write(func(tx *Tx) (err error) {
			more, err = step(tx, s.tb.Context())
			return err
		})
		after := s.numbers(pages)
		gone := slices.DeleteFunc(before, func(id int64) bool {
			_, stays := slices.BinarySearch(after, id)
			return stays
		})
		s.worst, before = max(s.worst, len(gone)), after
	}
}

// saveWatched adds links one commit at a time.
func (s *shelf) saveWatched(userID int64, count int) {
	s.watch(func(tx *Tx, ctx context.Context) (bool, error) {
		count--
		return count > 0, s.insert(ctx, tx, userID)
	})
}

func (s *shelf) erase(userID int64) {
	job := Job{Kind: AccountErasure, Subject: userID}
	s.watch(func(tx *Tx, ctx context.Context) (bool, error) {
		return jobTx{Tx: tx, job: &job}.eraseSomeOfAccount(ctx)
	})
}

// untilNone is a step that runs a statement, and has more while that changes anything.
func untilNone(statement string) func(*Tx, context.Context) (bool, error) {
	return func(tx *Tx, ctx context.Context) (bool, error) {
		changed, err := tx.exec(ctx, statement)
		return changed > 0, err
	}
}

func (s *shelf) expectShortSteps() {
	s.tb.Helper()
	if s.worst > maxPagesPerStep {
		s.tb.Errorf("a step went through %d pages, want at most %d", s.worst, maxPagesPerStep)
	}
}

// expectSound checks the index against the user's links.
func (s *shelf) expectSound(userID int64) {
	s.tb.Helper()
	matches, err := s.Matches(s.tb.Context(), userID, Search{Wanted: Criteria{Phrases: []terms.Phrase{{Tokens: []string{"heron"}}}}}, Everywhere, -1)
	s.check(err)
	var found []int64
	for _, each := range matches {
		found = append(found, each.ID)
	}
	if want := s.numbers(fmt.Sprintf(`SELECT id FROM links WHERE user_id = %d ORDER BY id DESC`, userID)); !slices.Equal(found, want) {
		s.tb.Errorf("user %d finds %d links and has %d", userID, len(found), len(want))
	}
	s.run(`INSERT INTO link_search (link_search) VALUES ('integrity-check')`)
}
