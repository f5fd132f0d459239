-- +goose Up
-- An account with no password has an empty password_hash.
-- factor_version goes up with each set of recovery codes, and so with each enrolment.
ALTER TABLE users ADD COLUMN factor_version INTEGER NOT NULL DEFAULT 0;
-- When the provider last asked this login to sign in afresh.
ALTER TABLE logins ADD COLUMN confirmed_at INTEGER;
CREATE INDEX known_browsers_by_browser ON known_browsers (browser);

-- Who an account is at an OpenID Connect provider. email is only a label.
CREATE TABLE identities (
    user_id INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    issuer  TEXT NOT NULL,
    subject TEXT NOT NULL,
    email   TEXT NOT NULL,
    UNIQUE (issuer, subject)
) STRICT;

-- A browser's way to the provider and back. state and browser are hashes. One that does not sign in
-- has the login that it is for.
CREATE TABLE trips (
    state         BLOB PRIMARY KEY,
    browser       BLOB    NOT NULL,
    purpose       TEXT    NOT NULL,
    login_id      INTEGER REFERENCES logins ON DELETE CASCADE,
    invitation_id INTEGER REFERENCES invitations ON DELETE SET NULL,
    next          TEXT    NOT NULL,
    started_at    INTEGER NOT NULL,
    used          INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX trips_by_age        ON trips (started_at);
CREATE INDEX trips_by_browser    ON trips (browser, started_at) WHERE invitation_id IS NOT NULL;
CREATE INDEX trips_by_login      ON trips (login_id)            WHERE login_id IS NOT NULL;
CREATE INDEX trips_by_invitation ON trips (invitation_id)       WHERE invitation_id IS NOT NULL;

CREATE TABLE second_factors (
    user_id INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    key     TEXT NOT NULL
) STRICT;

-- The steps of 30 seconds whose codes were accepted lately.
CREATE TABLE used_steps (
    user_id INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    step    INTEGER NOT NULL,
    PRIMARY KEY (user_id, step)
) STRICT, WITHOUT ROWID;

CREATE TABLE recovery_codes (
    user_id   INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    code_hash BLOB    NOT NULL,
    used      INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (user_id, code_hash)
) STRICT, WITHOUT ROWID;

-- Sign-ins that wait for a code, keyed by a hash of their cookie. They are no logins.
CREATE TABLE half_logins (
    key        BLOB PRIMARY KEY,
    user_id    INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX half_logins_by_user ON half_logins (user_id);
