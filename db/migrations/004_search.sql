-- +goose Up
-- The tokens are made in Go (db/search_tokens.go), so SQLite only splits them at spaces.
CREATE VIRTUAL TABLE link_search USING fts5 (
    tokens, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '+#'"
);

-- place is the link's rowid in link_search: saved_at, then 20 bits that break ties. Matches
-- therefore come out of the index in order of date, and a search can stop at the newest.
-- state is 1 for read, plus 2 for starred, plus 4 for trashed: filtering reads no row of links.
CREATE TABLE link_places (
    place   INTEGER PRIMARY KEY,
    link_id INTEGER NOT NULL UNIQUE,
    state   INTEGER NOT NULL
) STRICT;

-- The links whose entries are out of date. The writer empties it before each commit.
CREATE TABLE stale_links (link_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO stale_links SELECT id FROM links;

-- +goose StatementBegin
CREATE TRIGGER search_link_added AFTER INSERT ON links WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_link_changed
AFTER UPDATE OF user_id, saved_at, url, title, page_title, site, excerpt, description, tags, notes ON links
WHEN (new.user_id, new.saved_at, new.url, new.title, new.page_title, new.site, new.excerpt, new.description, new.tags, new.notes)
  <> (old.user_id, old.saved_at, old.url, old.title, old.page_title, old.site, old.excerpt, old.description, old.tags, old.notes)
BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_link_marked AFTER UPDATE OF read, starred, trash_mark ON links BEGIN
    UPDATE link_places SET state = new.read + 2 * new.starred + 4 * (new.trash_mark IS NOT NULL) WHERE link_id = new.id;
END;

CREATE TRIGGER search_link_removed AFTER DELETE ON links BEGIN
    INSERT INTO stale_links VALUES (old.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_article_added AFTER INSERT ON articles WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_article_changed AFTER UPDATE OF text ON articles WHEN new.text <> old.text BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_article_removed AFTER DELETE ON articles BEGIN
    INSERT INTO stale_links VALUES (old.link_id) ON CONFLICT DO NOTHING;
END;
-- +goose StatementEnd
