-- +goose Up
-- An entry outlasts its star by a while, so that taking one off can be undone.
ALTER TABLE entries ADD COLUMN unstarred_at INTEGER;

-- request is the digest of the search that a sweep was made in, and empty if there was none.
ALTER TABLE sweeps ADD COLUMN request TEXT NOT NULL DEFAULT '';

ALTER TABLE feeds ADD COLUMN full_text INTEGER NOT NULL DEFAULT 0;

-- full_texts counts the fetches of an entry's page from the first that gave it its content; while it is
-- zero, the content is the feed's. full_text_remarks is like remarks, and says how fetching the page stands.
ALTER TABLE entries ADD COLUMN full_texts        INTEGER NOT NULL DEFAULT 0;
ALTER TABLE entries ADD COLUMN full_text_remarks TEXT    NOT NULL DEFAULT '';

-- The entries whose pages are still to be fetched. attempts counts the failures so far.
CREATE TABLE full_text_jobs (
    entry_id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    host     TEXT    NOT NULL,
    due_at   INTEGER NOT NULL,
    attempts INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE INDEX full_text_jobs_by_user ON full_text_jobs (user_id, due_at, entry_id DESC, host);
