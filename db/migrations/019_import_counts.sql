-- +goose Up
-- Of an import's skipped entries, feeds_skipped were feeds. The reports so far say which.
ALTER TABLE imports ADD COLUMN feeds_skipped INTEGER NOT NULL DEFAULT 0;
UPDATE imports SET feeds_skipped = (
    SELECT count(*) FROM import_notes WHERE import_id = imports.id AND kind = 'skipped'
    AND (instr(reason, '"IMPORT_BAD_FEED_ADDRESS"') OR instr(reason, '"IMPORT_TOO_MANY_FEEDS"'))
) WHERE feeds_seen > feeds_added;

-- recount says that the file's entries were counted by readers that have changed since, so that
-- records_done may no longer be a place in it.
ALTER TABLE imports ADD COLUMN recount INTEGER NOT NULL DEFAULT 0;
UPDATE imports SET recount = 1 WHERE state IN ('queued', 'running');
