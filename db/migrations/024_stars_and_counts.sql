-- +goose Up
ALTER TABLE entries ADD COLUMN starred INTEGER NOT NULL DEFAULT 0;
CREATE INDEX entries_starred ON entries (user_id, published_at) WHERE starred = 1;
