-- +goose Up
-- records_done is written with each batch, so a job resumes exactly where it stopped. runner is
-- whoever holds the job, until lease_until. spool names the file while the job needs it.
CREATE TABLE imports (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    file_name    TEXT    NOT NULL,
    spool        TEXT    NOT NULL,
    state        TEXT    NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'undoing', 'undone')),
    failure      TEXT    NOT NULL DEFAULT '',
    runner       TEXT    NOT NULL DEFAULT '',
    lease_until  INTEGER NOT NULL DEFAULT 0,
    records_done INTEGER NOT NULL DEFAULT 0,
    total        INTEGER NOT NULL,
    added        INTEGER NOT NULL DEFAULT 0,
    present      INTEGER NOT NULL DEFAULT 0,
    skipped      INTEGER NOT NULL DEFAULT 0,
    note_count   INTEGER NOT NULL DEFAULT 0,
    trashed      INTEGER NOT NULL DEFAULT 0,
    created_at   INTEGER NOT NULL,
    finished_at  INTEGER
) STRICT;
CREATE INDEX imports_by_user  ON imports (user_id);
CREATE INDEX imports_finished ON imports (finished_at);

-- Which import added each link. undo_mark is the trash mark that undoing gave it: while the link
-- still has that mark, importing it again brings it back.
CREATE TABLE import_links (
    link_id   INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    undo_mark INTEGER
) STRICT;
CREATE INDEX import_links_by_import ON import_links (import_id, undo_mark);

CREATE TABLE import_notes (
    id        INTEGER PRIMARY KEY,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    line      INTEGER NOT NULL,
    kind      TEXT    NOT NULL,
    label     TEXT    NOT NULL,
    reason    TEXT    NOT NULL
) STRICT;
CREATE INDEX import_notes_by_import ON import_notes (import_id);

-- An import writes a segment of the index with each batch. Merging them by eights, not by fours,
-- rewrites each posting less often.
INSERT INTO link_search (link_search, rank) VALUES ('automerge', 8);
