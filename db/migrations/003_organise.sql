-- +goose Up
-- name_key is the name without regard to case. link_count leaves out the trash.
CREATE TABLE tags (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    name_key   TEXT    NOT NULL,
    link_count INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    UNIQUE (user_id, name_key)
) STRICT;
CREATE INDEX tags_popular ON tags (user_id, link_count DESC, name_key);

CREATE TABLE collections (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name        TEXT    NOT NULL,
    name_key    TEXT    NOT NULL,
    link_count  INTEGER NOT NULL DEFAULT 0,
    version     INTEGER NOT NULL DEFAULT 1,
    created_at  INTEGER NOT NULL,
    share_token TEXT UNIQUE,
    description TEXT    NOT NULL DEFAULT '',
    UNIQUE (user_id, name_key)
) STRICT;
CREATE INDEX collections_by_user ON collections (user_id);

-- listed_at copies the link's saved_at, and is NULL while the link is in the trash: a tag or a
-- collection then pages by key, as the other lists do.
CREATE TABLE link_tags (
    link_id   INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    tag_id    INTEGER NOT NULL REFERENCES tags ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    listed_at INTEGER,
    PRIMARY KEY (link_id, tag_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX link_tags_listed ON link_tags (tag_id, listed_at, link_id);

-- A collection that holds links cannot be deleted.
CREATE TABLE link_collections (
    link_id       INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    collection_id INTEGER NOT NULL REFERENCES collections,
    listed_at     INTEGER,
    PRIMARY KEY (link_id, collection_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX link_collections_listed ON link_collections (collection_id, listed_at, link_id);

-- An UPDATE that finds no row costs several times as much as asking first.
-- +goose StatementBegin
CREATE TRIGGER link_relisted_in_tags AFTER UPDATE OF saved_at, trash_mark ON links
WHEN EXISTS (SELECT 1 FROM link_tags WHERE link_id = new.id) BEGIN
    UPDATE link_tags SET listed_at = iif(new.trash_mark IS NULL, new.saved_at, NULL) WHERE link_id = new.id;
END;
CREATE TRIGGER link_relisted_in_collections AFTER UPDATE OF saved_at, trash_mark ON links
WHEN EXISTS (SELECT 1 FROM link_collections WHERE link_id = new.id) BEGIN
    UPDATE link_collections SET listed_at = iif(new.trash_mark IS NULL, new.saved_at, NULL) WHERE link_id = new.id;
END;

CREATE TRIGGER link_tag_added AFTER INSERT ON link_tags
WHEN new.listed_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    UPDATE tags SET link_count = link_count + 1 WHERE id = new.tag_id;
END;

CREATE TRIGGER link_tag_relisted AFTER UPDATE OF listed_at ON link_tags BEGIN
    UPDATE tags SET link_count = link_count + (new.listed_at IS NOT NULL) - (old.listed_at IS NOT NULL) WHERE id = new.tag_id;
END;

-- A tag goes with its last link.
CREATE TRIGGER link_tag_removed AFTER DELETE ON link_tags BEGIN
    UPDATE tags SET link_count = link_count - 1 WHERE id = old.tag_id AND old.listed_at IS NOT NULL;
    DELETE FROM tags WHERE id = old.tag_id AND NOT EXISTS (SELECT 1 FROM link_tags WHERE tag_id = old.tag_id);
END;

CREATE TRIGGER link_collection_added AFTER INSERT ON link_collections
WHEN new.listed_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    UPDATE collections SET link_count = link_count + 1 WHERE id = new.collection_id;
END;

CREATE TRIGGER link_collection_relisted AFTER UPDATE OF listed_at ON link_collections BEGIN
    UPDATE collections SET link_count = link_count + (new.listed_at IS NOT NULL) - (old.listed_at IS NOT NULL)
    WHERE id = new.collection_id;
END;

CREATE TRIGGER link_collection_removed AFTER DELETE ON link_collections WHEN old.listed_at IS NOT NULL BEGIN
    UPDATE collections SET link_count = link_count - 1 WHERE id = old.collection_id;
END;
-- +goose StatementEnd
