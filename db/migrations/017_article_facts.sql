-- +goose Up
-- What a page says of itself. direction is 'ltr', 'rtl' or unknown, and remarks has a stored error on
-- each line, for what was guessed or left out.
ALTER TABLE links ADD COLUMN direction    TEXT NOT NULL DEFAULT '';
ALTER TABLE links ADD COLUMN author       TEXT NOT NULL DEFAULT '';
ALTER TABLE links ADD COLUMN published_at INTEGER;
ALTER TABLE links ADD COLUMN remarks      TEXT NOT NULL DEFAULT '';
