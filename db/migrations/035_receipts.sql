-- +goose Up
-- The changes that were made for a device which may send them again, days later. name is a hash, number
-- counts up for each account, and version is the record's after an edit, or 0.
CREATE TABLE receipts (
    user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    number  INTEGER NOT NULL,
    name    BLOB    NOT NULL,
    version INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (user_id, number),
    UNIQUE (user_id, name)
) STRICT, WITHOUT ROWID;
