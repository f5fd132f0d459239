package db

import (
	"context"
	"slices"
	"time"
)

// StampedSelection is a list for wallabag's clients, which page by offset and expect a count.
type StampedSelection struct {
	// Search has only marks, tags and sites.
	Search
	// After keeps the links whose stamp is later, unless it is zero.
	After int64
	// ByStamp orders by stamp, and not by the date of saving.
	ByStamp, Ascending bool
}

func (s StampedSelection) links() LinkSelection {
	if s.Ascending {
		return LinkSelection{Search: s.Search, Order: OldestFirst}
	}
	return LinkSelection{Search: s.Search, Order: NewestFirst}
}

// source narrows and orders that of s.links. A sync has no other condition, and stays inside one index.
func (s StampedSelection) source(userID int64, links linkSource) linkSource {
	if !s.ByStamp && s.After == 0 {
		return links
	}
	stamps := linkSource{
		id: `link_id`, from: ` FROM link_stamps WHERE user_id = ? AND stamp > ?`, order: `stamp DESC, link_id DESC`, args: []any{userID, s.After},
	}
	if s.Ascending {
		stamps.order = `stamp, link_id`
	}
	switch {
	case !s.ByStamp:
		return links.among(stamps)
	case s.Is|s.IsNot != 0 || s.Wanted.Count() > 0:
		return stamps.among(links)
	}
	return stamps
}

func (s linkSource) among(other linkSource) linkSource {
	s.from += ` AND +` + s.id + ` IN (SELECT ` + other.id + other.from + `)`
	s.args = slices.Concat(s.args, other.args)
	return s
}

// StampedIDs reads a stretch of a selection, and its size.
func (r Reader) StampedIDs(ctx context.Context, userID int64, s StampedSelection, offset, limit int) (ids []int64, total int, err error) {
	links, err := r.linkSource(ctx, userID, s.links())
	if err != nil {
		return nil, 0, err
	}
	source := s.source(userID, links)
	if total, err = one(ctx, r, value[int], `SELECT count(*)`+source.from, source.args...); err != nil || offset >= total {
		return nil, total, err
	}
	ids, err = all(ctx, r, value[int64], `SELECT `+source.id+source.from+` ORDER BY `+source.order+` LIMIT ? + 0 OFFSET ? + 0`,
		append(source.args, limit, offset)...)
	return ids, total, err
}

// StampedLink is a link, without its notes and collections, as a syncing client is told of it.
type StampedLink struct {
	Link
	// Stamp is for a list, which must show none above the published one. OwnStamp may be later.
	Stamp, OwnStamp time.Time
	// OwnTags have only their ID and Name.
	OwnTags                  []Tag
	HasHighlights, HasCopies bool
}

// StampedLinks reads those of the user's links that are outside the trash, in the order of the ids.
func (r Reader) StampedLinks(ctx context.Context, userID int64, ids []int64) ([]StampedLink, error) {
	var l StampedLink
	links := newLinkScanner((*millis)(&l.Stamp), (*millis)(&l.OwnStamp), fromJSON(&l.OwnTags), &l.HasHighlights, &l.HasCopies)
	return all(ctx, r, func(row scanner) (_ StampedLink, err error) {
		l = StampedLink{}
		l.Link, err = links.scan(row)
		return l, err
	}, `SELECT `+linkColumns+`, '', '',
			(SELECT 1000 * min(published, coalesce((SELECT stamp FROM link_stamps WHERE link_id = links.id), published))
				FROM stamped_accounts WHERE stamped_accounts.user_id = ?1),
			coalesce((SELECT 1000 * stamp FROM link_stamps WHERE link_id = links.id), modified_at),
			(SELECT json_group_array(json_object('ID', tag_id, 'Name', name) ORDER BY position)
				FROM link_tags CROSS JOIN tags ON tags.id = tag_id WHERE link_id = links.id),
			EXISTS (SELECT 1 FROM highlights WHERE link_id = links.id AND deleted_at IS NULL),
			EXISTS (SELECT 1 FROM link_media WHERE link_id = links.id AND +media_id IS NOT NULL)
		FROM (SELECT value AS chosen FROM json_each(?2)) CROSS JOIN links ON id = chosen
		WHERE +user_id = ?1 AND trash_mark IS NULL`, userID, idList(ids))
}
