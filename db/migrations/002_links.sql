-- +goose Up
-- title and description are the user's; page_title and excerpt are the page's, so a fetch never
-- overwrites an edit. notes comes last: a list can then read a row without its overflow pages.
CREATE TABLE links (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    read        INTEGER NOT NULL DEFAULT 0,
    starred     INTEGER NOT NULL DEFAULT 0,
    to_read     INTEGER NOT NULL DEFAULT 0, -- this and the next are linkding's unread and shared flags
    to_share    INTEGER NOT NULL DEFAULT 0,
    version     INTEGER NOT NULL DEFAULT 1,
    saved_at    INTEGER NOT NULL,
    modified_at INTEGER NOT NULL,
    trashed_at  INTEGER,
    trash_mark  INTEGER,
    fetched_at  INTEGER,
    fetch_state TEXT    NOT NULL DEFAULT 'pending',
    fetch_error TEXT    NOT NULL DEFAULT '',
    minutes     INTEGER NOT NULL DEFAULT 0,
    url         TEXT    NOT NULL,
    url_key     TEXT    NOT NULL,
    title       TEXT    NOT NULL DEFAULT '',
    page_title  TEXT    NOT NULL DEFAULT '',
    site        TEXT    NOT NULL DEFAULT '',
    language    TEXT    NOT NULL DEFAULT '',
    media_type  TEXT    NOT NULL DEFAULT '',
    image_url   TEXT    NOT NULL DEFAULT '',
    excerpt     TEXT    NOT NULL DEFAULT '',
    description TEXT    NOT NULL DEFAULT '',
    tags        TEXT    NOT NULL DEFAULT '', -- a copy of link_tags, a name per line, for lists and search
    notes       TEXT    NOT NULL DEFAULT '',
    UNIQUE (user_id, url_key),
    -- With IN, SQLite would build a table of the three for each row.
    CHECK (fetch_state = 'pending' OR fetch_state = 'fetched' OR fetch_state = 'failed'),
    CHECK ((trashed_at IS NULL) = (trash_mark IS NULL))
) STRICT;

-- One index per view. Each ends in the id without naming it, as every SQLite index does.
CREATE INDEX links_all     ON links (user_id, saved_at)   WHERE trash_mark IS NULL;
CREATE INDEX links_unread  ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND read = 0;
CREATE INDEX links_archive ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND read = 1;
CREATE INDEX links_starred ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND starred = 1;
CREATE INDEX links_trash   ON links (user_id, trash_mark) WHERE trash_mark IS NOT NULL;
CREATE INDEX links_expiry  ON links (trashed_at)          WHERE trashed_at IS NOT NULL;

-- Has a row while an import adds a batch, and never at a commit. The triggers that count and index
-- new links then stand aside, and the import does their work once for the batch.
CREATE TABLE adding_in_bulk (active INTEGER PRIMARY KEY) STRICT;

-- Each move to the trash takes the user's next mark. The counter outlives the links, so a mark
-- is never given twice.
CREATE TABLE trash_marks (
    user_id   INTEGER PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
    last_mark INTEGER NOT NULL
) STRICT;

CREATE TABLE articles (
    link_id INTEGER PRIMARY KEY REFERENCES links (id) ON DELETE CASCADE,
    html    TEXT NOT NULL,
    text    TEXT NOT NULL
) STRICT;

-- A job stays until its result is stored, so a crash loses none. due_at is NULL while the link
-- is in the trash.
CREATE TABLE fetch_jobs (
    link_id  INTEGER PRIMARY KEY REFERENCES links (id) ON DELETE CASCADE,
    host     TEXT    NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER,
    attempts INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX fetch_jobs_queue ON fetch_jobs (host, priority, due_at) WHERE due_at IS NOT NULL;

-- When each host's first job is due, kept by the triggers below. Passing over a busy host then
-- costs one row, however many jobs wait for it.
CREATE TABLE fetch_queues (
    host     TEXT    NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER NOT NULL,
    PRIMARY KEY (host, priority)
) STRICT, WITHOUT ROWID;

CREATE INDEX fetch_queues_due ON fetch_queues (priority, due_at);

-- +goose StatementBegin
CREATE TRIGGER fetch_job_added AFTER INSERT ON fetch_jobs WHEN new.due_at IS NOT NULL
AND NOT EXISTS (SELECT 1 FROM fetch_queues WHERE host = new.host AND priority = new.priority AND due_at <= new.due_at)
BEGIN
    DELETE FROM fetch_queues WHERE host = new.host AND priority = new.priority;
    INSERT INTO fetch_queues VALUES (new.host, new.priority, new.due_at);
END;

CREATE TRIGGER fetch_job_removed AFTER DELETE ON fetch_jobs BEGIN
    DELETE FROM fetch_queues WHERE host = old.host AND priority = old.priority;
    INSERT INTO fetch_queues SELECT host, priority, due_at FROM fetch_jobs
    WHERE host = old.host AND priority = old.priority AND due_at IS NOT NULL ORDER BY due_at LIMIT 1;
END;

CREATE TRIGGER fetch_job_moved AFTER UPDATE ON fetch_jobs BEGIN
    DELETE FROM fetch_queues WHERE host = old.host AND priority = old.priority;
    INSERT INTO fetch_queues SELECT host, priority, due_at FROM fetch_jobs
    WHERE host = old.host AND priority = old.priority AND due_at IS NOT NULL ORDER BY due_at LIMIT 1;
    INSERT INTO fetch_queues SELECT new.host, new.priority, new.due_at WHERE new.due_at IS NOT NULL
    ON CONFLICT DO UPDATE SET due_at = excluded.due_at WHERE excluded.due_at < due_at;
END;
-- +goose StatementEnd
