-- +goose Up
-- The icon that a link's page names.
ALTER TABLE links ADD COLUMN icon_url TEXT NOT NULL DEFAULT '';

-- An image or a file, once per account. hash is of the bytes as they came, before any scaling. uses
-- counts its rows in link_media: at 0 it is no longer served or counted, and waits to be swept.
CREATE TABLE media (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    token          TEXT    NOT NULL UNIQUE,
    hash           BLOB    NOT NULL,
    type           TEXT    NOT NULL,
    width          INTEGER NOT NULL,
    height         INTEGER NOT NULL,
    size           INTEGER NOT NULL,
    thumbnail_size INTEGER NOT NULL,
    uses           INTEGER NOT NULL DEFAULT 0,
    UNIQUE (user_id, hash)
) STRICT;

CREATE INDEX media_unused ON media (uses) WHERE uses = 0;

-- The bytes are in parts, so that sending a file holds neither all of it nor a reader.
CREATE TABLE media_parts (
    media_id INTEGER NOT NULL REFERENCES media (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    content  BLOB    NOT NULL,
    PRIMARY KEY (media_id, position)
) STRICT;

CREATE TABLE media_thumbnails (
    media_id INTEGER PRIMARY KEY REFERENCES media (id) ON DELETE CASCADE,
    type     TEXT NOT NULL,
    content  BLOB NOT NULL
) STRICT;

-- What a link wants from the web, in order. roles is a sum of the MediaRole values. A row with neither
-- media nor failure is still to be fetched. So is one that is renewing, whose copy stays if that fails.
CREATE TABLE link_media (
    link_id  INTEGER NOT NULL REFERENCES links (id) ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    position INTEGER NOT NULL,
    roles    INTEGER NOT NULL,
    media_id INTEGER REFERENCES media (id) ON DELETE CASCADE,
    renewing INTEGER NOT NULL DEFAULT 0,
    failure  TEXT    NOT NULL DEFAULT '',
    address  TEXT    NOT NULL,
    UNIQUE (link_id, address)
) STRICT;

CREATE INDEX link_media_uses     ON link_media (media_id);
CREATE INDEX link_media_pending  ON link_media (link_id, position) WHERE media_id IS NULL AND failure = '' OR renewing;
CREATE INDEX link_media_icons    ON link_media (user_id, address)  WHERE media_id IS NOT NULL AND roles = 4;
CREATE INDEX link_media_emblems  ON link_media (link_id)           WHERE media_id IS NOT NULL AND roles > 1;

-- The bytes that each account's links use.
CREATE TABLE media_usage (
    user_id INTEGER PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
    size    INTEGER NOT NULL
) STRICT;

-- A job stays until every address has been tried. Asking again gives it a new id, so that work on an
-- earlier text cannot end it. due_at is NULL while the link is in the trash.
CREATE TABLE media_jobs (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    link_id  INTEGER NOT NULL UNIQUE REFERENCES links (id) ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER,
    attempts INTEGER NOT NULL DEFAULT 0,
    planned  INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX media_jobs_queue ON media_jobs (user_id, priority, due_at, attempts) WHERE due_at IS NOT NULL;

-- +goose StatementBegin
CREATE TRIGGER link_media_added AFTER INSERT ON link_media WHEN new.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
END;

CREATE TRIGGER link_media_changed AFTER UPDATE OF media_id ON link_media BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;

CREATE TRIGGER link_media_removed AFTER DELETE ON link_media WHEN old.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;

CREATE TRIGGER media_taken AFTER UPDATE OF uses ON media WHEN old.uses = 0 AND new.uses > 0 BEGIN
    INSERT INTO media_usage (user_id, size) VALUES (new.user_id, new.size + new.thumbnail_size)
    ON CONFLICT DO UPDATE SET size = size + excluded.size;
END;

CREATE TRIGGER media_released AFTER UPDATE OF uses ON media WHEN old.uses > 0 AND new.uses = 0 BEGIN
    UPDATE media_usage SET size = size - new.size - new.thumbnail_size WHERE user_id = new.user_id;
END;

CREATE TRIGGER media_job_follows_trash AFTER UPDATE OF trash_mark ON links BEGIN
    UPDATE media_jobs SET due_at = iif(new.trash_mark IS NULL, new.modified_at, NULL) WHERE link_id = new.id;
END;
-- +goose StatementEnd
