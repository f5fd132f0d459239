package linkding

import (
	"context"
	"slices"
	"strings"

	"dogear/app/fault"
	"dogear/app/rules"
	"dogear/app/search"
	"dogear/db"
)

// TagName is a tag as clients know it: theirs have no spaces. Tags of ours that differ only by spaces
// and hyphens are therefore one tag to them.
func TagName(name string) string { return strings.ReplaceAll(name, " ", "-") }

// TagNames is TagName for a link's tags, without the repeats that it can make.
func TagNames(names []string) []string {
	dashed := make([]string, len(names))
	for i, name := range names {
		dashed[i] = TagName(name)
	}
	return db.DistinctTags(dashed)
}

func sameToClients(a, b string) bool { return db.NameKey(TagName(a)) == db.NameKey(TagName(b)) }

// Tags returns a window on the user's tags, by name, and how many there are in all.
func (s *Service) Tags(ctx context.Context, userID int64, window Window) (found []db.Tag, count int, err error) {
	if found, err = s.db.TagsAt(ctx, userID, window.Offset, window.Limit); err == nil {
		count, err = s.db.CountTags(ctx, userID)
	}
	return found, count, fault.FromDB(err, fault.Meaning{})
}

// EnsureTag returns the tag that clients know by that name, which it adds if need be.
func (s *Service) EnsureTag(ctx context.Context, userID int64, name string) (tag db.Tag, err error) {
	err = s.db.Write(ctx, func(tx *db.Tx) error {
		known, err := tx.TagsDashedAs(ctx, userID, name)
		if len(known) > 0 {
			tag = known[0]
		} else if err == nil {
			tag, err = tx.InsertTag(ctx, userID, name, s.now())
		}
		return err
	})
	return tag, fault.FromDB(err, fault.Meaning{})
}

// DeleteTag deletes every tag that clients take for this one. The listed one goes last, so that
// sending the request again finishes a deletion that broke off.
func (s *Service) DeleteTag(ctx context.Context, userID int64, tag db.Tag) error {
	same, err := s.db.TagsDashedAs(ctx, userID, tag.Name)
	if err != nil {
		return fault.FromDB(err, fault.Meaning{})
	}
	for _, each := range slices.Backward(same) {
		if err := s.tags.Delete(ctx, userID, each.ID); err != nil {
			return err
		}
	}
	return nil
}

// tagsCalled names the user's tags that clients know by a name. It need not look for a single word.
func (s *Service) tagsCalled(ctx context.Context, userID int64, name string) (names []string, err error) {
	if !strings.ContainsAny(name, " -") {
		return nil, nil
	}
	same, err := s.db.TagsDashedAs(ctx, userID, name)
	for _, tag := range same {
		names = append(names, tag.Name)
	}
	return names, fault.FromDB(err, fault.Meaning{})
}

// OwnSearch turns the tags in a client's query into ours.
func (s *Service) OwnSearch(ctx context.Context, userID int64, text string) (string, error) {
	return search.RespellTags(text, func(name string) ([]string, error) { return s.tagsCalled(ctx, userID, name) })
}

// OwnTags turns the tags that a client sent for a link into ours. A name stands for those that the link
// has under it, else for the tag of exactly that name, else for another, else for a new one.
func (s *Service) OwnTags(ctx context.Context, userID int64, sent, ofLink []string) ([]string, error) {
	if len(sent) > rules.Tags.MaxItems {
		return sent, nil // the rule refuses them
	}
	own := []string{}
	for _, name := range sent {
		isIt := func(tag string) bool { return sameToClients(tag, name) }
		if slices.ContainsFunc(own, isIt) {
			continue
		}
		if kept := slices.DeleteFunc(slices.Clone(ofLink), func(tag string) bool { return !isIt(tag) }); len(kept) > 0 {
			own = append(own, kept...)
			continue
		}
		known, err := s.tagsCalled(ctx, userID, name)
		if err != nil {
			return nil, err
		}
		if len(known) > 0 && !slices.ContainsFunc(known, func(tag string) bool { return db.NameKey(tag) == db.NameKey(name) }) {
			name = known[0]
		}
		own = append(own, name)
	}
	// Two tags that are one to the client need not be neighbours on the link.
	if slices.Equal(TagNames(own), TagNames(ofLink)) {
		return ofLink, nil
	}
	return rejoinTags(own, ofLink), nil
}

// rejoinTags mends those of a link's tags that a client has stored with their spaces, and then cut there.
func rejoinTags(sent, known []string) []string {
	mended := slices.Clone(sent)
	for _, tag := range known {
		words := strings.Fields(tag)
		for i := 0; i+len(words) <= len(mended) && !slices.Contains(mended, tag); i++ {
			if slices.Equal(mended[i:i+len(words)], words) {
				mended = slices.Replace(mended, i, i+len(words), tag)
			}
		}
	}
	return mended
}
