-- +goose Up
-- These three are to entries what link_search, link_places and stale_links are to links. A place
-- is made from published_at.
CREATE VIRTUAL TABLE entry_search USING fts5 (
    tokens, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '+#'"
);

CREATE TABLE entry_places (
    place    INTEGER PRIMARY KEY,
    entry_id INTEGER NOT NULL UNIQUE
) STRICT;

CREATE TABLE stale_entries (entry_id INTEGER PRIMARY KEY) STRICT;

-- +goose StatementBegin
CREATE TRIGGER search_entry_added AFTER INSERT ON entries BEGIN
    INSERT INTO stale_entries VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_entry_changed AFTER UPDATE OF published_at, url, title, author, excerpt ON entries
WHEN (new.published_at, new.url, new.title, new.author, new.excerpt) <> (old.published_at, old.url, old.title, old.author, old.excerpt)
BEGIN
    INSERT INTO stale_entries VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_entry_removed AFTER DELETE ON entries BEGIN
    INSERT INTO stale_entries VALUES (old.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_content_added AFTER INSERT ON entry_contents BEGIN
    INSERT INTO stale_entries VALUES (new.entry_id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_content_changed AFTER UPDATE OF text ON entry_contents WHEN new.text <> old.text BEGIN
    INSERT INTO stale_entries VALUES (new.entry_id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_content_removed AFTER DELETE ON entry_contents BEGIN
    INSERT INTO stale_entries VALUES (old.entry_id) ON CONFLICT DO NOTHING;
END;
-- +goose StatementEnd

-- A sweep is one "Mark all read", kept for a while so that it can be undone. entry_ids is a JSON
-- array of the entries that it changed; undoing empties it.
CREATE TABLE sweeps (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    feed_id     INTEGER NOT NULL,
    folder      TEXT    NOT NULL,
    through     INTEGER NOT NULL,
    entry_count INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    entry_ids   TEXT    NOT NULL
) STRICT;
CREATE INDEX sweeps_by_user ON sweeps (user_id, through);
CREATE INDEX sweeps_expiry  ON sweeps (created_at);
