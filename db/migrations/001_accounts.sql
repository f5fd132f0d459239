-- +goose Up
-- Times are Unix milliseconds. AUTOINCREMENT keeps ids from being reused.
CREATE TABLE users (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    email         TEXT    NOT NULL UNIQUE,
    password_hash TEXT    NOT NULL,
    admin         INTEGER NOT NULL,
    created_at    INTEGER NOT NULL,
    disabled      INTEGER NOT NULL DEFAULT 0,
    retired       INTEGER NOT NULL DEFAULT 0, -- deleted, with data still to be erased
    -- Preferences. An empty one means the default.
    language      TEXT    NOT NULL DEFAULT '',
    time_zone     TEXT    NOT NULL DEFAULT '',
    theme         TEXT    NOT NULL DEFAULT '',
    reader_font   TEXT    NOT NULL DEFAULT '',
    reader_size   TEXT    NOT NULL DEFAULT '',
    shortcuts_off INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The key that signs form tokens.
CREATE TABLE secrets (
    name  TEXT PRIMARY KEY,
    value BLOB NOT NULL
) STRICT, WITHOUT ROWID;

-- The web framework's opaque storage, keyed by a hash of the cookie.
CREATE TABLE sessions (
    key        BLOB PRIMARY KEY,
    data       BLOB NOT NULL,
    expires_at INTEGER
) STRICT, WITHOUT ROWID;

CREATE TABLE logins (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    session_key  BLOB    NOT NULL UNIQUE,
    device       TEXT    NOT NULL,
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER NOT NULL
) STRICT;
CREATE INDEX logins_by_user ON logins (user_id);

-- +goose StatementBegin
CREATE TRIGGER logins_end_session AFTER DELETE ON logins BEGIN
    DELETE FROM sessions WHERE key = old.session_key;
END;
-- +goose StatementEnd

-- Browsers that have signed in to an account; their failures are counted apart.
CREATE TABLE known_browsers (
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    browser      BLOB    NOT NULL,
    last_used_at INTEGER NOT NULL,
    PRIMARY KEY (user_id, browser)
) STRICT, WITHOUT ROWID;

-- What was typed into the form that posts to `action`, to be shown again on `page`.
CREATE TABLE drafts (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id  INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    page     TEXT    NOT NULL,
    action   TEXT    NOT NULL,
    saved_at INTEGER NOT NULL,
    fields   TEXT    NOT NULL
) STRICT;
CREATE INDEX drafts_by_page ON drafts (user_id, page);
