-- +goose Up
-- The accounts that a wallabag client has used. Only their links have stamps, so no other pays for them.
-- complete says that the links from before have their rows. No list has shown a stamp later than published.
CREATE TABLE stamped_accounts (
    user_id   INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    complete  INTEGER NOT NULL DEFAULT 0,
    published INTEGER NOT NULL DEFAULT 0
) STRICT;

-- A change only makes a row stale; the next client's request stamps it. stale is 1 if the link's own
-- times tell when it changed, and 2 if they do not. stamp is in seconds, and NULL in the trash.
-- The hashes are the start of the SHA-1 of url and, if that differs, of url_key.
CREATE TABLE link_stamps (
    link_id  INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    stale    INTEGER NOT NULL DEFAULT 1,
    stamp    INTEGER,
    url_hash INTEGER,
    key_hash INTEGER
) STRICT;

CREATE INDEX link_stamps_stale  ON link_stamps (user_id, stamp)    WHERE stale;
CREATE INDEX link_stamps_listed ON link_stamps (user_id, stamp)    WHERE stamp IS NOT NULL;
CREATE INDEX link_stamps_url    ON link_stamps (user_id, url_hash) WHERE url_hash IS NOT NULL;
CREATE INDEX link_stamps_key    ON link_stamps (user_id, key_hash) WHERE key_hash IS NOT NULL;

-- +goose StatementBegin
CREATE TRIGGER stamp_link_added AFTER INSERT ON links
WHEN EXISTS (SELECT 1 FROM stamped_accounts WHERE user_id = new.user_id) BEGIN
    INSERT INTO link_stamps (link_id, user_id) VALUES (new.id, new.user_id);
END;

-- Every change of the user's sets modified_at, every step of a fetch fetch_state, and a repeat within an import tags.
CREATE TRIGGER stamp_link_changed AFTER UPDATE OF modified_at, fetch_state, tags ON links
WHEN EXISTS (SELECT 1 FROM link_stamps WHERE link_id = new.id) BEGIN
    UPDATE link_stamps SET stale = iif(new.modified_at > old.modified_at OR new.fetched_at > coalesce(old.fetched_at, 0), 1, 2)
    WHERE link_id = new.id;
END;

CREATE TRIGGER stamp_highlight_added AFTER INSERT ON highlights
WHEN EXISTS (SELECT 1 FROM link_stamps WHERE link_id = new.link_id AND stale < 2) BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id;
END;

CREATE TRIGGER stamp_highlight_changed AFTER UPDATE ON highlights BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id AND stale < 2;
END;

-- No client sees an icon, whose role is 4.
CREATE TRIGGER stamp_image_added AFTER INSERT ON link_media WHEN new.media_id IS NOT NULL AND new.roles <> 4 BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id AND stale < 2;
END;

CREATE TRIGGER stamp_image_changed AFTER UPDATE OF media_id ON link_media WHEN new.media_id IS NOT old.media_id AND new.roles <> 4 BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id AND stale < 2;
END;
-- +goose StatementEnd
