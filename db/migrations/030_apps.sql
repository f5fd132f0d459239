-- +goose Up
-- last_error is the code of the token's latest refusal.
ALTER TABLE tokens ADD COLUMN last_error    TEXT NOT NULL DEFAULT '';
ALTER TABLE tokens ADD COLUMN last_error_at INTEGER;

ALTER TABLE users ADD COLUMN save_app_stars INTEGER NOT NULL DEFAULT 0;
