package db

import (
	"context"
	"math/rand/v2"
	"strconv"
	"testing"
	"time"
)

// maxPagesPerStep is twice what a merge command reads, on average, in a scrub.
const maxPagesPerStep = 368

// pagesOfFirstUser counts the stored pages that spell a token of that user's, deleted or not.
const pagesOfFirstUser = `SELECT count(*) FROM link_search_data WHERE instr(block, CAST('01w' AS BLOB))`

func TestTidyingMergesSegmentsAndKeepsEveryMatch(t *testing.T) {
	s := newShelf(newNewsroom(t))
	for range 3 {
		s.save(1, 1)
	}
	const stored = `SELECT count(DISTINCT segid) FROM link_search_idx`
	s.expect(s.numbers(stored), 3)
	if got := s.segments(linkIndex); got.count != 3 || got.rows != 3 || got.tombstones != 0 {
		t.Errorf("three saves are read as %+v", got)
	}
	succeed(t, s.TidySearch(t.Context()))
	s.expect(s.numbers(stored), 1)
	s.expectSound(1)
}

func TestSavingAloneKeepsTheSegmentsFew(t *testing.T) {
	t.Parallel()
	s := newShelf(newNewsroom(t))
	for i := range 100 {
		s.save(1, 1)
		s.run(`INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title)
			VALUES (1, 1, 0, 0, random(), '', random(), 'Harbour')`)
		if most := max(s.segments(linkIndex).count, s.segments(entryIndex).count); most > 3*fullLevel {
			t.Fatalf("%d saves left %d segments", i+1, most)
		}
	}
	s.expectSound(1)
}

func TestNoStepGoesThroughMuchOfAnIndex(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*shelf){
		"an account is erased": func(s *shelf) {
			s.erase(1)
			s.expect(s.numbers(pagesOfFirstUser), 0)
			s.expect(s.numbers(`SELECT count(*) FROM link_search`), 0)
		},
		"all links but one are deleted": func(s *shelf) {
			s.watch(untilNone(`DELETE FROM links WHERE id IN (SELECT id FROM links WHERE user_id = 1 AND id > 1 LIMIT 500)`))
		},
		"most links are edited": func(s *shelf) {
			s.watch(untilNone(`UPDATE links SET site = 'new' WHERE id IN (SELECT id FROM links WHERE site = '' AND id < 2900 LIMIT 20)`))
		},
		"every feed is left": func(s *shelf) {
			s.publish(3000, 30)
			s.watch(untilNone(`DELETE FROM entries WHERE id IN (SELECT id FROM entries LIMIT 500)`))
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newShelf(newNewsroom(t))
			for range 3 {
				s.save(1, 1000)
			}
			if pages := s.segments(linkIndex).pages; pages < 4*maxPagesPerStep {
				t.Fatalf("%d pages are too few to tell", pages)
			}
			change(s)
			s.saveWatched(2, 20)
			s.watch((*Tx).tidySearch)
			s.expectShortSteps()
			s.expectSound(1)
			s.expectSound(2)
			s.expect(s.numbers(`SELECT (SELECT count(*) FROM link_search) - (SELECT count(*) FROM links)
				UNION ALL SELECT count(*) FROM entry_search UNION ALL SELECT count(*) FROM scrubs`), 0, 0, 0)
		})
	}
}

func TestOldVersionsAreNotMergedWithoutTheNew(t *testing.T) {
	t.Parallel()
	t.Run("tidying finds the old segments all on one level", func(t *testing.T) {
		s := newShelf(newNewsroom(t))
		for i := range 5 * fullLevel {
			s.save(int64(1+i%2), 50)
			s.watch((*Tx).catchUp)
		}
		s.watch(untilNone(`UPDATE links SET site = 'new' WHERE id IN (SELECT id FROM links WHERE site = '' AND user_id = 1 LIMIT 300)`))
		s.watch((*Tx).tidySearch)
		s.expectShortSteps()
		s.expectSound(1)
	})
	t.Run("a merge is under way when a library is indexed again", func(t *testing.T) {
		s := newShelf(newNewsroom(t))
		s.save(1, 3000)
		s.save(2, 800)
		s.run(`INSERT INTO links_indexed_with_tags SELECT id FROM links WHERE user_id = 2`)
		s.write(func(tx *Tx) error { return tx.startScrubs(t.Context()) })
		s.write(func(tx *Tx) error { return tx.thin(t.Context(), linkIndex, 0) })
		s.watch((*Tx).ShedIndexedTags)
		s.watch((*Tx).tidySearch)
		s.expectShortSteps()
		s.expectSound(2)
	})
}

func TestEmptyingALargeTrashIsFollowedByAScrub(t *testing.T) {
	t.Parallel()
	s := newShelf(newNewsroom(t))
	s.save(1, smallJob+1)
	s.run(`UPDATE links SET trash_mark = 1, trashed_at = 1`)
	s.write(func(tx *Tx) error {
		return tx.wholeJob(t.Context(), &Job{UserID: 1, Kind: TrashEmptying, JobTerms: JobTerms{Target: 1}}, time.Time{})
	})
	runs, err := s.RecordedJobs(t.Context())
	succeed(t, err)
	for _, run := range runs {
		s.ResumeJob(run, time.Now)
		_, err := run.Wait(t.Context())
		succeed(t, err)
	}
	s.expect(s.numbers(pagesOfFirstUser), 0)
}

func TestAFewDeletionsWaitAndKeepTheirPlaces(t *testing.T) {
	s := newShelf(newNewsroom(t))
	s.save(1, 30)
	s.run(`DELETE FROM links WHERE id = 30`)
	succeed(t, s.TidySearch(t.Context()))
	s.expect(s.numbers(`SELECT link_id FROM removed_links`), 30)
	s.save(2, 1) // the last place of this date is the deleted link's
	s.expectSound(1)
	s.write(func(tx *Tx) error { return tx.startScrubs(t.Context()) })
	s.watch((*Tx).scrubBoth)
	s.expect(s.numbers(`SELECT link_id FROM link_places WHERE link_id >= 30`), 31)
	s.expectSound(2)
}

func TestErasingRemovesWordsThatAMergeHasAlreadyCopied(t *testing.T) {
	s := newShelf(newNewsroom(t))
	for range 2 {
		s.save(1, 5)
		s.save(2, 200)
	}
	// A merge goes by owner, so the first user's words are copied first.
	s.write(func(tx *Tx) error { return tx.mergeAll(t.Context(), linkIndex) })
	if !s.segments(linkIndex).merging || s.numbers(pagesOfFirstUser)[0] == 0 {
		t.Fatal("no merge of the user's words is under way")
	}
	s.erase(1)
	s.expect(s.numbers(pagesOfFirstUser), 0)
	s.expectSound(2)
}

func TestAScrubEndsWhileLinksComeAndGo(t *testing.T) {
	t.Parallel()
	s := newShelf(newNewsroom(t))
	s.save(1, 600)
	s.save(2, 200)
	succeed(t, s.TidySearch(t.Context())) // FTS5 would not go on merging a lone segment
	s.run(`DELETE FROM links WHERE user_id = 1`)
	s.write(func(tx *Tx) error { return tx.startScrubs(t.Context()) })
	steps := 0
	s.watch(func(tx *Tx, ctx context.Context) (more bool, err error) {
		if more, err = tx.scrubBoth(ctx); err != nil {
			return false, err
		}
		if steps++; steps == 150 {
			t.Error("the scrub does not end")
			return false, nil
		}
		return more, tx.run(ctx, []string{
			`UPDATE links SET notes = random() WHERE id = (SELECT max(id) FROM links)`,
			`DELETE FROM links WHERE id = (SELECT min(id) FROM links)`,
		}[steps%2])
	})
	s.expect(s.numbers(pagesOfFirstUser), 0)
	if got := s.segments(linkIndex); got.merging || got.rows > 200+steps {
		t.Errorf("the scrub left %+v", got)
	}
	s.expectSound(2)
}

// BenchmarkIndexSteps reports the longest commit while 30,000 articles of 2 KB are merged or scrubbed.
func BenchmarkIndexSteps(b *testing.B) {
	for name, change := range map[string]string{
		"merge": `SELECT 1`, "scrub": `DELETE FROM links`, "again": `INSERT INTO links_indexed_with_tags SELECT id FROM links`,
	} {
		b.Run(name, func(b *testing.B) {
			var longest time.Duration
			for b.Loop() {
				n, random := newNewsroom(b), rand.New(rand.NewPCG(1, 2))
				for i := range 30 {
					n.write(func(tx *Tx) (err error) {
						for link := i * 1000; link < (i+1)*1000 && err == nil; link++ {
							_, err = tx.InsertLink(b.Context(), 1, LinkText{Key: strconv.Itoa(link), Notes: prose(random, 400)}, time.Unix(int64(link)*3001, 0))
						}
						return err
					})
				}
				n.run(change)
				for _, step := range []func(*Tx, context.Context) (bool, error){(*Tx).ShedIndexedTags, (*Tx).tidySearch} {
					for more := true; more; {
						started := time.Now()
						n.write(func(tx *Tx) (err error) {
							more, err = step(tx, b.Context())
							return err
						})
						longest = max(longest, time.Since(started))
					}
				}
			}
			b.ReportMetric(longest.Seconds()*1000, "longest-ms")
		})
	}
}
