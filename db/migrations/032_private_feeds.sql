-- +goose Up
-- A private feed shows a saved search, or else a view and a search as typed, in one collection unless that
-- is NULL. Its token is kept as it is, so that its owner can copy the address again.
CREATE TABLE private_feeds (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    search_id     INTEGER REFERENCES saved_searches ON DELETE CASCADE,
    collection_id INTEGER REFERENCES collections ON DELETE CASCADE,
    created_at    INTEGER NOT NULL,
    last_used_at  INTEGER,
    token         TEXT    NOT NULL UNIQUE,
    view          TEXT    NOT NULL,
    query         TEXT    NOT NULL
) STRICT;
CREATE INDEX private_feeds_by_user ON private_feeds (user_id);
CREATE INDEX private_feeds_by_search ON private_feeds (search_id);
CREATE INDEX private_feeds_by_collection ON private_feeds (collection_id);
