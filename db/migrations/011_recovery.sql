-- +goose Up
-- Reset links, by a hash of their token. Used and expired ones stay a while, to be told apart.
CREATE TABLE reset_links (
    token_hash BLOB    PRIMARY KEY,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    expires_at INTEGER NOT NULL,
    used       INTEGER NOT NULL DEFAULT 0
) STRICT, WITHOUT ROWID;
CREATE INDEX reset_links_by_user ON reset_links (user_id);

-- Mail that is still to be sent. It holds no token: one is made for each attempt.
-- A request for an address without an account has no user, so that every request costs one write.
CREATE TABLE reset_mails (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER UNIQUE REFERENCES users ON DELETE CASCADE,
    language     TEXT    NOT NULL,
    requested_at INTEGER NOT NULL,
    due_at       INTEGER NOT NULL,
    failures     INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX reset_mails_by_due ON reset_mails (due_at);

-- +goose StatementBegin
CREATE TRIGGER users_end_resets AFTER UPDATE OF password_hash, email, disabled ON users
WHEN new.password_hash <> old.password_hash OR new.email <> old.email OR new.disabled > old.disabled BEGIN
    DELETE FROM reset_links WHERE user_id = new.id AND NOT used;
    DELETE FROM reset_mails WHERE user_id = new.id;
END;
-- +goose StatementEnd
