package feeds

import (
	"context"
	"slices"
	"time"

	"dogear/app/fault"
	"dogear/app/fetch"
	"dogear/app/links"
	"dogear/db"
)

const (
	// fullTextsPerPoll is how many of the entries that one poll brings get their page fetched: the newest.
	fullTextsPerPoll = 50
	// maxFullTextBacklog is how many entries one account can have waiting.
	maxFullTextBacklog = 2000
	// fullTextsAtSwitch is how many unread entries are fetched when a feed is switched to full text.
	fullTextsAtSwitch = 5
	// fetchesPerEntry ends the fetching of an item that its feed revises for ever, say with a count of comments.
	fetchesPerEntry = 3
)

// beforeAll is when a job is due that somebody is waiting for.
var beforeAll = time.UnixMilli(0)

// fullTextQueue admits an account's entries while it has room. It lives for one transaction.
type fullTextQueue struct {
	room    int
	waiting *fault.Error
	// anchored has the addresses that lead to a part of a page that other entries share.
	anchored map[string]bool
}

func (s *Service) openFullTextQueue(ctx context.Context, tx *db.Tx, userID int64) (*fullTextQueue, error) {
	backlog, err := tx.FullTextBacklog(ctx, userID)
	queue := &fullTextQueue{room: maxFullTextBacklog - backlog, waiting: errFullTextPending, anchored: map[string]bool{}}
	if s.FetchingOff() {
		queue.waiting = errFullTextOff
	}
	return queue, err
}

// admit plans the fetch of an entry's page, or says why there will be none.
func (q *fullTextQueue) admit(url, key string) db.FullTextPlan {
	host := fetch.HostKey(url)
	switch {
	case host == "" || key != links.Key(url): // see articleKey
		return db.FullTextPlan{Remarks: noFullText("no_page").Store()}
	case q.anchored[url]:
		return db.FullTextPlan{Remarks: noFullText("anchor").Store()}
	case q.room <= 0:
		return db.FullTextPlan{Remarks: noFullText("backlog").With("max", maxFullTextBacklog).Store()}
	}
	q.room--
	return db.FullTextPlan{Host: host, Remarks: q.waiting.Store()}
}

// queueNewestUnread lets the user see at once what full text does for a feed.
func (s *Service) queueNewestUnread(ctx context.Context, tx *db.Tx, userID, feedID int64) error {
	entries, err := tx.NewestUnread(ctx, feedID, fullTextsAtSwitch)
	if err != nil {
		return err
	}
	queue, err := s.openFullTextQueue(ctx, tx, userID)
	for _, entry := range entries {
		if err == nil {
			queue.anchored[entry.URL], err = isAnchored(ctx, tx.Reader, userID, feedID, entry.ID, entry.URL, nil)
		}
		if err == nil && entry.Fetches == 0 {
			err = tx.PlanFullText(ctx, userID, entry.ID, queue.admit(entry.URL, entry.Key), beforeAll)
		}
	}
	return err
}

// revisedEntries reads how the entries stand that a batch revises. One that has its full text keeps
// it, so that is what the hidden words are looked for in.
func (s *Service) revisedEntries(ctx context.Context, userID int64, batch []db.Arrival, words hiddenWords) (map[int64]db.FullTextState, error) {
	var ids []int64
	for _, a := range batch {
		if a.Seen.EntryID != 0 {
			ids = append(ids, a.Seen.EntryID)
		}
	}
	if len(ids) == 0 {
		return nil, nil
	}
	states, err := s.db.FullTextStates(ctx, userID, ids)
	if err != nil {
		return nil, err
	}
	revised := map[int64]db.FullTextState{}
	for _, state := range states {
		revised[state.ID] = state
	}
	for i, a := range batch {
		if len(words) == 0 || revised[a.Seen.EntryID].Fetches == 0 {
			continue
		}
		kept, err := s.db.WordsOfEntries(ctx, userID, []int64{a.Seen.EntryID})
		if err != nil {
			return nil, err
		}
		batch[i].HasHiddenWord = slices.ContainsFunc(kept, func(e db.EntryWords) bool { return words.foundIn(a.Title, a.Author, e.Text) })
	}
	return revised, nil
}

// planFullTexts gives each arrival its FullText. newer counts those that the poll's later batches have,
// and pages is of its whole document.
func (s *Service) planFullTexts(ctx context.Context, tx *db.Tx, feed Feed, batch []db.Arrival, revised map[int64]db.FullTextState, newer int, pages pageCounts) (err error) {
	var queue *fullTextQueue
	if feed.FullText && len(batch) > 0 {
		if queue, err = s.openFullTextQueue(ctx, tx, feed.UserID); err != nil {
			return err
		}
		for _, a := range batch {
			if queue.anchored[a.URL], err = isAnchored(ctx, tx.Reader, feed.UserID, feed.ID, a.Seen.EntryID, a.URL, pages); err != nil {
				return err
			}
		}
	}
	for i, a := range slices.Backward(batch) {
		isRecent := newer < fullTextsPerPoll
		newer++
		switch was, exists := revised[a.Seen.EntryID]; {
		case was.Fetches >= fetchesPerEntry:
		case was.Fetches > 0:
			var again db.FullTextPlan
			if feed.FullText && isRecent {
				again.Host = queue.admit(a.URL, a.Key).Host
			}
			if again.Host == "" {
				again.Remarks = outdated(was.Remarks)
			}
			batch[i].FullText = again
		case !feed.FullText, a.Seen.EntryID != 0 && (!exists || was.Key == a.Key):
		case a.HasHiddenWord:
			batch[i].FullText.Remarks = noFullText("hidden").Store()
		case !isRecent:
			batch[i].FullText.Remarks = noFullText("burst").With("max", fullTextsPerPoll).Store()
		default:
			batch[i].FullText = queue.admit(a.URL, a.Key)
		}
	}
	return nil
}
