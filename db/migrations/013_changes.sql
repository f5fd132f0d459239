-- +goose Up
-- What can be undone, in the order in which it was done. subject is the id of a link, an entry, a
-- bulk change, a sweep or a feed, as kind says. It is no foreign key: a change whose subject is gone
-- just does not stand any more. press names the "undo the latest" that chose this change.
CREATE TABLE changes (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    kind       TEXT    NOT NULL,
    subject    INTEGER NOT NULL,
    detail     INTEGER NOT NULL DEFAULT 0,
    made_at    INTEGER NOT NULL,
    expires_at INTEGER NOT NULL,
    undone     INTEGER NOT NULL DEFAULT 0,
    press      TEXT
) STRICT;
CREATE INDEX changes_by_user  ON changes (user_id);
CREATE INDEX changes_by_press ON changes (user_id, press) WHERE press IS NOT NULL;
CREATE INDEX changes_expiry   ON changes (expires_at);

-- The Undos that were promised before there was a list of them.
INSERT INTO changes (user_id, kind, subject, made_at, expires_at)
SELECT user_id, 'bulk', id, created_at, created_at + 3600000 FROM bulk_changes
UNION ALL SELECT user_id, 'sweep', id, created_at, created_at + 86400000 FROM sweeps
UNION ALL SELECT user_id, 'feed_left', id, left_at, left_at + 604800000 FROM feeds WHERE left_at IS NOT NULL
ORDER BY 4;
