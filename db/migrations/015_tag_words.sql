-- +goose Up
-- The words of each tag's name, cut in Go as those of link_search are. A search finds tags here and
-- their links in link_tags, so no entry of link_search changes with a tag.
CREATE TABLE tag_words (
    user_id INTEGER NOT NULL,
    word    TEXT    NOT NULL,
    tag_id  INTEGER NOT NULL,
    PRIMARY KEY (user_id, word, tag_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX tag_words_by_tag ON tag_words (tag_id);

-- The tags that lack their words. The writer empties it before each commit.
CREATE TABLE stale_tags (tag_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO stale_tags SELECT id FROM tags;

-- The links whose entries in link_search still hold the words of their tags. Such an entry finds
-- nothing wrong until those tags change, so it can wait for its turn in the background.
CREATE TABLE links_indexed_with_tags (link_id INTEGER PRIMARY KEY) STRICT;
INSERT INTO links_indexed_with_tags SELECT DISTINCT link_id FROM link_tags;
INSERT INTO jobs (kind) SELECT 'shed_indexed_tags' WHERE EXISTS (SELECT 1 FROM links_indexed_with_tags);

DROP TRIGGER search_link_changed;

-- +goose StatementBegin
CREATE TRIGGER search_link_changed
AFTER UPDATE OF user_id, saved_at, url, title, page_title, site, excerpt, description, notes ON links
WHEN (new.user_id, new.saved_at, new.url, new.title, new.page_title, new.site, new.excerpt, new.description, new.notes)
  <> (old.user_id, old.saved_at, old.url, old.title, old.page_title, old.site, old.excerpt, old.description, old.notes)
BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;

-- A tag that is added at the end leaves the entry's words true. A job of over 1,000 links would take
-- minutes with this, so it leaves them to their turn: until then, the old words still find them.
CREATE TRIGGER search_link_lost_indexed_tag AFTER UPDATE OF tags ON links
WHEN EXISTS (SELECT 1 FROM links_indexed_with_tags WHERE link_id = new.id) AND instr(new.tags || char(10), old.tags || char(10)) <> 1
AND NOT EXISTS (SELECT 1 FROM jobs WHERE user_id = new.user_id AND total > 1000)
BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_link_sheds_tags AFTER INSERT ON stale_links
WHEN EXISTS (SELECT 1 FROM links_indexed_with_tags WHERE link_id = new.link_id) BEGIN
    DELETE FROM links_indexed_with_tags WHERE link_id = new.link_id;
END;

CREATE TRIGGER search_tag_added AFTER INSERT ON tags BEGIN
    INSERT INTO stale_tags VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_tag_renamed AFTER UPDATE OF name ON tags BEGIN
    DELETE FROM tag_words WHERE tag_id = new.id;
    INSERT INTO stale_tags VALUES (new.id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_tag_removed AFTER DELETE ON tags BEGIN
    DELETE FROM tag_words WHERE tag_id = old.id;
END;
-- +goose StatementEnd
