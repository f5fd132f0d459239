-- +goose Up
-- For author: and is:failed. A link is in neither until it has been fetched, so saving costs no more.
CREATE INDEX links_by_author ON links (user_id, author) WHERE author <> '';
CREATE INDEX links_failed    ON links (user_id)         WHERE fetch_state = 'failed';
