-- +goose Up
-- A row is one user's subscription. Rows with the same url are polled with one request, and share
-- nothing else: no id, title or entry tells one follower of another.
CREATE TABLE feeds (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    url           TEXT    NOT NULL,
    url_key       TEXT    NOT NULL,
    title         TEXT    NOT NULL DEFAULT '', -- the user's; own_title is the feed's
    folder        TEXT    NOT NULL DEFAULT '',
    hidden_words  TEXT    NOT NULL DEFAULT '', -- one per line
    filtering     INTEGER NOT NULL DEFAULT 0,  -- hidden_words are yet to be applied to the entries
    version       INTEGER NOT NULL DEFAULT 1,
    created_at    INTEGER NOT NULL,
    left_at       INTEGER, -- unsubscribed, and kept a while for Undo
    unread_count  INTEGER NOT NULL DEFAULT 0,
    own_title     TEXT    NOT NULL DEFAULT '',
    site_url      TEXT    NOT NULL DEFAULT '',
    language      TEXT    NOT NULL DEFAULT '',
    host          TEXT    NOT NULL,
    etag          TEXT    NOT NULL DEFAULT '',
    last_modified TEXT    NOT NULL DEFAULT '',
    succeeded_at  INTEGER,
    due_at        INTEGER, -- NULL once the site has said that the feed is gone
    failures      INTEGER NOT NULL DEFAULT 0,
    problem       TEXT    NOT NULL DEFAULT '',
    UNIQUE (user_id, url_key)
) STRICT;
CREATE INDEX feeds_by_url ON feeds (url);
CREATE INDEX feeds_due    ON feeds (due_at)  WHERE left_at IS NULL AND due_at IS NOT NULL;
CREATE INDEX feeds_left   ON feeds (left_at) WHERE left_at IS NOT NULL;
CREATE INDEX feeds_filtering ON feeds (user_id) WHERE filtering;

-- hidden is a sum: 1 for a hidden word, 2 while the feed is unsubscribed, and 4 for an article
-- that another of the user's feeds brought first, which only the entry's own feed lists.
CREATE TABLE entries (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    feed_id        INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    read           INTEGER NOT NULL DEFAULT 0,
    hidden         INTEGER NOT NULL DEFAULT 0,
    published_at   INTEGER NOT NULL,
    arrived_at     INTEGER NOT NULL,
    spared_at      INTEGER NOT NULL DEFAULT 0, -- when pruning last found it old but unread
    minutes        INTEGER NOT NULL DEFAULT 0,
    guid           TEXT    NOT NULL,
    url            TEXT    NOT NULL,
    url_key        TEXT    NOT NULL,
    title          TEXT    NOT NULL,
    author         TEXT    NOT NULL DEFAULT '',
    excerpt        TEXT    NOT NULL DEFAULT '',
    enclosure_url  TEXT    NOT NULL DEFAULT '',
    enclosure_type TEXT    NOT NULL DEFAULT ''
) STRICT;
CREATE INDEX entries_all         ON entries (user_id, published_at) WHERE hidden = 0;
CREATE INDEX entries_unread      ON entries (user_id, published_at) WHERE hidden = 0 AND read = 0;
CREATE INDEX entries_by_feed     ON entries (feed_id, published_at);
CREATE INDEX entries_feed_unread ON entries (feed_id, published_at) WHERE read = 0;
CREATE INDEX entries_by_url      ON entries (user_id, url_key);

CREATE TABLE entry_contents (
    entry_id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    html     TEXT NOT NULL,
    text     TEXT NOT NULL
) STRICT;

-- What a feed has listed, as hashes. A row outlives its entry, so that a pruned one does not return.
CREATE TABLE seen_items (
    entry_id INTEGER PRIMARY KEY,
    feed_id  INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    guid     INTEGER NOT NULL,
    link     INTEGER NOT NULL,
    title    INTEGER NOT NULL,
    date     INTEGER NOT NULL,
    digest   INTEGER NOT NULL
) STRICT;
CREATE INDEX seen_by_guid ON seen_items (feed_id, guid);
CREATE INDEX seen_by_link ON seen_items (feed_id, link);

-- unread_count is what the feed's own list shows.
-- +goose StatementBegin
CREATE TRIGGER entry_added AFTER INSERT ON entries WHEN new.read = 0 AND new.hidden & 1 = 0 BEGIN
    UPDATE feeds SET unread_count = unread_count + 1 WHERE id = new.feed_id;
END;

CREATE TRIGGER entry_marked AFTER UPDATE OF read, hidden ON entries BEGIN
    UPDATE feeds SET unread_count = unread_count
        + (new.read = 0 AND new.hidden & 1 = 0) - (old.read = 0 AND old.hidden & 1 = 0) WHERE id = new.feed_id;
END;

CREATE TRIGGER entry_removed AFTER DELETE ON entries WHEN old.read = 0 AND old.hidden & 1 = 0 BEGIN
    UPDATE feeds SET unread_count = unread_count - 1 WHERE id = old.feed_id;
END;
-- +goose StatementEnd
