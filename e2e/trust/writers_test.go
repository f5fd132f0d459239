//go:build unix

package trust

import (
	"fmt"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

func TestWritersAndAnImportLoseNoUpdate(t *testing.T) {
	t.Parallel()
	const writers, sharedLinks, leastEdits, imported = 32, 8, 5, 5000
	origin := startOrigin(t, serveArticle)
	s := newServer(t, racingBinary)
	s.start(t)
	var paths [sharedLinks]string
	for i := range paths {
		paths[i] = fmt.Sprint("/links/", s.api(t, "POST", "/links", withURL(fmt.Sprint(origin, "/shared/", i))).want(t, 201, "").link(t).ID)
	}

	var running sync.WaitGroup
	var importEnded atomic.Bool
	var conflicts atomic.Int64
	var marks [writers][]string
	for writer := range writers {
		running.Go(func() {
			for i := 0; (i < leastEdits || !importEnded.Load()) && !t.Failed(); i++ {
				mark := fmt.Sprintf("%d-%d", writer, i)
				if got, err := s.try("POST", "/links", withURL(origin+"/own/"+mark)); err != nil || got.status != http.StatusCreated {
					t.Errorf("saving: %v, %v", got, err)
				}
				conflicts.Add(s.appendToNotes(t, paths[writer%sharedLinks], mark))
				marks[writer] = append(marks[writer], mark)
			}
		})
	}
	report, err := s.command(t.Context(), bookmarks(origin+"/imported", imported), "import", "--user", email, "-").CombinedOutput()
	importEnded.Store(true)
	running.Wait()
	if err != nil {
		t.Fatalf("the import: %v\n%s", err, report)
	}

	edits := 0
	for i, path := range paths {
		var want []string
		for writer := i; writer < writers; writer += sharedLinks {
			want = append(want, marks[writer]...)
		}
		got := s.api(t, "GET", path, "").want(t, 200, "").link(t)
		kept := strings.Fields(got.Notes)
		slices.Sort(kept)
		if slices.Sort(want); !slices.Equal(kept, want) || got.Version != 1+len(want) {
			t.Errorf("%s has version %d and the edits %v, want %v", path, got.Version, kept, want)
		}
		edits += len(want)
	}
	if t.Logf("%d edits, %d conflicts", edits, conflicts.Load()); conflicts.Load() == 0 {
		t.Error("the writers never met")
	}
	s.stop(t)
	s.wantSound(t)
	s.want(t, `SELECT state || ' ' || added FROM imports`, fmt.Sprint("done ", imported))
	s.want(t, `SELECT count(*) FROM links`, fmt.Sprint(sharedLinks+edits+imported))
}

// appendToNotes reads, changes and writes back, again after each conflict.
func (s *server) appendToNotes(t *testing.T, path, mark string) (conflicts int64) {
	for ; !t.Failed(); conflicts++ {
		got, err := s.try("GET", path, "")
		if err == nil && got.status == http.StatusOK {
			before := got.link(t)
			got, err = s.try("PATCH", path, fmt.Sprintf(`{"notes": %q, "version": %d}`, before.Notes+" "+mark, before.Version))
		}
		if err == nil && got.status == http.StatusOK {
			break
		}
		if err != nil || got.code != "EDIT_CONFLICT" {
			t.Errorf("editing: %v, %v", got, err)
		}
	}
	return conflicts
}
