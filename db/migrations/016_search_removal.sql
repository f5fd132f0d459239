-- +goose Up
-- FTS5's own merging has no bound on how long it takes, so db/search_merge.go does it instead.
-- crisismerge cannot be turned off; this is its highest value.
INSERT INTO link_search (link_search, rank) VALUES ('automerge', 0), ('deletemerge', 0), ('crisismerge', 1999), ('usermerge', 8);
INSERT INTO entry_search (entry_search, rank) VALUES ('automerge', 0), ('deletemerge', 0), ('crisismerge', 1999), ('usermerge', 8);

-- The deleted links and entries that are still in their index. Each keeps its row in link_places
-- or entry_places, so that its place is not given to another.
CREATE TABLE removed_links   (turn INTEGER PRIMARY KEY AUTOINCREMENT, link_id  INTEGER NOT NULL UNIQUE) STRICT;
CREATE TABLE removed_entries (turn INTEGER PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL UNIQUE) STRICT;

-- An index has a row here while it is being scrubbed of what was removed, up to last_turn.
-- thinned_to is the turn that this round has reached, and NULL once the round is merging.
CREATE TABLE scrubs (
    search_index TEXT PRIMARY KEY,
    last_turn    INTEGER NOT NULL,
    thinned_to   INTEGER
) STRICT;
