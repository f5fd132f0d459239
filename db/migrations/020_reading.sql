-- +goose Up
-- progress is how much of the article has been read, from 0 to 1. supplied_at is set while the stored
-- text is one that the user gave, which no fetch replaces unasked.
ALTER TABLE links ADD COLUMN progress    REAL NOT NULL DEFAULT 0;
ALTER TABLE links ADD COLUMN supplied_at INTEGER;
