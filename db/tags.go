package db

import (
	"context"
	"time"
)

// Tag is one of a user's tags.
type Tag struct {
	ID   int64
	Name string
	// LinkCount leaves out the trash.
	LinkCount int
	CreatedAt time.Time
}

const selectTags = `SELECT id, name, link_count, created_at FROM tags `

func scanTag(row scanner) (tag Tag, err error) {
	err = row.Scan(&tag.ID, &tag.Name, &tag.LinkCount, (*millis)(&tag.CreatedAt))
	return tag, err
}

// Tag returns one of the user's tags, or ErrNoRow.
func (r Reader) Tag(ctx context.Context, userID, id int64) (Tag, error) {
	return one(ctx, r, scanTag, selectTags+`WHERE user_id = ? AND id = ?`, userID, id)
}

// TagNamed returns the user's tag of that name in any case, or ErrNoRow.
func (r Reader) TagNamed(ctx context.Context, userID int64, name string) (Tag, error) {
	return one(ctx, r, scanTag, selectTags+`WHERE user_id = ? AND name_key = ?`, userID, NameKey(name))
}

// Tags lists, by name, the user's tags that contain a text and follow the NameKey afterKey.
func (r Reader) Tags(ctx context.Context, userID int64, containing, afterKey string, limit int) ([]Tag, error) {
	return all(ctx, r, scanTag, selectTags+`WHERE user_id = ? AND name_key > ? AND instr(name_key, ?) ORDER BY name_key LIMIT ?`,
		userID, afterKey, NameKey(containing), limit)
}

// PopularTags names the user's tags, the most used first.
func (r Reader) PopularTags(ctx context.Context, userID int64, limit int) ([]string, error) {
	return all(ctx, r, value[string], `SELECT name FROM tags WHERE user_id = ? ORDER BY link_count DESC, name_key LIMIT ?`, userID, limit)
}

// TagsStarting is PopularTags for names with a prefix. To bound its cost it ranks only the first 500
// matches by name, and the matches among the 500 most used tags.
func (r Reader) TagsStarting(ctx context.Context, userID int64, prefix string, limit int) ([]string, error) {
	key := NameKey(prefix)
	return all(ctx, r, value[string], `
		SELECT name FROM tags WHERE id IN (
			SELECT id FROM (SELECT id FROM tags WHERE user_id = ?1 AND name_key >= ?2 AND name_key < ?3 ORDER BY name_key LIMIT 500)
			UNION ALL
			SELECT id FROM (SELECT id, name_key FROM tags WHERE user_id = ?1 ORDER BY link_count DESC, name_key LIMIT 500)
			WHERE name_key >= ?2 AND name_key < ?3)
		ORDER BY link_count DESC, name_key LIMIT ?4`, userID, key, pastPrefix(key), limit)
}

// InsertTag adds a tag that no link has yet. A taken name is ErrUnique.
func (tx *Tx) InsertTag(ctx context.Context, userID int64, name string, now time.Time) (Tag, error) {
	return one(ctx, tx.Reader, scanTag, `
		INSERT INTO tags (user_id, name, name_key, created_at) VALUES (?, ?, ?, ?) RETURNING id, name, link_count, created_at`,
		userID, name, NameKey(name), millis(now))
}

// EnsureTag returns the id and the spelling of the user's tag of that name, creating it if need be.
func (tx *Tx) EnsureTag(ctx context.Context, userID int64, name string, now time.Time) (id int64, spelling string, err error) {
	_, err = one(ctx, tx.Reader, func(row scanner) (struct{}, error) { return struct{}{}, row.Scan(&id, &spelling) }, `
		INSERT INTO tags (user_id, name, name_key, created_at) VALUES (?, ?, ?, ?)
		ON CONFLICT DO UPDATE SET link_count = link_count RETURNING id, name`, userID, name, NameKey(name), millis(now))
	return id, spelling, err
}

// MaxTagsOfLink is how many tags a link can have.
const MaxTagsOfLink = 100

// DistinctTags keeps the first spelling of each tag.
func DistinctTags(names []string) (distinct []string) {
	seen := map[string]bool{}
	for _, name := range names {
		if key := NameKey(name); !seen[key] {
			seen[key], distinct = true, append(distinct, name)
		}
	}
	return distinct
}
