-- +goose Up
-- Of the highlights that an import added, some went to links that were there before. Undoing leaves
-- those links, and so has to know which highlights to take from them.
ALTER TABLE imports ADD COLUMN highlights_added   INTEGER NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN highlights_gained  INTEGER NOT NULL DEFAULT 0;
ALTER TABLE imports ADD COLUMN highlights_removed INTEGER NOT NULL DEFAULT 0;

CREATE TABLE import_highlights (
    highlight_id INTEGER PRIMARY KEY REFERENCES highlights ON DELETE CASCADE,
    import_id    INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE
) STRICT;
CREATE INDEX import_highlights_by_import ON import_highlights (import_id);

-- A Markdown file whose front matter has a url is now one entry.
UPDATE imports SET recount = 1 WHERE state IN ('queued', 'running');
