-- +goose Up
ALTER TABLE entries ADD COLUMN starred INTEGER NOT NULL DEFAULT 0;
CREATE INDEX entries_starred ON entries (user_id, published_at) WHERE starred = 1;

ALTER TABLE users ADD COLUMN compact_rows       INTEGER NOT NULL DEFAULT 0;
ALTER TABLE users ADD COLUMN unread_when_opened INTEGER NOT NULL DEFAULT 0;
ALTER TABLE users ADD COLUMN read_when_passed   INTEGER NOT NULL DEFAULT 0;

-- What the navigation shows on every page, kept by the triggers below. Only followed feeds count.
CREATE TABLE counts (
    user_id        INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    unread_links   INTEGER NOT NULL DEFAULT 0,
    unread_entries INTEGER NOT NULL DEFAULT 0,
    feed_count     INTEGER NOT NULL DEFAULT 0,
    troubled_feeds INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A row for each name in feeds.folder, the empty one too.
CREATE TABLE folders (
    user_id        INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name           TEXT    NOT NULL,
    unread_entries INTEGER NOT NULL,
    feed_count     INTEGER NOT NULL,
    PRIMARY KEY (user_id, name)
) STRICT, WITHOUT ROWID;
CREATE INDEX folders_by_name ON folders (user_id, name COLLATE NOCASE);

-- unread_in_news is unread_count without the articles that another feed brought first.
ALTER TABLE feeds ADD COLUMN unread_in_news INTEGER NOT NULL DEFAULT 0;
CREATE INDEX feeds_by_folder ON feeds (user_id, folder, coalesce(nullif(title, ''), nullif(own_title, ''), url) COLLATE NOCASE)
WHERE left_at IS NULL;

UPDATE feeds SET unread_in_news = (SELECT count(*) FROM entries WHERE feed_id = feeds.id AND read = 0 AND hidden = 0);
INSERT INTO folders SELECT user_id, folder, sum(unread_in_news), count(*) FROM feeds WHERE left_at IS NULL GROUP BY 1, 2;
INSERT INTO counts
SELECT users.id, (SELECT count(*) FROM links WHERE user_id = users.id AND trash_mark IS NULL AND read = 0),
    coalesce(sum(unread_in_news), 0), count(feeds.id), count(nullif(problem, ''))
FROM users LEFT JOIN feeds ON feeds.user_id = users.id AND left_at IS NULL GROUP BY users.id;

DROP TRIGGER entry_added;
DROP TRIGGER entry_marked;
DROP TRIGGER entry_removed;

-- +goose StatementBegin
CREATE TRIGGER count_user_added AFTER INSERT ON users BEGIN
    INSERT INTO counts (user_id) VALUES (new.id);
END;

CREATE TRIGGER count_link_added AFTER INSERT ON links WHEN new.read = 0 AND new.trash_mark IS NULL BEGIN
    UPDATE counts SET unread_links = unread_links + 1 WHERE user_id = new.user_id;
END;

CREATE TRIGGER count_link_marked AFTER UPDATE OF read, trash_mark ON links
WHEN (new.read = 0 AND new.trash_mark IS NULL) <> (old.read = 0 AND old.trash_mark IS NULL) BEGIN
    UPDATE counts SET unread_links = unread_links + iif(new.read = 0 AND new.trash_mark IS NULL, 1, -1) WHERE user_id = new.user_id;
END;

CREATE TRIGGER count_link_removed AFTER DELETE ON links WHEN old.read = 0 AND old.trash_mark IS NULL BEGIN
    UPDATE counts SET unread_links = unread_links - 1 WHERE user_id = old.user_id;
END;

CREATE TRIGGER entry_added AFTER INSERT ON entries WHEN new.read = 0 AND new.hidden & 1 = 0 BEGIN
    UPDATE feeds SET unread_count = unread_count + 1, unread_in_news = unread_in_news + (new.hidden = 0) WHERE id = new.feed_id;
END;

CREATE TRIGGER entry_marked AFTER UPDATE OF read, hidden ON entries BEGIN
    UPDATE feeds SET
        unread_count = unread_count + (new.read = 0 AND new.hidden & 1 = 0) - (old.read = 0 AND old.hidden & 1 = 0),
        unread_in_news = unread_in_news + (new.read = 0 AND new.hidden = 0) - (old.read = 0 AND old.hidden = 0)
    WHERE id = new.feed_id;
END;

CREATE TRIGGER entry_removed AFTER DELETE ON entries WHEN old.read = 0 AND old.hidden & 1 = 0 BEGIN
    UPDATE feeds SET unread_count = unread_count - 1, unread_in_news = unread_in_news - (old.hidden = 0) WHERE id = old.feed_id;
END;

CREATE TRIGGER count_feed_added AFTER INSERT ON feeds WHEN new.left_at IS NULL BEGIN
    INSERT INTO folders VALUES (new.user_id, new.folder, 0, 1) ON CONFLICT DO UPDATE SET feed_count = feed_count + 1;
    UPDATE counts SET feed_count = feed_count + 1, troubled_feeds = troubled_feeds + (new.problem <> '') WHERE user_id = new.user_id;
END;

-- No statement changes a feed's unread_in_news and also one of the columns of the next trigger.
CREATE TRIGGER count_feed_read AFTER UPDATE OF unread_in_news ON feeds
WHEN new.unread_in_news <> old.unread_in_news AND new.left_at IS NULL BEGIN
    UPDATE folders SET unread_entries = unread_entries + new.unread_in_news - old.unread_in_news
    WHERE user_id = new.user_id AND name = new.folder;
    UPDATE counts SET unread_entries = unread_entries + new.unread_in_news - old.unread_in_news WHERE user_id = new.user_id;
END;

CREATE TRIGGER count_feed_changed AFTER UPDATE OF folder, left_at, problem ON feeds
WHEN (new.folder, new.left_at IS NULL, new.problem = '') <> (old.folder, old.left_at IS NULL, old.problem = '') BEGIN
    INSERT INTO folders SELECT new.user_id, new.folder, new.unread_in_news, 1 WHERE new.left_at IS NULL
    ON CONFLICT DO UPDATE SET unread_entries = unread_entries + excluded.unread_entries, feed_count = feed_count + 1;
    UPDATE folders SET unread_entries = unread_entries - old.unread_in_news, feed_count = feed_count - 1
    WHERE user_id = old.user_id AND name = old.folder AND old.left_at IS NULL;
    DELETE FROM folders WHERE user_id = old.user_id AND name = old.folder AND feed_count = 0;
    UPDATE counts SET
        unread_entries = unread_entries + new.unread_in_news * ((new.left_at IS NULL) - (old.left_at IS NULL)),
        feed_count = feed_count + (new.left_at IS NULL) - (old.left_at IS NULL),
        troubled_feeds = troubled_feeds + (new.left_at IS NULL AND new.problem <> '') - (old.left_at IS NULL AND old.problem <> '')
    WHERE user_id = new.user_id;
END;

CREATE TRIGGER count_feed_removed AFTER DELETE ON feeds WHEN old.left_at IS NULL BEGIN
    UPDATE folders SET unread_entries = unread_entries - old.unread_in_news, feed_count = feed_count - 1
    WHERE user_id = old.user_id AND name = old.folder;
    DELETE FROM folders WHERE user_id = old.user_id AND name = old.folder AND feed_count = 0;
    UPDATE counts SET unread_entries = unread_entries - old.unread_in_news, feed_count = feed_count - 1,
        troubled_feeds = troubled_feeds - (old.problem <> '')
    WHERE user_id = old.user_id;
END;
-- +goose StatementEnd
