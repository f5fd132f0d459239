package db

import (
	"context"
	"slices"
	"strings"

	"dogear/db/terms"
)

// tagsPerRead bounds how many names are in memory at once.
const tagsPerRead = 1000

// refreshTagWords files each new or renamed tag under the words of its name.
func (tx *Tx) refreshTagWords(ctx context.Context) error {
	for {
		stale, err := all(ctx, tx.Reader, func(row scanner) (tag Tag, err error) {
			err = row.Scan(&tag.ID, &tag.Name)
			return tag, err
		}, `SELECT tag_id, coalesce(name, '') FROM stale_tags LEFT JOIN tags ON id = tag_id ORDER BY tag_id LIMIT ? + 0`, tagsPerRead)
		if err != nil || len(stale) == 0 {
			return err
		}
		var words rowList
		for _, tag := range stale {
			for token := range terms.Tokens(tag.Name) {
				words.add(token.Text, tag.ID)
			}
		}
		err = tx.runRows(ctx, `INSERT OR IGNORE INTO tag_words (user_id, word, tag_id)
			SELECT user_id, value->>0, tags.id FROM jsonb_each(?1) CROSS JOIN tags ON tags.id = value->>1`, words)
		if err != nil {
			return err
		}
		if err := tx.run(ctx, `DELETE FROM stale_tags WHERE tag_id <= ?`, stale[len(stale)-1].ID); err != nil {
			return err
		}
	}
}

// fileMigratedTags does at the start what a migration has left to the first write, which would
// otherwise keep others waiting.
func (d *DB) fileMigratedTags(ctx context.Context) error {
	stale, err := one(ctx, d.Reader, value[bool], `SELECT EXISTS (SELECT 1 FROM stale_tags)`)
	if err != nil || !stale {
		return err
	}
	return d.Write(ctx, func(tx *Tx) error { return tx.refreshTagWords(ctx) })
}

// tagsWith finds the user's tags that have a phrase in their names. One may come more than once.
func (r Reader) tagsWith(ctx context.Context, userID int64, phrase terms.Phrase) ([]Tag, error) {
	first, last := phrase.Tokens[0], phrase.Tokens[0]
	if phrase.Prefix && len(phrase.Tokens) == 1 {
		last = pastPrefix(first)
	}
	tags, err := all(ctx, r, scanTag, `SELECT id, name, link_count, created_at FROM tag_words CROSS JOIN tags ON id = tag_id
		WHERE tag_words.user_id = ? AND word BETWEEN ? AND ?`, userID, first, last)
	if len(phrase.Tokens) == 1 {
		return tags, err
	}
	wanted := spacedPhrase(phrase)
	return slices.DeleteFunc(tags, func(tag Tag) bool { return !strings.Contains(terms.Spaced(tag.Name), wanted) }), err
}

// spacedPhrase is what terms.Spaced of a text contains if that has the phrase.
func spacedPhrase(phrase terms.Phrase) string {
	spaced := " " + strings.Join(phrase.Tokens, " ")
	if phrase.Prefix {
		return spaced
	}
	return spaced + " "
}
