-- +goose Up
-- A link that lets one person register. user_id is the admin who made it. A row outlives its link
-- for a while, so that the link can say why it no longer works.
CREATE TABLE invitations (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    -- Who it is for. Emptied once it is used or revoked.
    name        TEXT    NOT NULL,
    secret_hash BLOB    NOT NULL UNIQUE,
    state       TEXT    NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'used', 'revoked')),
    expires_at  INTEGER NOT NULL
) STRICT;
CREATE INDEX invitations_by_user ON invitations (user_id);
CREATE INDEX invitations_by_expiry ON invitations (expires_at);
