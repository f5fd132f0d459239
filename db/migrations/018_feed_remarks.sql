-- +goose Up
-- remarks has a stored error on each line, for what was guessed or left out. read_at is when the whole
-- document was last stored; while it is NULL, seen_items may hold hashes of an earlier reading.
-- unconditional is set while the site's ETag and Last-Modified are not to be trusted.
ALTER TABLE feeds ADD COLUMN remarks       TEXT NOT NULL DEFAULT '';
ALTER TABLE feeds ADD COLUMN read_at       INTEGER;
ALTER TABLE feeds ADD COLUMN unconditional INTEGER NOT NULL DEFAULT 0;

-- Entries with one url_key are copies of an article only if they have the same story.
ALTER TABLE entries ADD COLUMN story   INTEGER NOT NULL DEFAULT 0;
ALTER TABLE entries ADD COLUMN remarks TEXT NOT NULL DEFAULT '';

-- words is zero in the rows of an earlier reading.
ALTER TABLE seen_items ADD COLUMN words INTEGER NOT NULL DEFAULT 0;
CREATE INDEX seen_by_words ON seen_items (feed_id, words, date) WHERE words != 0;
