package db

import "context"

// dashedName is the expression of the index tags_by_dashed_name. A hyphen sorts after a space, so of the
// tags that share a dashed name, one that is spelled that way has the greatest name_key.
const dashedName = `replace(name_key, ' ', '-')`

// TagsDashedAs returns the user's tags that have that name if a space counts as a hyphen. The one that
// TagsAt lists comes first.
func (r Reader) TagsDashedAs(ctx context.Context, userID int64, name string) ([]Tag, error) {
	return all(ctx, r, scanTag, selectTags+`WHERE user_id = ? AND `+dashedName+` = replace(?, ' ', '-') ORDER BY name_key DESC`,
		userID, NameKey(name))
}

// TagsAt reads a stretch of the user's tags, with one for each dashed name.
func (r Reader) TagsAt(ctx context.Context, userID int64, offset, limit int) ([]Tag, error) {
	return all(ctx, r, scanTag, `SELECT id, name, link_count, created_at FROM (
		SELECT id, name, link_count, created_at, max(name_key) FROM tags WHERE user_id = ?
		GROUP BY `+dashedName+` ORDER BY `+dashedName+` LIMIT ? OFFSET ?)`, userID, limit, offset)
}

// CountTags is how many tags TagsAt has in all.
func (r Reader) CountTags(ctx context.Context, userID int64) (int, error) {
	return one(ctx, r, value[int], `SELECT count(*) FROM (SELECT 1 FROM tags WHERE user_id = ? GROUP BY `+dashedName+`)`, userID)
}
