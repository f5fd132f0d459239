-- +goose Up
-- One index sorts every view by length. It has a run for each way of being read and starred, and a
-- view merges the runs that it shows.
CREATE INDEX links_by_length ON links (user_id, read + 2 * starred, minutes) WHERE trash_mark IS NULL;
