-- +goose Up
-- A highlight is anchored by its words and those around them, not by offsets, so it outlasts a new
-- fetch. One with a deleted_at is kept only for Undo. The texts come last: lists skip them.
CREATE TABLE highlights (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    link_id     INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    version     INTEGER NOT NULL DEFAULT 1,
    created_at  INTEGER NOT NULL,
    modified_at INTEGER NOT NULL,
    deleted_at  INTEGER,
    text_before TEXT    NOT NULL DEFAULT '',
    text_after  TEXT    NOT NULL DEFAULT '',
    text        TEXT    NOT NULL,
    note        TEXT    NOT NULL DEFAULT ''
) STRICT;
CREATE INDEX highlights_by_link ON highlights (link_id, deleted_at);
CREATE INDEX highlights_by_user ON highlights (user_id, deleted_at, created_at);
CREATE INDEX highlights_expiry  ON highlights (deleted_at) WHERE deleted_at IS NOT NULL;

-- A row is removed only with its link or after it was deleted, so that needs no trigger.
-- +goose StatementBegin
CREATE TRIGGER search_highlight_added AFTER INSERT ON highlights WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER search_highlight_changed AFTER UPDATE OF text, note, deleted_at ON highlights BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;
-- +goose StatementEnd
