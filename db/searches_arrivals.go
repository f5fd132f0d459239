package db

import (
	"context"
	"slices"
	"strconv"
	"time"
)

// ArrivedLink is a link that is due for its owner's rules, with enough of its state to notice a change to it.
type ArrivedLink struct {
	LinkID                          int64
	version                         int
	read, starred, trashed, hasText bool
	fetchState                      string
}

const selectArrivedLink = `
	SELECT id, version, read, starred, trash_mark IS NOT NULL, EXISTS (SELECT 1 FROM articles WHERE link_id = id), fetch_state
	FROM arrivals CROSS JOIN links ON id = link_id WHERE state = 'due' AND `

func scanArrivedLink(row scanner) (a ArrivedLink, err error) {
	err = row.Scan(&a.LinkID, &a.version, &a.read, &a.starred, &a.trashed, &a.hasText, &a.fetchState)
	return a, err
}

// AwaitRules makes new links wait for the user's rules, if there are any.
func (tx *Tx) AwaitRules(ctx context.Context, userID int64, linkIDs ...int64) error {
	hasRules, err := one(ctx, tx.Reader, value[bool], `SELECT EXISTS (SELECT 1 FROM saved_searches WHERE user_id = ? AND `+isRule+`)`, userID)
	if err != nil || !hasRules {
		return err
	}
	return tx.run(ctx, `
		INSERT INTO arrivals (link_id, user_id, state)
		SELECT id, user_id, iif(fetch_state = 'pending', 'fetching', 'due') FROM links WHERE`+amongLinks, userID, idList(linkIDs))
}

// NextAccountWithArrivals returns the first user after that id who has a link that is due, or ErrNoRow.
func (r Reader) NextAccountWithArrivals(ctx context.Context, after int64) (int64, error) {
	return one(ctx, r, value[int64], `SELECT user_id FROM arrivals WHERE state = 'due' AND user_id > ? ORDER BY user_id LIMIT 1`, after)
}

// DueArrivals reads the newest first, so that a link which was just saved does not wait for an import's.
func (r Reader) DueArrivals(ctx context.Context, userID int64, limit int) ([]ArrivedLink, error) {
	return all(ctx, r, scanArrivedLink, selectArrivedLink+`arrivals.user_id = ? ORDER BY link_id DESC LIMIT ? + 0`, userID, limit)
}

// ArrivalsAwaitFetching reports whether any link's rules wait for its fetch.
func (r Reader) ArrivalsAwaitFetching(ctx context.Context) (bool, error) {
	return one(ctx, r, value[bool], `SELECT EXISTS (SELECT 1 FROM arrivals WHERE state = 'fetching')`)
}

// StopAwaitingFetches makes some of those links due, and reports whether there may be more.
func (tx *Tx) StopAwaitingFetches(ctx context.Context) (more bool, err error) {
	changed, err := tx.exec(ctx, `
		UPDATE arrivals SET state = 'due' WHERE link_id IN (SELECT link_id FROM arrivals WHERE state = 'fetching' LIMIT ?)`, recordsPerBatch)
	return changed == recordsPerBatch, err
}

// SettleArrival does what the rules that matched a link ask for, except what the user has taken off it.
// If the link or one of those rules has changed since it was read, nothing is done and the link stays due.
func (tx *Tx) SettleArrival(ctx context.Context, userID int64, arrival ArrivedLink, matched []SavedSearch, now time.Time) error {
	current, err := one(ctx, tx.Reader, scanArrivedLink, selectArrivedLink+`link_id = ?`, arrival.LinkID)
	if err != nil || current != arrival {
		return unlessMissing(err)
	}
	if arrival.trashed {
		return tx.run(ctx, `UPDATE arrivals SET state = 'trashed' WHERE link_id = ?`, arrival.LinkID)
	}
	var filing Filing
	for _, rule := range matched {
		saved, err := tx.SavedSearch(ctx, userID, rule.ID)
		if err != nil || saved.Version != rule.Version {
			return unlessMissing(err)
		}
		asked := saved.Filing()
		filing.Tags, filing.Collections = append(filing.Tags, asked.Tags...), append(filing.Collections, asked.Collections...)
		filing.Star, filing.Archive = filing.Star || asked.Star, filing.Archive || asked.Archive
	}
	if len(matched) > 0 {
		if err := tx.fileArrival(ctx, userID, arrival, filing, now); err != nil {
			return err
		}
	}
	if !arrival.hasText {
		return tx.run(ctx, `UPDATE arrivals SET state = 'textless' WHERE link_id = ?`, arrival.LinkID)
	}
	return tx.run(ctx, `DELETE FROM arrivals WHERE link_id = ?`, arrival.LinkID)
}

func (tx *Tx) fileArrival(ctx context.Context, userID int64, arrival ArrivedLink, filing Filing, now time.Time) error {
	filing, err := tx.withoutVetoed(ctx, arrival.LinkID, filing)
	if err != nil {
		return err
	}
	// Twice the limit is enough to fill a link, whichever of them it has already.
	filing.Tags = DistinctTags(filing.Tags)
	filing.Tags = filing.Tags[:min(len(filing.Tags), 2*MaxTagsOfLink)]
	steps, err := tx.fileLinks(ctx, userID, []int64{arrival.LinkID}, filing, now)
	if err != nil {
		return err
	}
	added := map[string][]int64{}
	for _, step := range steps {
		added[step.Action] = append(added[step.Action], step.Target)
	}
	if added[BulkTag] == nil && added[BulkCollect] == nil {
		return nil
	}
	if err := tx.reviseFiled(ctx, userID, steps, now); err != nil {
		return err
	}
	return tx.run(ctx, `INSERT OR REPLACE INTO rule_additions (link_id, version, tag_ids, collection_ids) VALUES (?, ?, ?, ?)`,
		arrival.LinkID, arrival.version+1, idList(added[BulkTag]), idList(added[BulkCollect]))
}

func (tx *Tx) withoutVetoed(ctx context.Context, linkID int64, filing Filing) (Filing, error) {
	type veto struct{ action, subject string }
	vetoed := map[veto]bool{}
	err := eachRow(ctx, tx.Reader, func(row scanner) error {
		var v veto
		err := row.Scan(&v.action, &v.subject)
		vetoed[v] = true
		return err
	}, `SELECT action, subject FROM arrival_vetoes WHERE link_id = ?`, linkID)
	return Filing{
		Tags:        slices.DeleteFunc(filing.Tags, func(name string) bool { return vetoed[veto{BulkTag, NameKey(name)}] }),
		Collections: slices.DeleteFunc(filing.Collections, func(id int64) bool { return vetoed[veto{BulkCollect, strconv.FormatInt(id, 10)}] }),
		Star:        filing.Star && !vetoed[veto{action: BulkStar}],
		Archive:     filing.Archive && !vetoed[veto{action: BulkRead}],
	}, err
}

// AddedByRules reads the tags and collections that rules gave a link in raising it to that version. It
// returns ErrNoRow if something else did.
func (r Reader) AddedByRules(ctx context.Context, linkID int64, version int) (Filing, error) {
	return one(ctx, r, jsonValue[Filing], `SELECT json_object('collections', json(collection_ids),
			'tags', json((SELECT json_group_array(name) FROM json_each(tag_ids) CROSS JOIN tags ON tags.id = value)))
		FROM rule_additions WHERE link_id = ? AND version = ?`, linkID, version)
}
