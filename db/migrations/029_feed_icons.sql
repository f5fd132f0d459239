-- +goose Up
-- A feed's icon, and when to look for it next. named is the address that the feed gives for it, and site
-- the page to look on otherwise. A row counts among the uses of its media, as one of link_media does.
CREATE TABLE feed_icons (
    feed_id  INTEGER PRIMARY KEY REFERENCES feeds ON DELETE CASCADE,
    media_id INTEGER REFERENCES media ON DELETE SET NULL,
    tried_at INTEGER NOT NULL DEFAULT 0,
    due_at   INTEGER NOT NULL,
    named    TEXT    NOT NULL,
    site     TEXT    NOT NULL
) STRICT;

CREATE INDEX feed_icons_uses ON feed_icons (media_id);
CREATE INDEX feed_icons_due  ON feed_icons (due_at);

-- What these feeds name is known once they are next read whole.
INSERT INTO feed_icons (feed_id, due_at, named, site) SELECT id, 0, '', site_url FROM feeds WHERE site_url <> '';

-- +goose StatementBegin
CREATE TRIGGER feed_icon_changed AFTER UPDATE OF media_id ON feed_icons BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;

CREATE TRIGGER feed_icon_removed AFTER DELETE ON feed_icons WHEN old.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;
-- +goose StatementEnd
