-- +goose Up
-- Of an import's entries, feeds_seen were feeds and feeds_added were new. Undoing left feeds_left.
ALTER TABLE imports ADD COLUMN feeds_seen  INTEGER NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN feeds_added INTEGER NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN feeds_left  INTEGER NOT NULL DEFAULT 0;

-- Which import added each feed, until it is undone.
CREATE TABLE import_feeds (
    feed_id   INTEGER PRIMARY KEY REFERENCES feeds ON DELETE CASCADE,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE
) STRICT;
CREATE INDEX import_feeds_by_import ON import_feeds (import_id);
