-- +goose Up
-- linkding's tags have no spaces, so its clients know "deep sea" as deep-sea.
CREATE INDEX tags_by_dashed_name ON tags (user_id, replace(name_key, ' ', '-'), name_key);
