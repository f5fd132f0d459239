-- +goose Up
-- A change to many links, kept for a while so that it can be undone. request is a digest of what
-- was asked, by which a form that is sent twice finds its first result.
CREATE TABLE bulk_changes (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    kind       TEXT    NOT NULL,
    request    TEXT    NOT NULL,
    link_count INTEGER NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE INDEX bulk_changes_request ON bulk_changes (user_id, request);
CREATE INDEX bulk_changes_expiry  ON bulk_changes (created_at);

-- The links that really changed, as a JSON array. target is the tag, the collection or the trash
-- mark that they were given. Undoing a change removes its steps.
CREATE TABLE bulk_steps (
    change_id INTEGER NOT NULL REFERENCES bulk_changes ON DELETE CASCADE,
    target    INTEGER NOT NULL,
    link_ids  TEXT    NOT NULL,
    PRIMARY KEY (change_id, target)
) STRICT;
