-- +goose Up
-- within_id is the collection that is searched, and collection_id the one that links are added to: 0 for
-- none, and -1 once it is deleted, when its name is kept beside it. tags has a name per line. A search
-- that has something to do is a rule for the links with ids above after_link.
CREATE TABLE saved_searches (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id         INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    version         INTEGER NOT NULL DEFAULT 1,
    created_at      INTEGER NOT NULL,
    in_news         INTEGER NOT NULL,
    within_id       INTEGER NOT NULL,
    collection_id   INTEGER NOT NULL,
    star            INTEGER NOT NULL,
    archive         INTEGER NOT NULL,
    after_link      INTEGER NOT NULL,
    gave_up         INTEGER NOT NULL DEFAULT 0,
    name            TEXT    NOT NULL,
    name_key        TEXT    NOT NULL,
    query           TEXT    NOT NULL,
    within_name     TEXT    NOT NULL,
    collection_name TEXT    NOT NULL,
    tags            TEXT    NOT NULL,
    UNIQUE (user_id, name_key)
) STRICT;

-- The links that arrived while their owner had a rule, until the rules have seen their text. A link is
-- 'fetching', then 'due'. One that the rules have seen without a text is 'textless', and one that was in
-- the trash when its turn came is 'trashed'.
CREATE TABLE arrivals (
    link_id INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    user_id INTEGER NOT NULL,
    state   TEXT    NOT NULL
) STRICT;
CREATE INDEX arrivals_by_state ON arrivals (state, user_id);

-- What the user has taken off such a link, which no rule puts back. action is that of a bulk change,
-- and subject a tag's name_key or a collection's id.
CREATE TABLE arrival_vetoes (
    link_id INTEGER NOT NULL REFERENCES arrivals ON DELETE CASCADE,
    action  TEXT    NOT NULL,
    subject TEXT    NOT NULL,
    PRIMARY KEY (link_id, action, subject)
) STRICT, WITHOUT ROWID;

-- What rules added in the step that gave a link this version, as JSON arrays of ids. An edit that was
-- begun just before can then keep it, and is no conflict.
CREATE TABLE rule_additions (
    link_id        INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    version        INTEGER NOT NULL,
    tag_ids        TEXT    NOT NULL,
    collection_ids TEXT    NOT NULL
) STRICT;

-- One bulk change can now do several things. action is empty where it is the change's own kind.
CREATE TABLE bulk_actions (
    change_id INTEGER NOT NULL REFERENCES bulk_changes ON DELETE CASCADE,
    part      INTEGER NOT NULL,
    action    TEXT    NOT NULL DEFAULT '',
    target    INTEGER NOT NULL,
    link_ids  TEXT    NOT NULL,
    PRIMARY KEY (change_id, part, action, target)
) STRICT;
INSERT INTO bulk_actions SELECT change_id, part, '', target, link_ids FROM bulk_steps;
DROP TABLE bulk_steps;
ALTER TABLE bulk_actions RENAME TO bulk_steps;

-- +goose StatementBegin
CREATE TRIGGER saved_search_lost_collection AFTER DELETE ON collections BEGIN
    UPDATE saved_searches SET within_id = -1, within_name = old.name WHERE user_id = old.user_id AND within_id = old.id;
    UPDATE saved_searches SET collection_id = -1, collection_name = old.name WHERE user_id = old.user_id AND collection_id = old.id;
END;

CREATE TRIGGER arrival_fetch_ended AFTER DELETE ON fetch_jobs WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = old.link_id) BEGIN
    UPDATE arrivals SET state = 'due' WHERE link_id = old.link_id AND state = 'fetching';
END;

CREATE TRIGGER arrival_got_text AFTER INSERT ON articles WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = new.link_id) BEGIN
    UPDATE arrivals SET state = 'due' WHERE link_id = new.link_id;
END;

CREATE TRIGGER arrival_restored AFTER UPDATE OF trash_mark ON links
WHEN new.trash_mark IS NULL AND EXISTS (SELECT 1 FROM arrivals WHERE link_id = new.id) BEGIN
    UPDATE arrivals SET state = 'due' WHERE link_id = new.id AND state = 'trashed';
END;

CREATE TRIGGER arrival_unmarked AFTER UPDATE OF read, starred ON links
WHEN (new.read < old.read OR new.starred < old.starred) AND EXISTS (SELECT 1 FROM arrivals WHERE link_id = new.id) BEGIN
    INSERT INTO arrival_vetoes SELECT new.id, 'read', '' WHERE new.read < old.read ON CONFLICT DO NOTHING;
    INSERT INTO arrival_vetoes SELECT new.id, 'star', '' WHERE new.starred < old.starred ON CONFLICT DO NOTHING;
END;

-- Before, because a tag goes with its last link.
CREATE TRIGGER arrival_untagged BEFORE DELETE ON link_tags WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = old.link_id) BEGIN
    INSERT INTO arrival_vetoes SELECT old.link_id, 'tag', name_key FROM tags WHERE id = old.tag_id ON CONFLICT DO NOTHING;
END;

CREATE TRIGGER arrival_uncollected AFTER DELETE ON link_collections WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = old.link_id) BEGIN
    INSERT INTO arrival_vetoes VALUES (old.link_id, 'collect', CAST(old.collection_id AS TEXT)) ON CONFLICT DO NOTHING;
END;
-- +goose StatementEnd
