-- +goose Up
-- Work that was too much for one transaction. A row is written with the first step and deleted with
-- the last. An account has one job at most; those without a user_id are the server's own.
CREATE TABLE jobs (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id  INTEGER UNIQUE REFERENCES users ON DELETE CASCADE,
    kind     TEXT    NOT NULL,
    subject  INTEGER NOT NULL DEFAULT 0,
    terms    TEXT    NOT NULL DEFAULT '{}',
    position INTEGER NOT NULL DEFAULT 0,
    done     INTEGER NOT NULL DEFAULT 0,
    total    INTEGER NOT NULL DEFAULT 0,
    changed  INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE UNIQUE INDEX jobs_of_server ON jobs (kind, subject) WHERE user_id IS NULL;

-- The records that a job was given, as a JSON array. Apart, so that a step does not write them again.
CREATE TABLE job_records (
    job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    ids    TEXT NOT NULL
) STRICT;

-- A bulk change is now made and undone a part at a time. A link is in one part, whatever its targets.
CREATE TABLE bulk_parts (
    change_id INTEGER NOT NULL REFERENCES bulk_changes ON DELETE CASCADE,
    part      INTEGER NOT NULL,
    target    INTEGER NOT NULL,
    link_ids  TEXT    NOT NULL,
    PRIMARY KEY (change_id, part, target)
) STRICT;
INSERT INTO bulk_parts
SELECT change_id, value / 100, target, json_group_array(value) FROM bulk_steps, json_each(link_ids) GROUP BY 1, 2, 3;
DROP TABLE bulk_steps;
ALTER TABLE bulk_parts RENAME TO bulk_steps;

-- Ends in the id, so it tells how far a library reaches: "everything in this list" stops there.
CREATE INDEX links_by_arrival ON links (user_id);
