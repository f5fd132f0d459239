-- A made-up library, written by ./task dump. Once its release is out, it must not change.
-- token dogear_G4BOHUMOJC7DM5AT2LFSXPHCHJ
-- migration 001_accounts.sql 5afbe58856ef2a425fdf8cd0a3850dab084dc3317e92c6faa249daa4572c89e4
-- migration 002_links.sql 0b47a137e34ea68afc9d66c7630e620670273f3df631e688d82d68b3334c50b7
-- migration 003_organise.sql 56374ed74201cadb963d8a383b96de66ce630f1703294bb7171a967d77c46834
-- migration 004_search.sql 4f08e62780ca596238e8afe42fe4a4b6de08a9b1420eb54b9d52d5db4656cd58
-- migration 005_bulk.sql 8851e18705c18374fdf96546347564052283a653ea201a48729a5131d800dbab
-- migration 006_tokens.sql 10170757e4118f7466fc920a8a2d925bc8c87f870279421b871158e797317bf3
-- migration 007_imports.sql 6ca4ec66a285d027d6f6dab91eec6b0fa4e95d0b1b633156d0a560e0fa7c2d36
-- migration 008_feeds.sql be13b2c7133d914aa23f682017737a00f890dfdf4b44923e8dd96b62cf49a7e1
-- migration 009_news.sql 1877e6bbd7de4df90b88ce9ab41420437b2190d560ba353da4252ebe1976e11d
-- migration 010_import_feeds.sql d350a7c7b25334c76a1b695c5afda5a234d4b9ea0898bff651ac621f8db75af6
-- migration 011_recovery.sql 72cb3685f110207687afa45cb41e95147633d4a3a760c966ecaa561a0b10489d
-- migration 012_invitations.sql 22f7fa1cb120f491bc943cf6a52efbdce0a85b46360463247292bce029b8f929
-- migration 013_changes.sql e8881e35e3f6f033496ea4ff6de57eeddc4a5e0905fd9ecae2364eac5dc66a0f
-- migration 014_jobs.sql 61a1d8f99e23f4377fb89b8a4e51f1d449afebf2a56ba9899a976144d0aee004
-- migration 015_tag_words.sql 5bef1a7509830898c0bf3c95ec6e808c20ffb5ae286a55c1fc99b133bbc4c2ae
-- migration 016_search_removal.sql 76be05e86aaaf3b31c3b50dbd607c73ea3f95447aaf5882ff1439da1a3479fd3
-- migration 017_article_facts.sql 6c7b738d29045b9fabf0ffe1bcaa17b23ffc20aef692787f9182c406c358e186
-- migration 018_feed_remarks.sql 314fdaec9fe10f28ad2462118a817779d3b19f615d34d2add9ccfb2633924b8f
-- migration 019_import_counts.sql 2d159ebd78d12699498f375b970897110a9d2f1993630a77985b4efe684f9c4e
-- migration 020_reading.sql 943fbc3287acd38b5c6d9a6976996ebbc037a1e0c7f2b14877c736d7cb3d2072
-- migration 021_highlights.sql a394c6279266ad116d7352fc38948302f6eaae90e76ca84394563d92c361cfd2
-- migration 022_media.sql 15ceabd92f6723c720be0efaecedced2686f5c100b0c6ceea5644a6ec42bd87f
-- migration 023_import_highlights.sql 12fa7ca44ebf7a64f7611c4f5342e5c27c66f33ba7f3a5ab7aa061b25328c637
-- migration 024_stars_and_counts.sql 25ee2994a9996fbf61bdf1f8e69a5b3396ebad2b6800f851e635054fad6ea96a
-- migration 025_full_text.sql 852c9c3e5b557c474b41b399f3dd5ced43154e0cf8f207b182d75dbf33806e1b
-- migration 026_sorts.sql 8f79f9441a05d87996cc086f8c3d8c4b77cb6f3a7d700326fc3ad987bf98d2ea
-- migration 027_saved_searches.sql b2b99401c67f1b77ff76c62d90c243ca59c91441d88904ebfa914696a36e887d
-- migration 028_search_filters.sql 69dda6b181aa287602f5e5be997df776c46dcc44f1b34dfb5cba49b98f62baad
-- migration 029_feed_icons.sql d830c2d854c1c269025a70f89c16104884756eee90fbcc33c66707d99d37fd53
-- migration 030_apps.sql d5b2c866363d3f1f2d3c1e40c35a872dd56e71b5f8d79feaa574ed3f4abe0bbd
-- migration 031_dashed_tags.sql 93398061bc5cf535a79b150720cb5e22c64adc0445fb1ff9b4397d45518b9d70
-- migration 032_private_feeds.sql ed9b800b7f0b390d062fbd62bdcde8804ddb812026a6f0555023782818843f8b
-- migration 033_link_stamps.sql 9210b126fe51f2719b879596804ca69b9b78a5219cde46881950e0178c60a239
-- migration 034_sign_in.sql ebc9ee261e12c98c6fa1c9be38eabb66c3d19e882439180e5be9d92875f6a884
-- migration 035_receipts.sql 4c4445ee536565fd70a7c5f9aa30ba348ec76f414e02415162a421c60e9a6b40
BEGIN;
CREATE TABLE goose_db_version (
		id INTEGER PRIMARY KEY AUTOINCREMENT,
		version_id INTEGER NOT NULL,
		is_applied INTEGER NOT NULL,
		tstamp TIMESTAMP DEFAULT (datetime('now'))
	);
CREATE TABLE users (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    email         TEXT    NOT NULL UNIQUE,
    password_hash TEXT    NOT NULL,
    admin         INTEGER NOT NULL,
    created_at    INTEGER NOT NULL,
    disabled      INTEGER NOT NULL DEFAULT 0,
    retired       INTEGER NOT NULL DEFAULT 0, -- deleted, with data still to be erased
    -- Preferences. An empty one means the default.
    language      TEXT    NOT NULL DEFAULT '',
    time_zone     TEXT    NOT NULL DEFAULT '',
    theme         TEXT    NOT NULL DEFAULT '',
    reader_font   TEXT    NOT NULL DEFAULT '',
    reader_size   TEXT    NOT NULL DEFAULT '',
    shortcuts_off INTEGER NOT NULL DEFAULT 0
, compact_rows       INTEGER NOT NULL DEFAULT 0, unread_when_opened INTEGER NOT NULL DEFAULT 0, read_when_passed   INTEGER NOT NULL DEFAULT 0, save_app_stars INTEGER NOT NULL DEFAULT 0, factor_version INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE TABLE secrets (
    name  TEXT PRIMARY KEY,
    value BLOB NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE sessions (
    key        BLOB PRIMARY KEY,
    data       BLOB NOT NULL,
    expires_at INTEGER
) STRICT, WITHOUT ROWID;
CREATE TABLE logins (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    session_key  BLOB    NOT NULL UNIQUE,
    device       TEXT    NOT NULL,
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER NOT NULL
, confirmed_at INTEGER) STRICT;
CREATE TABLE known_browsers (
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    browser      BLOB    NOT NULL,
    last_used_at INTEGER NOT NULL,
    PRIMARY KEY (user_id, browser)
) STRICT, WITHOUT ROWID;
CREATE TABLE drafts (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id  INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    page     TEXT    NOT NULL,
    action   TEXT    NOT NULL,
    saved_at INTEGER NOT NULL,
    fields   TEXT    NOT NULL
) STRICT;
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
    notes       TEXT    NOT NULL DEFAULT '', direction    TEXT NOT NULL DEFAULT '', author       TEXT NOT NULL DEFAULT '', published_at INTEGER, remarks      TEXT NOT NULL DEFAULT '', progress    REAL NOT NULL DEFAULT 0, supplied_at INTEGER, icon_url TEXT NOT NULL DEFAULT '',
    UNIQUE (user_id, url_key),
    -- With IN, SQLite would build a table of the three for each row.
    CHECK (fetch_state = 'pending' OR fetch_state = 'fetched' OR fetch_state = 'failed'),
    CHECK ((trashed_at IS NULL) = (trash_mark IS NULL))
) STRICT;
CREATE TABLE adding_in_bulk (active INTEGER PRIMARY KEY) STRICT;
CREATE TABLE trash_marks (
    user_id   INTEGER PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
    last_mark INTEGER NOT NULL
) STRICT;
CREATE TABLE articles (
    link_id INTEGER PRIMARY KEY REFERENCES links (id) ON DELETE CASCADE,
    html    TEXT NOT NULL,
    text    TEXT NOT NULL
) STRICT;
CREATE TABLE fetch_jobs (
    link_id  INTEGER PRIMARY KEY REFERENCES links (id) ON DELETE CASCADE,
    host     TEXT    NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER,
    attempts INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE fetch_queues (
    host     TEXT    NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER NOT NULL,
    PRIMARY KEY (host, priority)
) STRICT, WITHOUT ROWID;
CREATE TABLE tags (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    name_key   TEXT    NOT NULL,
    link_count INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    UNIQUE (user_id, name_key)
) STRICT;
CREATE TABLE collections (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name        TEXT    NOT NULL,
    name_key    TEXT    NOT NULL,
    link_count  INTEGER NOT NULL DEFAULT 0,
    version     INTEGER NOT NULL DEFAULT 1,
    created_at  INTEGER NOT NULL,
    share_token TEXT UNIQUE,
    description TEXT    NOT NULL DEFAULT '',
    UNIQUE (user_id, name_key)
) STRICT;
CREATE TABLE link_tags (
    link_id   INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    tag_id    INTEGER NOT NULL REFERENCES tags ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    listed_at INTEGER,
    PRIMARY KEY (link_id, tag_id)
) STRICT, WITHOUT ROWID;
CREATE TABLE link_collections (
    link_id       INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    collection_id INTEGER NOT NULL REFERENCES collections,
    listed_at     INTEGER,
    PRIMARY KEY (link_id, collection_id)
) STRICT, WITHOUT ROWID;
CREATE VIRTUAL TABLE link_search USING fts5 (
    tokens, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '+#'"
);
CREATE TABLE link_places (
    place   INTEGER PRIMARY KEY,
    link_id INTEGER NOT NULL UNIQUE,
    state   INTEGER NOT NULL
) STRICT;
CREATE TABLE stale_links (link_id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE bulk_changes (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    kind       TEXT    NOT NULL,
    request    TEXT    NOT NULL,
    link_count INTEGER NOT NULL,
    created_at INTEGER NOT NULL
) STRICT;
CREATE TABLE tokens (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name         TEXT    NOT NULL,
    name_key     TEXT    NOT NULL,
    secret_hash  BLOB    NOT NULL UNIQUE,
    read_only    INTEGER NOT NULL,
    created_at   INTEGER NOT NULL,
    last_used_at INTEGER, last_error    TEXT NOT NULL DEFAULT '', last_error_at INTEGER,
    UNIQUE (user_id, name_key)
) STRICT;
CREATE TABLE imports (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    file_name    TEXT    NOT NULL,
    spool        TEXT    NOT NULL,
    state        TEXT    NOT NULL CHECK (state IN ('queued', 'running', 'done', 'failed', 'undoing', 'undone')),
    failure      TEXT    NOT NULL DEFAULT '',
    runner       TEXT    NOT NULL DEFAULT '',
    lease_until  INTEGER NOT NULL DEFAULT 0,
    records_done INTEGER NOT NULL DEFAULT 0,
    total        INTEGER NOT NULL,
    added        INTEGER NOT NULL DEFAULT 0,
    present      INTEGER NOT NULL DEFAULT 0,
    skipped      INTEGER NOT NULL DEFAULT 0,
    note_count   INTEGER NOT NULL DEFAULT 0,
    trashed      INTEGER NOT NULL DEFAULT 0,
    created_at   INTEGER NOT NULL,
    finished_at  INTEGER
, feeds_seen  INTEGER NOT NULL DEFAULT 0, feeds_added INTEGER NOT NULL DEFAULT 0, feeds_left  INTEGER NOT NULL DEFAULT 0, feeds_skipped INTEGER NOT NULL DEFAULT 0, recount INTEGER NOT NULL DEFAULT 0, highlights_added   INTEGER NOT NULL DEFAULT 0, highlights_gained  INTEGER NOT NULL DEFAULT 0, highlights_removed INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE TABLE import_links (
    link_id   INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    undo_mark INTEGER
) STRICT;
CREATE TABLE import_notes (
    id        INTEGER PRIMARY KEY,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE,
    position  INTEGER NOT NULL,
    line      INTEGER NOT NULL,
    kind      TEXT    NOT NULL,
    label     TEXT    NOT NULL,
    reason    TEXT    NOT NULL
) STRICT;
CREATE TABLE feeds (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    url           TEXT    NOT NULL,
    url_key       TEXT    NOT NULL,
    title         TEXT    NOT NULL DEFAULT '', -- the user's; own_title is the feed's
    folder        TEXT    NOT NULL DEFAULT '',
    hidden_words  TEXT    NOT NULL DEFAULT '', -- one per line
    filtering     INTEGER NOT NULL DEFAULT 0,  -- hidden_words are yet to be applied to the entries
    version       INTEGER NOT NULL DEFAULT 1,
    created_at    INTEGER NOT NULL,
    left_at       INTEGER, -- unsubscribed, and kept a while for Undo
    unread_count  INTEGER NOT NULL DEFAULT 0,
    own_title     TEXT    NOT NULL DEFAULT '',
    site_url      TEXT    NOT NULL DEFAULT '',
    language      TEXT    NOT NULL DEFAULT '',
    host          TEXT    NOT NULL,
    etag          TEXT    NOT NULL DEFAULT '',
    last_modified TEXT    NOT NULL DEFAULT '',
    succeeded_at  INTEGER,
    due_at        INTEGER, -- NULL once the site has said that the feed is gone
    failures      INTEGER NOT NULL DEFAULT 0,
    problem       TEXT    NOT NULL DEFAULT '', remarks       TEXT NOT NULL DEFAULT '', read_at       INTEGER, unconditional INTEGER NOT NULL DEFAULT 0, unread_in_news INTEGER NOT NULL DEFAULT 0, full_text INTEGER NOT NULL DEFAULT 0,
    UNIQUE (user_id, url_key)
) STRICT;
CREATE TABLE entries (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    feed_id        INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    read           INTEGER NOT NULL DEFAULT 0,
    hidden         INTEGER NOT NULL DEFAULT 0,
    published_at   INTEGER NOT NULL,
    arrived_at     INTEGER NOT NULL,
    spared_at      INTEGER NOT NULL DEFAULT 0, -- when pruning last found it old but unread
    minutes        INTEGER NOT NULL DEFAULT 0,
    guid           TEXT    NOT NULL,
    url            TEXT    NOT NULL,
    url_key        TEXT    NOT NULL,
    title          TEXT    NOT NULL,
    author         TEXT    NOT NULL DEFAULT '',
    excerpt        TEXT    NOT NULL DEFAULT '',
    enclosure_url  TEXT    NOT NULL DEFAULT '',
    enclosure_type TEXT    NOT NULL DEFAULT ''
, story   INTEGER NOT NULL DEFAULT 0, remarks TEXT NOT NULL DEFAULT '', starred INTEGER NOT NULL DEFAULT 0, unstarred_at INTEGER, full_texts        INTEGER NOT NULL DEFAULT 0, full_text_remarks TEXT    NOT NULL DEFAULT '') STRICT;
CREATE TABLE entry_contents (
    entry_id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    html     TEXT NOT NULL,
    text     TEXT NOT NULL
) STRICT;
CREATE TABLE seen_items (
    entry_id INTEGER PRIMARY KEY,
    feed_id  INTEGER NOT NULL REFERENCES feeds ON DELETE CASCADE,
    guid     INTEGER NOT NULL,
    link     INTEGER NOT NULL,
    title    INTEGER NOT NULL,
    date     INTEGER NOT NULL,
    digest   INTEGER NOT NULL
, words INTEGER NOT NULL DEFAULT 0) STRICT;
CREATE VIRTUAL TABLE entry_search USING fts5 (
    tokens, content = '', contentless_delete = 1, tokenize = "ascii tokenchars '+#'"
);
CREATE TABLE entry_places (
    place    INTEGER PRIMARY KEY,
    entry_id INTEGER NOT NULL UNIQUE
) STRICT;
CREATE TABLE stale_entries (entry_id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE sweeps (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    feed_id     INTEGER NOT NULL,
    folder      TEXT    NOT NULL,
    through     INTEGER NOT NULL,
    entry_count INTEGER NOT NULL,
    created_at  INTEGER NOT NULL,
    entry_ids   TEXT    NOT NULL
, request TEXT NOT NULL DEFAULT '') STRICT;
CREATE TABLE import_feeds (
    feed_id   INTEGER PRIMARY KEY REFERENCES feeds ON DELETE CASCADE,
    import_id INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE
) STRICT;
CREATE TABLE reset_links (
    token_hash BLOB    PRIMARY KEY,
    user_id    INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    expires_at INTEGER NOT NULL,
    used       INTEGER NOT NULL DEFAULT 0
) STRICT, WITHOUT ROWID;
CREATE TABLE reset_mails (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id      INTEGER UNIQUE REFERENCES users ON DELETE CASCADE,
    language     TEXT    NOT NULL,
    requested_at INTEGER NOT NULL,
    due_at       INTEGER NOT NULL,
    failures     INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE invitations (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    -- Who it is for. Emptied once it is used or revoked.
    name        TEXT    NOT NULL,
    secret_hash BLOB    NOT NULL UNIQUE,
    state       TEXT    NOT NULL DEFAULT 'open' CHECK (state IN ('open', 'used', 'revoked')),
    expires_at  INTEGER NOT NULL
) STRICT;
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
CREATE TABLE job_records (
    job_id INTEGER PRIMARY KEY REFERENCES jobs ON DELETE CASCADE,
    ids    TEXT NOT NULL
) STRICT;
CREATE TABLE tag_words (
    user_id INTEGER NOT NULL,
    word    TEXT    NOT NULL,
    tag_id  INTEGER NOT NULL,
    PRIMARY KEY (user_id, word, tag_id)
) STRICT, WITHOUT ROWID;
CREATE TABLE stale_tags (tag_id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE links_indexed_with_tags (link_id INTEGER PRIMARY KEY) STRICT;
CREATE TABLE removed_links   (turn INTEGER PRIMARY KEY AUTOINCREMENT, link_id  INTEGER NOT NULL UNIQUE) STRICT;
CREATE TABLE removed_entries (turn INTEGER PRIMARY KEY AUTOINCREMENT, entry_id INTEGER NOT NULL UNIQUE) STRICT;
CREATE TABLE scrubs (
    search_index TEXT PRIMARY KEY,
    last_turn    INTEGER NOT NULL,
    thinned_to   INTEGER
) STRICT;
CREATE TABLE highlights (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    link_id     INTEGER NOT NULL REFERENCES links ON DELETE CASCADE,
    user_id     INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    version     INTEGER NOT NULL DEFAULT 1,
    created_at  INTEGER NOT NULL,
    modified_at INTEGER NOT NULL,
    deleted_at  INTEGER,
    text_before TEXT    NOT NULL DEFAULT '',
    text_after  TEXT    NOT NULL DEFAULT '',
    text        TEXT    NOT NULL,
    note        TEXT    NOT NULL DEFAULT ''
) STRICT;
CREATE TABLE media (
    id             INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id        INTEGER NOT NULL REFERENCES users (id) ON DELETE CASCADE,
    token          TEXT    NOT NULL UNIQUE,
    hash           BLOB    NOT NULL,
    type           TEXT    NOT NULL,
    width          INTEGER NOT NULL,
    height         INTEGER NOT NULL,
    size           INTEGER NOT NULL,
    thumbnail_size INTEGER NOT NULL,
    uses           INTEGER NOT NULL DEFAULT 0,
    UNIQUE (user_id, hash)
) STRICT;
CREATE TABLE media_parts (
    media_id INTEGER NOT NULL REFERENCES media (id) ON DELETE CASCADE,
    position INTEGER NOT NULL,
    content  BLOB    NOT NULL,
    PRIMARY KEY (media_id, position)
) STRICT;
CREATE TABLE media_thumbnails (
    media_id INTEGER PRIMARY KEY REFERENCES media (id) ON DELETE CASCADE,
    type     TEXT NOT NULL,
    content  BLOB NOT NULL
) STRICT;
CREATE TABLE link_media (
    link_id  INTEGER NOT NULL REFERENCES links (id) ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    position INTEGER NOT NULL,
    roles    INTEGER NOT NULL,
    media_id INTEGER REFERENCES media (id) ON DELETE CASCADE,
    renewing INTEGER NOT NULL DEFAULT 0,
    failure  TEXT    NOT NULL DEFAULT '',
    address  TEXT    NOT NULL,
    UNIQUE (link_id, address)
) STRICT;
CREATE TABLE media_usage (
    user_id INTEGER PRIMARY KEY REFERENCES users (id) ON DELETE CASCADE,
    size    INTEGER NOT NULL
) STRICT;
CREATE TABLE media_jobs (
    id       INTEGER PRIMARY KEY AUTOINCREMENT,
    link_id  INTEGER NOT NULL UNIQUE REFERENCES links (id) ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    priority INTEGER NOT NULL,
    due_at   INTEGER,
    attempts INTEGER NOT NULL DEFAULT 0,
    planned  INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE import_highlights (
    highlight_id INTEGER PRIMARY KEY REFERENCES highlights ON DELETE CASCADE,
    import_id    INTEGER NOT NULL REFERENCES imports ON DELETE CASCADE
) STRICT;
CREATE TABLE counts (
    user_id        INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    unread_links   INTEGER NOT NULL DEFAULT 0,
    unread_entries INTEGER NOT NULL DEFAULT 0,
    feed_count     INTEGER NOT NULL DEFAULT 0,
    troubled_feeds INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE folders (
    user_id        INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    name           TEXT    NOT NULL,
    unread_entries INTEGER NOT NULL,
    feed_count     INTEGER NOT NULL,
    PRIMARY KEY (user_id, name)
) STRICT, WITHOUT ROWID;
CREATE TABLE full_text_jobs (
    entry_id INTEGER PRIMARY KEY REFERENCES entries ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    host     TEXT    NOT NULL,
    due_at   INTEGER NOT NULL,
    attempts INTEGER NOT NULL DEFAULT 0
) STRICT;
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
CREATE TABLE arrivals (
    link_id INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    user_id INTEGER NOT NULL,
    state   TEXT    NOT NULL
) STRICT;
CREATE TABLE arrival_vetoes (
    link_id INTEGER NOT NULL REFERENCES arrivals ON DELETE CASCADE,
    action  TEXT    NOT NULL,
    subject TEXT    NOT NULL,
    PRIMARY KEY (link_id, action, subject)
) STRICT, WITHOUT ROWID;
CREATE TABLE rule_additions (
    link_id        INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    version        INTEGER NOT NULL,
    tag_ids        TEXT    NOT NULL,
    collection_ids TEXT    NOT NULL
) STRICT;
CREATE TABLE "bulk_steps" (
    change_id INTEGER NOT NULL REFERENCES bulk_changes ON DELETE CASCADE,
    part      INTEGER NOT NULL,
    action    TEXT    NOT NULL DEFAULT '',
    target    INTEGER NOT NULL,
    link_ids  TEXT    NOT NULL,
    PRIMARY KEY (change_id, part, action, target)
) STRICT;
CREATE TABLE feed_icons (
    feed_id  INTEGER PRIMARY KEY REFERENCES feeds ON DELETE CASCADE,
    media_id INTEGER REFERENCES media ON DELETE SET NULL,
    tried_at INTEGER NOT NULL DEFAULT 0,
    due_at   INTEGER NOT NULL,
    named    TEXT    NOT NULL,
    site     TEXT    NOT NULL
) STRICT;
CREATE TABLE private_feeds (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    user_id       INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    search_id     INTEGER REFERENCES saved_searches ON DELETE CASCADE,
    collection_id INTEGER REFERENCES collections ON DELETE CASCADE,
    created_at    INTEGER NOT NULL,
    last_used_at  INTEGER,
    token         TEXT    NOT NULL UNIQUE,
    view          TEXT    NOT NULL,
    query         TEXT    NOT NULL
) STRICT;
CREATE TABLE stamped_accounts (
    user_id   INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    complete  INTEGER NOT NULL DEFAULT 0,
    published INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE link_stamps (
    link_id  INTEGER PRIMARY KEY REFERENCES links ON DELETE CASCADE,
    user_id  INTEGER NOT NULL,
    stale    INTEGER NOT NULL DEFAULT 1,
    stamp    INTEGER,
    url_hash INTEGER,
    key_hash INTEGER
) STRICT;
CREATE TABLE identities (
    user_id INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    issuer  TEXT NOT NULL,
    subject TEXT NOT NULL,
    email   TEXT NOT NULL,
    UNIQUE (issuer, subject)
) STRICT;
CREATE TABLE trips (
    state         BLOB PRIMARY KEY,
    browser       BLOB    NOT NULL,
    purpose       TEXT    NOT NULL,
    login_id      INTEGER REFERENCES logins ON DELETE CASCADE,
    invitation_id INTEGER REFERENCES invitations ON DELETE SET NULL,
    next          TEXT    NOT NULL,
    started_at    INTEGER NOT NULL,
    used          INTEGER NOT NULL DEFAULT 0
) STRICT;
CREATE TABLE second_factors (
    user_id INTEGER PRIMARY KEY REFERENCES users ON DELETE CASCADE,
    key     TEXT NOT NULL
) STRICT;
CREATE TABLE used_steps (
    user_id INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    step    INTEGER NOT NULL,
    PRIMARY KEY (user_id, step)
) STRICT, WITHOUT ROWID;
CREATE TABLE recovery_codes (
    user_id   INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    code_hash BLOB    NOT NULL,
    used      INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (user_id, code_hash)
) STRICT, WITHOUT ROWID;
CREATE TABLE half_logins (
    key        BLOB PRIMARY KEY,
    user_id    INTEGER NOT NULL REFERENCES second_factors ON DELETE CASCADE,
    expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE TABLE receipts (
    user_id INTEGER NOT NULL REFERENCES users ON DELETE CASCADE,
    number  INTEGER NOT NULL,
    name    BLOB    NOT NULL,
    version INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (user_id, number),
    UNIQUE (user_id, name)
) STRICT, WITHOUT ROWID;
INSERT INTO arrival_vetoes VALUES (7, 'star', '');
INSERT INTO arrivals VALUES (7, 3, 'fetching');
INSERT INTO articles VALUES (1, '<p>A cormorant dries its wings on the last post of the quay, while the boats wait for the water to come back.</p><p><img src="http://127.0.0.1:35483/chart.png" alt="" loading="lazy"/></p>', 'A cormorant dries its wings on the last post of the quay, while the boats wait for the water to come back.');
INSERT INTO articles VALUES (5, '<p>Heather as far as one can see.</p>', 'Heather as far as one can see.');
INSERT INTO articles VALUES (6, '<p>A heron stands in the shallows.</p>', 'A heron stands in the shallows.');
INSERT INTO bulk_changes VALUES (1, 1, 'star', '3a9ba6ec71d9d1f608fe2023093835bdcfd6e529b569c8cc126882a21ddb9a3a', 1, 1767323045000);
INSERT INTO bulk_steps VALUES (1, 0, '', 0, '[1]');
INSERT INTO changes VALUES (1, 1, 'bulk', 1, 0, 1767323045000, 1767326645000, 0, NULL);
INSERT INTO changes VALUES (2, 1, 'link_trashed', 3, 1, 1767323045000, 1769915045000, 0, NULL);
INSERT INTO changes VALUES (3, 1, 'sweep', 1, 0, 1767323045000, 1767409445000, 0, NULL);
INSERT INTO collections VALUES (1, 1, 'Walks', 'walks', 1, 1, 1767323045000, 'QOFESHH5BACWGKKTHO2WE6BUMM', 'By the water');
INSERT INTO counts VALUES (1, 1, 1, 1, 0);
INSERT INTO counts VALUES (2, 2, 0, 1, 0);
INSERT INTO counts VALUES (3, 2, 2, 1, 0);
INSERT INTO counts VALUES (4, 1, 0, 0, 0);
INSERT INTO counts VALUES (5, 1, 0, 0, 0);
INSERT INTO drafts VALUES (1, 1, '/links/new', '/links/new', 1767323045000, 'title=Half+typed');
INSERT INTO entries VALUES (1, 1, 1, 1, 0, 1767323045000, 1767323045000, 0, 1, '2', 'https://example.com/neap', 'https://example.com/neap', 'Neap tide', '', 'Little moves.', '', '', 0, '', 0, NULL, 0, '');
INSERT INTO entries VALUES (2, 1, 1, 0, 0, 1767323045000, 1767323045000, 0, 1, '1', 'https://example.com/spring', 'https://example.com/spring', 'Spring tide', '', 'The causeway floods at noon.', '', '', 0, '', 0, NULL, 0, '');
INSERT INTO entries VALUES (3, 3, 3, 0, 0, 1767323045000, 1767323045000, 0, 1, '2', 'https://example.com/neap', 'https://example.com/neap', 'Neap tide', '', 'Little moves.', '', '', 0, '', 1, NULL, 0, '{"code":"ENTRY_FULL_TEXT_PENDING"}');
INSERT INTO entries VALUES (4, 3, 3, 0, 0, 1767323045000, 1767323045000, 0, 1, '1', 'https://example.com/spring', 'https://example.com/spring', 'Spring tide', '', 'The causeway floods at noon.', '', '', 0, '', 0, NULL, 0, '{"code":"ENTRY_FULL_TEXT_PENDING"}');
INSERT INTO entry_contents VALUES (1, '<p>Little moves.</p>', 'Little moves.');
INSERT INTO entry_contents VALUES (2, '<p>The causeway floods at noon.</p>', 'The causeway floods at noon.');
INSERT INTO entry_contents VALUES (3, '<p>Little moves.</p>', 'Little moves.');
INSERT INTO entry_contents VALUES (4, '<p>The causeway floods at noon.</p>', 'The causeway floods at noon.');
INSERT INTO entry_places VALUES (1853172529233920001, 1);
INSERT INTO entry_places VALUES (1853172529233920002, 2);
INSERT INTO entry_places VALUES (1853172529233920003, 3);
INSERT INTO entry_places VALUES (1853172529233920004, 4);
DELETE FROM entry_search_config;
INSERT INTO entry_search_config VALUES ('automerge', 0);
INSERT INTO entry_search_config VALUES ('crisismerge', 1999);
INSERT INTO entry_search_config VALUES ('deletemerge', 0);
INSERT INTO entry_search_config VALUES ('usermerge', 8);
INSERT INTO entry_search_config VALUES ('version', 4);
DELETE FROM entry_search_data;
INSERT INTO entry_search_data VALUES (1, X'0464');
INSERT INTO entry_search_data VALUES (10, X'00000004FF000001010200000201010101010000020201010202000002');
INSERT INTO entry_search_data VALUES (137438953473, X'00000226033031678CEDF9A9C6A280800108020907050108020907080205686E6561708CEDF9A9C6A280800102050306737072696E678CEDF9A9C6A280800202050304746964658CEDF9A9C6A28080010206010206020269618CEDF9A9C6A280800202170301638CEDF9A9C6A2808001021701021B0301658CEDF9A9C6A2808001021601021C0301668CEDF9A9C6A280800202160301688CEDF9A9C6A2808001021501021A03016C8CEDF9A9C6A2808001021803016D8CEDF9A9C6A2808001021203016E8CEDF9A9C6A280800102130102180301738CEDF9A9C6A280800202190301748CEDF9A9C6A28080010214010215021173373162346633613337343863643638348CEDF9A9C6A280800102040102040310613337396136663665656166623961358CEDF9A9C6A2808001020301020302037761748CEDF9A9C6A28080020212030863617573657761798CEDF9A9C6A2808002021004026F6D8CEDF9A9C6A2808001020C01020C03076578616D706C658CEDF9A9C6A2808001020B01020B0306666C6F6F64738CEDF9A9C6A28080020211030568747470738CEDF9A9C6A2808001020A01020A03066C6974746C658CEDF9A9C6A2808001020F03056D6F7665738CEDF9A9C6A2808001021003046E6561708CEDF9A9C6A280800104070804036F6F6E8CEDF9A9C6A280800202130306737072696E678CEDF9A9C6A280800204070803037468658CEDF9A9C6A2808002020F04036964658CEDF9A9C6A2808001020801020804181213140F11110E110E0E110E112120101512171315131212101410');
INSERT INTO entry_search_data VALUES (274877906945, X'00000226033033678CEDF9A9C6A280800308020907050108020907080205686E6561708CEDF9A9C6A280800302050306737072696E678CEDF9A9C6A280800402050304746964658CEDF9A9C6A28080030206010206020269618CEDF9A9C6A2808004021C0301638CEDF9A9C6A280800302170102170301658CEDF9A9C6A280800302160102160301668CEDF9A9C6A2808004021B0301688CEDF9A9C6A2808003021501021503016C8CEDF9A9C6A2808003021803016D8CEDF9A9C6A2808003021203016E8CEDF9A9C6A280800302130102180301738CEDF9A9C6A280800402190301748CEDF9A9C6A2808003021401021A021173373162346633613337343863643638348CEDF9A9C6A280800302040102040310613337396136663665656166623961358CEDF9A9C6A2808003020301020302037761748CEDF9A9C6A28080040212030863617573657761798CEDF9A9C6A2808004021004026F6D8CEDF9A9C6A2808003020C01020C03076578616D706C658CEDF9A9C6A2808003020B01020B0306666C6F6F64738CEDF9A9C6A28080040211030568747470738CEDF9A9C6A2808003020A01020A03066C6974746C658CEDF9A9C6A2808003020F03056D6F7665738CEDF9A9C6A2808003021003046E6561708CEDF9A9C6A280800304070804036F6F6E8CEDF9A9C6A280800402130306737072696E678CEDF9A9C6A280800404070803037468658CEDF9A9C6A2808004020F04036964658CEDF9A9C6A2808003020801020804181213140F11110E110E0E110E112120101512171315131212101410');
DELETE FROM entry_search_docsize;
INSERT INTO entry_search_docsize VALUES (1853172529233920001, X'17', 1);
INSERT INTO entry_search_docsize VALUES (1853172529233920002, X'1B', 1);
INSERT INTO entry_search_docsize VALUES (1853172529233920003, X'17', 2);
INSERT INTO entry_search_docsize VALUES (1853172529233920004, X'1B', 2);
DELETE FROM entry_search_idx;
INSERT INTO entry_search_idx VALUES (1, X'', 2);
INSERT INTO entry_search_idx VALUES (2, X'', 2);
INSERT INTO feed_icons VALUES (1, NULL, 0, 1767323045000, '', '');
INSERT INTO feed_icons VALUES (3, NULL, 0, 1767323045000, '', '');
INSERT INTO feeds VALUES (1, 1, 'http://127.0.0.1:35483/tides', 'http://127.0.0.1:35483/tides', '', 'Coast', '', 0, 1, 1767323045000, NULL, 1, 'Tide tables', '', '', '127.0.0.1', '', '', 1767323045000, 1767323945814, 0, '', '', 1767323045000, 0, 1, 0);
INSERT INTO feeds VALUES (2, 2, 'https://example.com/weather', 'https://example.com/weather', 'Weather', '', '', 0, 1, 1767323045000, NULL, 0, '', '', '', 'example.com', '', '', NULL, 1767323045000, 0, '', '', NULL, 0, 0, 0);
INSERT INTO feeds VALUES (3, 3, 'http://127.0.0.1:35483/tides', 'http://127.0.0.1:35483/tides', '', '', '', 0, 1, 1767323045000, NULL, 2, 'Tide tables', '', '', '127.0.0.1', '', '', 1767323045000, 1767323945814, 0, '', '', 1767323045000, 0, 2, 1);
INSERT INTO fetch_jobs VALUES (2, 'example.com', 2, 1767323045000, 0);
INSERT INTO fetch_jobs VALUES (3, 'example.com', 2, NULL, 0);
INSERT INTO fetch_jobs VALUES (4, 'example.com', 2, 1767323045000, 0);
INSERT INTO fetch_jobs VALUES (7, 'example.com', 2, 1767323045000, 0);
INSERT INTO fetch_jobs VALUES (8, 'example.com', 2, 1767323045000, 0);
INSERT INTO fetch_jobs VALUES (9, 'example.com', 2, 1767323045000, 0);
INSERT INTO fetch_queues VALUES ('example.com', 2, 1767323045000);
INSERT INTO folders VALUES (1, 'Coast', 1, 1);
INSERT INTO folders VALUES (2, '', 0, 1);
INSERT INTO folders VALUES (3, '', 2, 1);
INSERT INTO full_text_jobs VALUES (3, 3, 'example.com', 1767323045000, 0);
INSERT INTO full_text_jobs VALUES (4, 3, 'example.com', 1767323045000, 0);
INSERT INTO goose_db_version VALUES (1, 0, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (2, 1, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (3, 2, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (4, 3, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (5, 4, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (6, 5, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (7, 6, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (8, 7, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (9, 8, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (10, 9, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (11, 10, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (12, 11, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (13, 12, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (14, 13, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (15, 14, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (16, 15, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (17, 16, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (18, 17, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (19, 18, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (20, 19, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (21, 20, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (22, 21, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (23, 22, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (24, 23, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (25, 24, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (26, 25, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (27, 26, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (28, 27, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (29, 28, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (30, 29, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (31, 30, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (32, 31, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (33, 32, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (34, 33, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (35, 34, 1, '2027-01-02 11:24:34');
INSERT INTO goose_db_version VALUES (36, 35, 1, '2027-01-02 11:24:34');
INSERT INTO half_logins VALUES (X'60571FF528CB4DCFBA34019AE2EC463681307EE3FA052AB10404EE8EEC9590C4', 5, 1767323945000);
INSERT INTO highlights VALUES (1, 1, 1, 1, 1767323045000, 1767323045000, NULL, 'A cormorant', 'on the last post of the quay, while the', 'dries its wings', 'Like washing');
INSERT INTO highlights VALUES (2, 4, 2, 1, 1767323045000, 1767323045000, NULL, '', '', 'Above the tree line', 'In June');
INSERT INTO identities VALUES (5, 'https://auth.example.com', 'g-1', 'guarded@example.com');
INSERT INTO import_feeds VALUES (2, 2);
INSERT INTO import_highlights VALUES (2, 3);
INSERT INTO import_links VALUES (5, 1, NULL);
INSERT INTO import_notes VALUES (1, 1, 2, 2, 'skipped', 'ftp://example.com/skipped', '{"code":"IMPORT_BAD_ADDRESS","meta":{"reason":"scheme","scheme":"ftp"}}');
INSERT INTO imports VALUES (1, 2, 'links.txt', 'local-63DMST2SJ3TDV7BO7X7BP5VNMH', 'done', '', 'WPSRDHK4UWVMJ7GKUND7BK7JBF', 0, 2, 2, 1, 0, 1, 1, 0, 1767323045000, 1767323045000, 0, 0, 0, 0, 0, 0, 0, 0);
INSERT INTO imports VALUES (2, 2, 'feeds.opml', 'local-K3D3HWNUDLX6JKLVEQSQ5P7RAC', 'done', '', '343VX5LX2CNFWOZDTP6O3R7NPY', 0, 1, 1, 1, 0, 0, 0, 0, 1767323045000, 1767323045000, 1, 1, 0, 0, 0, 0, 0, 0);
INSERT INTO imports VALUES (3, 2, 'marked.json', 'local-HS4Y26NPTZ22NYBNNHQUONULMY', 'done', '', 'T3S3LV4XHR3XYHB236HCDYDCMR', 0, 1, 1, 0, 1, 0, 0, 0, 1767323045000, 1767323045000, 0, 0, 0, 0, 0, 1, 1, 0);
INSERT INTO invitations VALUES (1, 1, 'A neighbour', X'2C35D5E1C27E63DE2E91B1A36FDF53D449B0B0B091A5C07C35A46738FD6973C3', 'open', 1767927845000);
INSERT INTO job_records VALUES (1000, '[4]');
INSERT INTO jobs VALUES (1000, 2, 'change_links', 0, '{"action":"star"}', 0, 0, 1, 0);
INSERT INTO known_browsers VALUES (1, X'D467A5D3BD67B1D5B26686EEA3C8231A60BF852E3E1279A5E698B345C32E21C9', 1767323045000);
INSERT INTO link_collections VALUES (1, 1, 1767323045000);
INSERT INTO link_media VALUES (1, 1, 0, 1, 1, 0, '', 'http://127.0.0.1:35483/chart.png');
INSERT INTO link_media VALUES (1, 1, 1, 4, NULL, 0, '{"code":"MEDIA_NOT_AN_IMAGE"}', 'http://127.0.0.1:35483/favicon.ico');
INSERT INTO link_places VALUES (1853172529233920001, 1, 2);
INSERT INTO link_places VALUES (1853172529233920002, 2, 1);
INSERT INTO link_places VALUES (1853172529233920003, 3, 4);
INSERT INTO link_places VALUES (1853172529233920004, 4, 0);
INSERT INTO link_places VALUES (1853172529233920005, 5, 0);
INSERT INTO link_places VALUES (1853172529233920006, 6, 2);
INSERT INTO link_places VALUES (1853172529233920007, 7, 0);
INSERT INTO link_places VALUES (1853172529233920008, 8, 0);
INSERT INTO link_places VALUES (1853172529233920009, 9, 0);
DELETE FROM link_search_config;
INSERT INTO link_search_config VALUES ('automerge', 0);
INSERT INTO link_search_config VALUES ('crisismerge', 1999);
INSERT INTO link_search_config VALUES ('deletemerge', 0);
INSERT INTO link_search_config VALUES ('usermerge', 8);
INSERT INTO link_search_config VALUES ('version', 4);
DELETE FROM link_search_data;
INSERT INTO link_search_data VALUES (1, X'098210');
INSERT INTO link_search_data VALUES (10, X'00000005FF00000102060000060A010101090000050101010A0A0101010201010B0B0000010301010C0C0000010401010D0D0000010501010E0E0000010000');
INSERT INTO link_search_data VALUES (137438953473, X'000000C2033033678CEDF9A9C6A2808006040209020269638CEDF9A9C6A2808006020C0301658CEDF9A9C6A2808006020B0301688CEDF9A9C6A2808006020A021173373162346633613337343863643638348CEDF9A9C6A280800602040310613337396136663665656166623961358CEDF9A9C6A28080060203020477636F6D8CEDF9A9C6A2808006020703076578616D706C658CEDF9A9C6A2808006020603056865726F6E8CEDF9A9C6A280800602080404747470738CEDF9A9C6A2808006020504100F0E0E1E1D111412');
INSERT INTO link_search_data VALUES (274877906945, X'0000016D033033678CEDF9A9C6A28080060A0209050909020269618CEDF9A9C6A280800602220301638CEDF9A9C6A2808006021C0301658CEDF9A9C6A280800602200301688CEDF9A9C6A2808006021B0301698CEDF9A9C6A2808006021E0301738CEDF9A9C6A2808006021D0301748CEDF9A9C6A2808006021F02066B6865726F6E8CEDF9A9C6A28080060221021173373162346633613337343863643638348CEDF9A9C6A280800602040310613337396136663665656166623961358CEDF9A9C6A28080060203020277618CEDF9A9C6A2808006040D090303636F6D8CEDF9A9C6A280800604070603076578616D706C658CEDF9A9C6A280800604060603056865726F6E8CEDF9A9C6A2808006060808090404747470738CEDF9A9C6A280800602050302696E8CEDF9A9C6A280800604100903087368616C6C6F77738CEDF9A9C6A2808006041209040574616E64738CEDF9A9C6A2808006040F0903037468658CEDF9A9C6A280800604110904130F0E0E0E0E0E0E131E1D1011151411101613');
INSERT INTO link_search_data VALUES (412316860417, X'000000D0033033678CEDF9A9C6A2808007040209020269638CEDF9A9C6A2808007020C0301658CEDF9A9C6A2808007020B0301678CEDF9A9C6A2808007020D0301688CEDF9A9C6A2808007020A021173373162346633613337343863643638348CEDF9A9C6A280800702040310613337396136663665656166623961358CEDF9A9C6A28080070203020477636F6D8CEDF9A9C6A2808007020703076578616D706C658CEDF9A9C6A28080070206030467756C6C8CEDF9A9C6A28080070208030568747470738CEDF9A9C6A2808007020504100F0E0E0E1E1D111411');
INSERT INTO link_search_data VALUES (549755813889, X'000000E6033034678CEDF9A9C6A28080080602070702066866657272798CEDF9A9C6A28080080205020269638CEDF9A9C6A280800802100301658CEDF9A9C6A2808008020F0301668CEDF9A9C6A2808008020D0301688CEDF9A9C6A2808008020E021173373162346633613337343863643638348CEDF9A9C6A280800802040310613337396136663665656166623961358CEDF9A9C6A28080080203020477636F6D8CEDF9A9C6A2808008020A03076578616D706C658CEDF9A9C6A28080080209030566657272798CEDF9A9C6A2808008040607030568747470738CEDF9A9C6A280800802080411130F0E0E0E1E1D111413');
INSERT INTO link_search_data VALUES (687194767361, X'0000010A033035678CEDF9A9C6A280800904020B020269618CEDF9A9C6A280800902110301638CEDF9A9C6A2808009020F0301658CEDF9A9C6A2808009020E0301688CEDF9A9C6A2808009020D03016F8CEDF9A9C6A280800902100301748CEDF9A9C6A2808009020C021173373162346633613337343863643638348CEDF9A9C6A280800902040310613337396136663665656166623961358CEDF9A9C6A28080090203020277618CEDF9A9C6A280800902090303636F6D8CEDF9A9C6A2808009020703076578616D706C658CEDF9A9C6A28080090206030568747470738CEDF9A9C6A2808009020503026F6E8CEDF9A9C6A280800902080305747261696E8CEDF9A9C6A2808009020A04100F0E0E0E0E0E1E1D0F1014120F');
INSERT INTO link_search_data VALUES (1374389534721, X'00000743033031678CEDF9A9C6A280800112020B0A0719061905060106020707010602070702066864756E65738CEDF9A9C6A280800202050304717561798CEDF9A9C6A2808001020803037468658CEDF9A9C6A280800102070305777265636B8CEDF9A9C6A28080030205020269308CEDF9A9C6A280800102680301318CEDF9A9C6A280800102540301338CEDF9A9C6A2808001025A0301618CEDF9A9C6A280800102580301628CEDF9A9C6A280800102560301638CEDF9A9C6A2808001025701020D0102100301648CEDF9A9C6A2808001025F01020E0301658CEDF9A9C6A2808001025901021001020F0301668CEDF9A9C6A280800102660301688CEDF9A9C6A2808001025B01020F01020E0301698CEDF9A9C6A2808001026303016C8CEDF9A9C6A2808001025203016F8CEDF9A9C6A280800102600301708CEDF9A9C6A280800102610301718CEDF9A9C6A280800102650301748CEDF9A9C6A2808001025C0301778CEDF9A9C6A2808001025302020D02026B308CEDF9A9C6A28080010267030564726965738CEDF9A9C6A2808001025E03036974738CEDF9A9C6A280800102620304717561798CEDF9A9C6A2808001026403037468658CEDF9A9C6A2808001025D030577696E67738CEDF9A9C6A28080010255021173313263613137623439616632323839348CEDF9A9C6A28080010203040F3462653462343566313865306438638CEDF9A9C6A280800102050310366231333738396534336535343835368CEDF9A9C6A28080010204050E38366232373366663334666365318CEDF9A9C6A280800102060310373162346633613337343863643638348CEDF9A9C6A280800202040102040310613337396136663665656166623961358CEDF9A9C6A28080020203010203020277308CEDF9A9C6A2808001080E0308030301318CEDF9A9C6A2808001041009040232378CEDF9A9C6A2808001040D09030533353438338CEDF9A9C6A280800102110301618CEDF9A9C6A280800104191D0401748CEDF9A9C6A2808001023103046261636B8CEDF9A9C6A2808001042E1D04046F6174738CEDF9A9C6A280800104271D0304636166658CEDF9A9C6A2808001023004026F6D8CEDF9A9C6A2808002020A01020A0601658CEDF9A9C6A2808001042D1D0507726D6F72616E748CEDF9A9C6A2808001041A1D030564726965738CEDF9A9C6A2808001061B1D1A0404756E65738CEDF9A9C6A2808002040607030565696768748CEDF9A9C6A28080010232040678616D706C658CEDF9A9C6A280800202090102090303666F728CEDF9A9C6A280800104291D0304687474708CEDF9A9C6A2808001020C0701738CEDF9A9C6A2808002020801020803036974738CEDF9A9C6A2808001061C1D1A03046C6173748CEDF9A9C6A280800104201D0403696B658CEDF9A9C6A2808001024B03026F668CEDF9A9C6A280800104221D04016E8CEDF9A9C6A2808001041E1D0304706F73748CEDF9A9C6A280800104211D0304717561798CEDF9A9C6A2808001080A0A141D03037468658CEDF9A9C6A28080011209180605061206050604016F8CEDF9A9C6A2808001042C1D0304776169748CEDF9A9C6A280800104281D05057368696E678CEDF9A9C6A2808001024C05037465728CEDF9A9C6A2808001042B1D040468696C658CEDF9A9C6A280800104251D0404696E67738CEDF9A9C6A2808001061D1D1A04047265636B8CEDF9A9C6A2808003040607010232678CEDF9A9C6A28080040A0207070507010A0209050A0A02066868696C6C738CEDF9A9C6A28080040205020269618CEDF9A9C6A2808004021C0102200301638CEDF9A9C6A2808004021701021E0301658CEDF9A9C6A2808004021601021D0301668CEDF9A9C6A280800502210301688CEDF9A9C6A280800402150102240301698CEDF9A9C6A2808004021A03016A8CEDF9A9C6A2808004021B03016C8CEDF9A9C6A2808004021903016D8CEDF9A9C6A2808005022503016F8CEDF9A9C6A280800502220301738CEDF9A9C6A280800502230301748CEDF9A9C6A2808004021802036B61738CEDF9A9C6A2808005021F021173373162346633613337343863643638348CEDF9A9C6A280800402040102040310613337396136663665656166623961358CEDF9A9C6A2808004020301020302067761626F76658CEDF9A9C6A280800402100401738CEDF9A9C6A2808005080E040804030363616E8CEDF9A9C6A280800504120A04026F6D8CEDF9A9C6A2808004020A0104070603076578616D706C658CEDF9A9C6A280800402090104060603036661728CEDF9A9C6A2808005040F0A0307686561746865728CEDF9A9C6A2808005040D0A0404696C6C738CEDF9A9C6A28080040406070404747470738CEDF9A9C6A280800402080102050302696E8CEDF9A9C6A2808004020D03046A756E658CEDF9A9C6A2808004020E03046C696E658CEDF9A9C6A2808004021303046D6F6F728CEDF9A9C6A2808005020803036F6E658CEDF9A9C6A280800504110A03037365658CEDF9A9C6A280800504130A03037468658CEDF9A9C6A2808004021104037265658CEDF9A9C6A280800402120421131110120F0E0E0E0E1411140E140E0E0E0E0E0E110F12101110121E1C1D1B2020120F10120F0E121211120F1514121216111111121210100F1214180F1212111213121A131211110E110E0E0E0E0E0E0E1021201311111318111512140F111111111110');
INSERT INTO link_search_data VALUES (9007336693694464, X'080000000000000100000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000019B7CA98C88000060000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
DELETE FROM link_search_docsize;
INSERT INTO link_search_docsize VALUES (1853172529233920001, X'67', 3);
INSERT INTO link_search_docsize VALUES (1853172529233920002, X'0F', 4);
INSERT INTO link_search_docsize VALUES (1853172529233920003, X'0F', 5);
INSERT INTO link_search_docsize VALUES (1853172529233920004, X'1B', 8);
INSERT INTO link_search_docsize VALUES (1853172529233920005, X'24', 9);
INSERT INTO link_search_docsize VALUES (1853172529233920006, X'21', 11);
INSERT INTO link_search_docsize VALUES (1853172529233920007, X'0C', 12);
INSERT INTO link_search_docsize VALUES (1853172529233920008, X'0F', 13);
INSERT INTO link_search_docsize VALUES (1853172529233920009, X'10', 14);
DELETE FROM link_search_idx;
INSERT INTO link_search_idx VALUES (1, X'', 2);
INSERT INTO link_search_idx VALUES (2, X'', 2);
INSERT INTO link_search_idx VALUES (3, X'', 2);
INSERT INTO link_search_idx VALUES (4, X'', 2);
INSERT INTO link_search_idx VALUES (5, X'', 2);
INSERT INTO link_search_idx VALUES (10, X'', 2);
INSERT INTO link_stamps VALUES (8, 4, 0, 1767323045, 5623241285366829766, NULL);
INSERT INTO link_tags VALUES (1, 1, 0, 1767323045000);
INSERT INTO link_tags VALUES (1, 2, 1, 1767323045000);
INSERT INTO link_tags VALUES (2, 1, 0, 1767323045000);
INSERT INTO link_tags VALUES (6, 4, 0, 1767323045000);
INSERT INTO links VALUES (1, 1, 0, 1, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, 1767323045000, 'fetched', '', 1, 'http://127.0.0.1:35483/quay', 'http://127.0.0.1:35483/quay', '', 'The quay', '127.0.0.1', 'en', 'text/html', '', 'A cormorant dries its wings on the last post of the quay, while the boats wait for the water to come back.', '', 'sea
été', 'Café at ''eight''', '', 'A. Keeper', 1741132800000, '', 0.25, NULL, '');
INSERT INTO links VALUES (2, 1, 1, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, NULL, 'pending', '', 0, 'https://example.com/dunes', 'https://example.com/dunes', 'Dunes', '', '', '', '', '', '', '', 'sea', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO links VALUES (3, 1, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, 1767323045000, 1, NULL, 'pending', '', 0, 'https://example.com/wreck', 'https://example.com/wreck', 'Wreck', '', '', '', '', '', '', '', '', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO links VALUES (4, 2, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, NULL, 'pending', '', 0, 'https://example.com/hills', 'https://example.com/hills', 'Hills', '', '', '', '', '', '', '', '', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO links VALUES (5, 2, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, 1767323045000, 'fetched', '', 1, 'https://example.com/moor', 'https://example.com/moor', '', '', 'example.com', '', 'text/plain', '', 'Heather as far as one can see.', '', '', '', '', '', NULL, '', 0.0, 1767323045000, '');
INSERT INTO links VALUES (6, 3, 0, 1, 0, 0, 2, 1767323045000, 1767323045000, NULL, NULL, 1767323045000, 'fetched', '', 1, 'https://example.com/heron', 'https://example.com/heron', '', '', 'example.com', '', 'text/plain', '', 'A heron stands in the shallows.', '', 'birds', '', '', '', NULL, '', 0.0, 1767323045000, '');
INSERT INTO links VALUES (7, 3, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, NULL, 'pending', '', 0, 'https://example.com/gull', 'https://example.com/gull', '', '', '', '', '', '', '', '', '', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO links VALUES (8, 4, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, NULL, 'pending', '', 0, 'https://example.com/ferry', 'https://example.com/ferry', 'Ferry', '', '', '', '', '', '', '', '', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO links VALUES (9, 5, 0, 0, 0, 0, 1, 1767323045000, 1767323045000, NULL, NULL, NULL, 'pending', '', 0, 'https://example.com/on-a-train', 'https://example.com/on-a-train', '', '', '', '', '', '', '', '', '', '', '', '', NULL, '', 0.0, NULL, '');
INSERT INTO logins VALUES (1, 1, X'D4A0605F32C4D1F35C6C7BE9E4E3D92F7651C22ED84DE056B37774B11FAECFE1', 'Firefox/140.0', 1767323045000, 1767323045000, NULL);
INSERT INTO media VALUES (1, 1, 'AHCUXOBK7V525VNL75DDXOHCEE', X'C79FA50A6CCEC518FFD9C3D85F59FED61F965417386F033966F3ECE44488623C', 'image/png', 330, 1, 1064, 2090, 1);
INSERT INTO media_jobs VALUES (2, 1, 1, 2, 1767323045000, 0, 0);
INSERT INTO media_jobs VALUES (3, 5, 2, 2, 1767323045000, 0, 0);
INSERT INTO media_jobs VALUES (4, 6, 3, 2, 1767323045000, 0, 0);
INSERT INTO media_parts VALUES (1, 0, X'89504E470D0A1A0A0000000D494844520000014A00000001080200000037A37049000003EF49444154780100DF0320FC0329A12778B7BD5196B9635DFFCCAC917A52E60A886A41D6DFE39548D8017D129D6F453FCEC3F1138B696EB7D7CAD8BA5F098123411EE19C3B7BB7D1C6688D617B8168C9C193413E2C639F7727E6E57FDBDC6E680BC143598E3D682460482A519AD49903A6903B65CB05CF1BEA6B022A2FF5286B8C01C3C753359AAF30080CD35C943D6FC9F962977651CE609954EB27241F04551122C1666300B6B58D5ABC5CE9AA7492FA99B7B0B09A2256D4AD5F64E22780841E1D0FBD642ABE154E74B07AA16EEB154015B0253DCC78D8B62F4E72096FB9BBAA46F0EFDD8F5FA2AE40A3A169C938AF203396EFB38E9219FAD584CA14C9FF27DEBEEDAC75AE71729E5C3FED1D3BD9365FD542457CAE8FB61CFC9904E94C070E8FFE6C8952189B22A7C48E5A199DBCA1BC3A07B8F79BF52706BD4DEBB201F9F24475B385A00B90A580A7B0BE1E082F3977E6123B2086E7B9782EE33EF659AAD8F37EAEF406F0256FE86C50E97946BA408A8D5DB4E422787C7E55E0B51AFED1B8E10E51EA809B8508C6B5BB4018A00C55E5D8DD0E14FA37C40F3215AF690E83D4BA1AB30661C7DB239464F195B15C3768E06BE1DD8B164BB980DCECC8A8AFA5115AD7DDE688376DFD2CDDF7392EDD3F8F9A0201BBB0E1E1973F05DA6E8286CA48EBD2E34058A370849E4AEB1002D8B4F2953F10E873581B1BEC2E0020B7DB2737043622E4D1440D9E8298E08CD203E9A0E7CA411D6FA4AE258931CD2123E8D2276D1C0918FBDB3DF714D6367749063557782B4E121AB07329A83A93979FCB195603A5A5934E6AA921EDFBD8647A7047374810E13ACD0E57CF7AE5CC66564030313ADE02B866EE24641F566D69BCFFDA51A1FB9948EF818AA4B99049A959028A56B9FE5C1B864EC04C143FA69E2FE8E34DDBF43B5E7606BDCB7CEB964DD9FDC9F8EED9AAD96C0E31EFC51D553D01C37DD86C51BDDFA48424C72B85FC549F8B25E977A9496E0C64CF311C845B6423D2AC6B8632AC095977C5E5C63B8D0A06BC431EAB9029F0DD792B935DAD580006D1ADB78CD01748F92A503283BE5ACD6B2AA55A854C1A48F505811C19CF1DF15509FDA3DA4CDB3A33F507431AAF48B1016E768A05D8A2F9E36F06D79B3F7B4A707E66F335CED47904C69F66D2666E4D3D9C81E976BCFF00872DEC9ADBF89277DEE28EE7A7DD735B60B19643F64DE45DE1F4B1B02F432796E0897F4CBF72C5535EE3C367D66162694B6EB36E86810F38C6A3630C017480E73F0F9F39B3287449512FCBB2ACCFE51BDEE4D6C8E961C3E846D2B0AE16251698270592C3E0C76594A5A9272C414C75B475CD0D21232243E174024AAA1A3405EE9DEA7EBD8989BDB207FE8A8D37F85EE16875FD385D1608663038278DD315DD2C8090F8B4A557FC010000FFFF748CEBD7C41ACC460000000049454E44AE426082');
INSERT INTO media_thumbnails VALUES (1, 'image/jpeg', X'FFD8FFDB0084000503040404030504040405050506070C08070707070F0B0B090C110F1212110F111113161C1713141A1511111821181A1D1D1F1F1F13172224221E241C1E1F1E010505050706070E08080E1E1411141E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1EFFC00011080001014003012200021101031101FFC401A20000010501010101010100000000000000000102030405060708090A0B100002010303020403050504040000017D01020300041105122131410613516107227114328191A1082342B1C11552D1F02433627282090A161718191A25262728292A3435363738393A434445464748494A535455565758595A636465666768696A737475767778797A838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3C4C5C6C7C8C9CAD2D3D4D5D6D7D8D9DAE1E2E3E4E5E6E7E8E9EAF1F2F3F4F5F6F7F8F9FA0100030101010101010101010000000000000102030405060708090A0B1100020102040403040705040400010277000102031104052131061241510761711322328108144291A1B1C109233352F0156272D10A162434E125F11718191A262728292A35363738393A434445464748494A535455565758595A636465666768696A737475767778797A82838485868788898A92939495969798999AA2A3A4A5A6A7A8A9AAB2B3B4B5B6B7B8B9BAC2C3C4C5C6C7C8C9CAD2D3D4D5D6D7D8D9DAE2E3E4E5E6E7E8E9EAF2F3F4F5F6F7F8F9FAFFDA000C03010002110311003F00E4EFBFD5D87FD79EA7FF00A312BACBBFF919B45FFAF35FFD1A2B93BEFF005761FF005E7A9FFE8C4AEB2EFF00E466D17FEBCD7FF468AF2713FEEF2FF14FFF004BA83AFF001AF4FF00DB6467A7FC852F3FEC2FA7FF00E82D5E8B79FF0020BD0BFEC116FF00FB3579D27FC852F3FEC2FA7FFE82D5E8B79FF20BD0BFEC116FFF00B357B182FF0072C37CFF0023E7338FF7797F87FF006C678D6A1FF21AB1FF00AF2D37FF006DABD17C57FF0024DAF3FEBC60FE42BCEB50FF0090D58FFD7969BFFB6D5E8BE2BFF926D79FF5E307F215E44FFDC29FFD7DFF00E44FA3CDFE29FAAFCEA16AC7FE3CB45FFAF2B6FF00D0056547FEA352FF00B0545FFA322AD5B1FF008F2D17FEBCADBFF4015951FF00A8D4BFEC1517FE8C8ABD4C93F8987FF047F335CAFF00E46AFF00EE1FE652F09FFC8A537FD7F0FF00D15735D3F80BFE3C2C3FEBFE7FFD28AE63C27FF2294DFF005FC3FF00455CD74FE02FF8F0B0FF00AFF9FF00F4A2BE6F8B3F8553FEBEBFFD2698F1FBE2BD7F599278D7FE3CFC4FFF005E47FF00415AF39D17FE4953FF00D846DBFF00405AF46F1AFF00C79F89FF00EBC8FF00E82B5E73A2FF00C92A7FFB08DB7FE80B5FA0E4DFEE6FFEBF47F2A870641FC4C2FF00DBDFFA4228DB7FC887E30FF734FF00FD122BACF04FFC92EB9FF724FF00D1EB5C9DB7FC887E30FF00734FFF00D122BACF04FF00C92EB9FF00724FFD1EB5F2D987FC8B23FF005F57FE9A3C8E28FE1D6FF1CFFF004A89B779FF00217D2FEB6BFF00A52B597F127FE433E2EFFB179FFF0041B2AD4BCFF90BE97F5B5FFD295ACBF893FF00219F177FD8BCFF00FA0D9579FC41FC3A7F3FFD2A47D2E5FF00C78FF823FF00A5C4A5F0B3FE461F0FFF00D81EFF00FF0065AE7F5BFBBAC7FC03FF00453D741F0B3FE461F0FF00FD81EFFF00F65AE7F5BFBBAC7FC03FF453D7D2667FEFB8EF5A7FFA7267755D9FF8E5F9551D3FFC7FDBFF00D794BFFA12577DF16FFE40BAAFFD7A5B7FE8A8EB819FFE3FEDFF00EBCA5FFD092BBEF8B7FF00205D57FEBD2DBFF45475E3F13FFCC2FA40F91C5FFBB52FF1AFCA4416FF00F254FC41FF0061A83F94F5C9F8EFFE451D4BFEC67BFF00FD0D6BACB7FF0092A7E20FFB0D41FCA7AE4FC77FF228EA5FF633DFFF00E86B5E9E49FEFD86FF00051FFD22A1FA056FE0AFF07E923A1D37FE4543F487FF0046D55F87FF00EA93FDF5FF00D02E6AD69BFF0022A1FA43FF00A36AAFC3FF00F549FEFAFF00E81735C91FF73ADFF5F97FE9313E5F35FF0091756FFB7FFF004880BFB3E7FC847C41FF0061B7FE52D4D75FF24DE1FF00B047FED1A87F67CFF908F883FEC36FFCA5A9AEBFE49BC3FF00608FFDA35D1987FBDC7FC11FFD2627C3CBFDF2BFF8E3FF00A540CCD23FD6D87FD7A5A7FE866B7F42FF0092A07FEBC22FFDBAAC0D23FD6D87FD7A5A7FE866B7F42FF92A07FEBC22FF00DBAACB0DFC17E8FF00289F5999FC547FEDEFCA99ABA6FF00C8B1E3AFFAF4B9FF00D0E6AE4FC1FF00F20AB7FA41FF00A325AEB34DFF009163C75FF5E973FF00A1CD5C9F83FF00E4156FF483FF00464B5CF43FDD2AFF008A5F940F5287FBC43D57EA72FE36FF00914B56FF00AFF3FF00A0D4BA67FC925D6BFEC0B1FF00E80D5178DBFE452D5BFEBFCFFE8352E99FF24975AFFB02C7FF00A0357B35BFE45943FAFF0097750F569FF0A7EABF3676FE0DFF005FE14FF753FF0049EE6AA6B9FF0021697FEBB49FFA56B56FC1BFEBFC29FEEA7FE93DCD54D73FE42D2FFD7693FF004AD69E27FE4AD9FF00857FE9703C2C7FFBD623FEBEC7FF004CD42E0FF91A6D7FEC269FFA0B56AFC41FF902689FF5F90FFE8D7ACA1FF234DAFF00D84D3FF416AD5F883FF204D13FEBF21FFD1AF5D5937FC8B70DE8FF00391E14BFDFAA7F8A5FFA72812C3FF23C69DFF5E4BFFA70B7AE4FC5BFF211B1FF00B045F7FE851D7590FF00C8F1A77FD792FF00E9C2DEB93F16FF00C846C7FEC117DFFA1475E243FE4610F597FE9B89E8679FC37FE27FFB79378FBFE3E6C3FEBC60FF00D14D5E6F77FF00234587FD7E47FCD2BD23C7DFF1F361FF005E307FE8A6AF37BBFF0091A2C3FEBF23FE695EAE4DFF0024A55FF0CFFF006E3E968FFC94181F9FE48FFFD9');
INSERT INTO media_usage VALUES (1, 3154);
INSERT INTO private_feeds VALUES (1, 4, NULL, NULL, 1767323045000, NULL, 'VMLRZSV4ILMKIWGSTVHINF6UUX', 'all', 'ferry');
INSERT INTO receipts VALUES (5, 1, X'310DAB8C60F45427F6FEC01486944BC8', 1);
INSERT INTO recovery_codes VALUES (5, X'3D411A86C2186CAB986F875446F95E9247DE5671BD8226E3593C5D6221FFB3E0', 0);
INSERT INTO recovery_codes VALUES (5, X'422BB2A3F3252BCB1B7D491FC56CBD0595684583CBF6B5F71727730323D28580', 0);
INSERT INTO recovery_codes VALUES (5, X'48ABB62FF97485F625D0ADE982A410202B04F2E53AF85814094285C62C7709EA', 0);
INSERT INTO recovery_codes VALUES (5, X'7314EF5C03D26905B16C2B77FE752229448924157972558C2DC3B9338C51CFFE', 0);
INSERT INTO recovery_codes VALUES (5, X'8E0FCEA7B875B834C0EC47D3B7C79304F1D38D02D09982A1C73B9E9070B01416', 0);
INSERT INTO recovery_codes VALUES (5, X'93A93508C960EBB85E8330CBBB4C3B2E16D7A3DF10C904B4F0C28AE12DE89EAC', 0);
INSERT INTO recovery_codes VALUES (5, X'A472C7604EE4269467D18769B79CCAA487553EFEBB3E10C0F006C48469CBD0B9', 0);
INSERT INTO recovery_codes VALUES (5, X'B51AF621CA7AF76DCB70AA4BD890A86F793711D8CABFB1C2BD2A338EB4255544', 0);
INSERT INTO recovery_codes VALUES (5, X'EA330092AF686A01B7289DFCFCEDA91A82FD21F96B56374986B37CDA6DF66747', 0);
INSERT INTO recovery_codes VALUES (5, X'F56F55DFFFA0B24B8ACA794DEC6FECC19A09A655CD6ECFEA4EEEB02583C98173', 0);
INSERT INTO reset_links VALUES (X'914D38919D2B5EACB84CF054ABDAC18EF38D971C4258250A19FD41DE86DD983F', 2, 1767326645000, 0);
INSERT INTO reset_mails VALUES (1, 2, 'en', 1767323045000, 1767323045000, 0);
INSERT INTO rule_additions VALUES (6, 2, '[4]', '[]');
INSERT INTO saved_searches VALUES (1, 3, 1, 1767323045000, 0, 0, 0, 1, 0, 0, 0, 'Birds', 'birds', 'heron OR gull', '', '', 'birds');
INSERT INTO second_factors VALUES (5, 'WCMGSJNXAYDEMKPACGFEJMTU6VFIEJTZ');
INSERT INTO secrets VALUES ('signing', X'4457354F34425249593648534144434534363243434C48424F34');
INSERT INTO seen_items VALUES (1, 1, 6319068861266186250, 5919237852646714411, 3689402607681810049, 0, 8766368747611921740, 6960499644308111618);
INSERT INTO seen_items VALUES (2, 1, 6319067211998743934, 906263632511593809, 5196515640643057388, 0, 757240352616730086, 2564186675222400601);
INSERT INTO seen_items VALUES (3, 3, 6319068861266186250, 5919237852646714411, 3689402607681810049, 0, 8766368747611921740, 6960499644308111618);
INSERT INTO seen_items VALUES (4, 3, 6319067211998743934, 906263632511593809, 5196515640643057388, 0, 757240352616730086, 2564186675222400601);
INSERT INTO sessions VALUES (X'D4A0605F32C4D1F35C6C7BE9E4E3D92F7651C22ED84DE056B37774B11FAECFE1', X'6F7061717565', 1767326645000);
INSERT INTO stamped_accounts VALUES (4, 1, 1767323045);
INSERT INTO sweeps VALUES (1, 1, 0, '', 2, 2, 1767323045000, '[1,2]', '');
INSERT INTO tag_words VALUES (1, 'sea', 1);
INSERT INTO tag_words VALUES (1, 'ete', 2);
INSERT INTO tag_words VALUES (3, 'birds', 4);
INSERT INTO tags VALUES (1, 1, 'sea', 'sea', 2, 1767323045000);
INSERT INTO tags VALUES (2, 1, 'été', 'été', 1, 1767323045000);
INSERT INTO tags VALUES (4, 3, 'birds', 'birds', 1, 1767323045000);
INSERT INTO tokens VALUES (1, 1, 'Phone', 'phone', X'87FA09090D476D1A9F2AC0B83A8837112D604165DF7545D736E38409F9DC16C8', 1, 1767323045000, NULL, '', NULL);
INSERT INTO tokens VALUES (2, 4, 'KOReader', 'koreader', X'1A110AC0CFA32B6FB7872A991B7BD4554CFE7E41793D08083595891013063B0F', 1, 1767323045000, NULL, 'TOKEN_READ_ONLY', 1767323045000);
INSERT INTO trash_marks VALUES (1, 1);
INSERT INTO trips VALUES (X'01', X'02', 'sign in', NULL, NULL, '/news', 1, 0);
INSERT INTO used_steps VALUES (5, 58910768);
INSERT INTO users VALUES (1, 'owner@example.com', '$argon2id$v=19$m=19456,t=2,p=1$TExXU1FNWFU2M1NVRFdUQg$6KKqrtulJqS0EoTDKW5OawwsQ2V3NcxVPGoFtbc4DWM', 1, 1767323045000, 0, 0, '', '', '', '', '', 0, 0, 0, 0, 0, 0);
INSERT INTO users VALUES (2, 'guest@example.com', '$argon2id$v=19$m=19456,t=2,p=1$T1pONUpVVDQ3UlFQTlBUSQ$AyKlC3Ah7NZlO1y1B5yG+ughuFQUZbIWin6zpEPWJzE', 0, 1767323045000, 0, 0, '', '', '', '', '', 0, 0, 0, 0, 0, 0);
INSERT INTO users VALUES (3, 'daily@example.com', '$argon2id$v=19$m=19456,t=2,p=1$WFY3TEZXR0g3UkVNVzNENg$YQoh2Fc5302Q+0qnp28FJO1KNAD9gb6aANpTJY59ViI', 0, 1767323045000, 0, 0, '', '', '', '', '', 0, 1, 0, 1, 0, 0);
INSERT INTO users VALUES (4, 'traveller@example.com', '$argon2id$v=19$m=19456,t=2,p=1$RU9TV1VCNE1ONlBBTVRBWA$fgwhQefelGbhDdJAdEut+VvQAm+JK4ngKz+bgkkg2r4', 0, 1767323045000, 0, 0, '', '', '', '', '', 0, 0, 0, 0, 1, 0);
INSERT INTO users VALUES (5, 'guarded@example.com', '$argon2id$v=19$m=19456,t=2,p=1$WU5MRFhYV0hETENDSUpFNQ$88/ceFP34rlCSRl6rpOqfj3Bbs2BS5cSugJe3VoBUiM', 0, 1767323045000, 0, 0, '', '', '', '', '', 0, 0, 0, 0, 0, 1);
DELETE FROM sqlite_sequence;
INSERT INTO sqlite_sequence VALUES ('goose_db_version', 36);
INSERT INTO sqlite_sequence VALUES ('changes', 3);
INSERT INTO sqlite_sequence VALUES ('jobs', 1000);
INSERT INTO sqlite_sequence VALUES ('users', 5);
INSERT INTO sqlite_sequence VALUES ('logins', 1);
INSERT INTO sqlite_sequence VALUES ('tokens', 2);
INSERT INTO sqlite_sequence VALUES ('invitations', 1);
INSERT INTO sqlite_sequence VALUES ('reset_mails', 1);
INSERT INTO sqlite_sequence VALUES ('drafts', 1);
INSERT INTO sqlite_sequence VALUES ('collections', 1);
INSERT INTO sqlite_sequence VALUES ('links', 9);
INSERT INTO sqlite_sequence VALUES ('tags', 4);
INSERT INTO sqlite_sequence VALUES ('removed_links', 0);
INSERT INTO sqlite_sequence VALUES ('media_jobs', 4);
INSERT INTO sqlite_sequence VALUES ('media', 1);
INSERT INTO sqlite_sequence VALUES ('highlights', 2);
INSERT INTO sqlite_sequence VALUES ('bulk_changes', 1);
INSERT INTO sqlite_sequence VALUES ('feeds', 3);
INSERT INTO sqlite_sequence VALUES ('entries', 4);
INSERT INTO sqlite_sequence VALUES ('removed_entries', 0);
INSERT INTO sqlite_sequence VALUES ('sweeps', 1);
INSERT INTO sqlite_sequence VALUES ('imports', 3);
INSERT INTO sqlite_sequence VALUES ('saved_searches', 1);
INSERT INTO sqlite_sequence VALUES ('private_feeds', 1);
CREATE INDEX logins_by_user ON logins (user_id);
CREATE TRIGGER logins_end_session AFTER DELETE ON logins BEGIN
    DELETE FROM sessions WHERE key = old.session_key;
END;
CREATE INDEX drafts_by_page ON drafts (user_id, page);
CREATE INDEX links_all     ON links (user_id, saved_at)   WHERE trash_mark IS NULL;
CREATE INDEX links_unread  ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND read = 0;
CREATE INDEX links_archive ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND read = 1;
CREATE INDEX links_starred ON links (user_id, saved_at)   WHERE trash_mark IS NULL AND starred = 1;
CREATE INDEX links_trash   ON links (user_id, trash_mark) WHERE trash_mark IS NOT NULL;
CREATE INDEX links_expiry  ON links (trashed_at)          WHERE trashed_at IS NOT NULL;
CREATE INDEX fetch_jobs_queue ON fetch_jobs (host, priority, due_at) WHERE due_at IS NOT NULL;
CREATE INDEX fetch_queues_due ON fetch_queues (priority, due_at);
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
CREATE INDEX tags_popular ON tags (user_id, link_count DESC, name_key);
CREATE INDEX collections_by_user ON collections (user_id);
CREATE INDEX link_tags_listed ON link_tags (tag_id, listed_at, link_id);
CREATE INDEX link_collections_listed ON link_collections (collection_id, listed_at, link_id);
CREATE TRIGGER link_relisted_in_tags AFTER UPDATE OF saved_at, trash_mark ON links
WHEN EXISTS (SELECT 1 FROM link_tags WHERE link_id = new.id) BEGIN
    UPDATE link_tags SET listed_at = iif(new.trash_mark IS NULL, new.saved_at, NULL) WHERE link_id = new.id;
END;
CREATE TRIGGER link_relisted_in_collections AFTER UPDATE OF saved_at, trash_mark ON links
WHEN EXISTS (SELECT 1 FROM link_collections WHERE link_id = new.id) BEGIN
    UPDATE link_collections SET listed_at = iif(new.trash_mark IS NULL, new.saved_at, NULL) WHERE link_id = new.id;
END;
CREATE TRIGGER link_tag_added AFTER INSERT ON link_tags
WHEN new.listed_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    UPDATE tags SET link_count = link_count + 1 WHERE id = new.tag_id;
END;
CREATE TRIGGER link_tag_relisted AFTER UPDATE OF listed_at ON link_tags BEGIN
    UPDATE tags SET link_count = link_count + (new.listed_at IS NOT NULL) - (old.listed_at IS NOT NULL) WHERE id = new.tag_id;
END;
CREATE TRIGGER link_tag_removed AFTER DELETE ON link_tags BEGIN
    UPDATE tags SET link_count = link_count - 1 WHERE id = old.tag_id AND old.listed_at IS NOT NULL;
    DELETE FROM tags WHERE id = old.tag_id AND NOT EXISTS (SELECT 1 FROM link_tags WHERE tag_id = old.tag_id);
END;
CREATE TRIGGER link_collection_added AFTER INSERT ON link_collections
WHEN new.listed_at IS NOT NULL AND NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    UPDATE collections SET link_count = link_count + 1 WHERE id = new.collection_id;
END;
CREATE TRIGGER link_collection_relisted AFTER UPDATE OF listed_at ON link_collections BEGIN
    UPDATE collections SET link_count = link_count + (new.listed_at IS NOT NULL) - (old.listed_at IS NOT NULL)
    WHERE id = new.collection_id;
END;
CREATE TRIGGER link_collection_removed AFTER DELETE ON link_collections WHEN old.listed_at IS NOT NULL BEGIN
    UPDATE collections SET link_count = link_count - 1 WHERE id = old.collection_id;
END;
CREATE TRIGGER search_link_added AFTER INSERT ON links WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_link_marked AFTER UPDATE OF read, starred, trash_mark ON links BEGIN
    UPDATE link_places SET state = new.read + 2 * new.starred + 4 * (new.trash_mark IS NOT NULL) WHERE link_id = new.id;
END;
CREATE TRIGGER search_link_removed AFTER DELETE ON links BEGIN
    INSERT INTO stale_links VALUES (old.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_article_added AFTER INSERT ON articles WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_article_changed AFTER UPDATE OF text ON articles WHEN new.text <> old.text BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_article_removed AFTER DELETE ON articles BEGIN
    INSERT INTO stale_links VALUES (old.link_id) ON CONFLICT DO NOTHING;
END;
CREATE INDEX bulk_changes_request ON bulk_changes (user_id, request);
CREATE INDEX bulk_changes_expiry  ON bulk_changes (created_at);
CREATE INDEX imports_by_user  ON imports (user_id);
CREATE INDEX imports_finished ON imports (finished_at);
CREATE INDEX import_links_by_import ON import_links (import_id, undo_mark);
CREATE INDEX import_notes_by_import ON import_notes (import_id);
CREATE INDEX feeds_by_url ON feeds (url);
CREATE INDEX feeds_due    ON feeds (due_at)  WHERE left_at IS NULL AND due_at IS NOT NULL;
CREATE INDEX feeds_left   ON feeds (left_at) WHERE left_at IS NOT NULL;
CREATE INDEX feeds_filtering ON feeds (user_id) WHERE filtering;
CREATE INDEX entries_all         ON entries (user_id, published_at) WHERE hidden = 0;
CREATE INDEX entries_unread      ON entries (user_id, published_at) WHERE hidden = 0 AND read = 0;
CREATE INDEX entries_by_feed     ON entries (feed_id, published_at);
CREATE INDEX entries_feed_unread ON entries (feed_id, published_at) WHERE read = 0;
CREATE INDEX entries_by_url      ON entries (user_id, url_key);
CREATE INDEX seen_by_guid ON seen_items (feed_id, guid);
CREATE INDEX seen_by_link ON seen_items (feed_id, link);
CREATE TRIGGER search_entry_added AFTER INSERT ON entries BEGIN
    INSERT INTO stale_entries VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_entry_changed AFTER UPDATE OF published_at, url, title, author, excerpt ON entries
WHEN (new.published_at, new.url, new.title, new.author, new.excerpt) <> (old.published_at, old.url, old.title, old.author, old.excerpt)
BEGIN
    INSERT INTO stale_entries VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_entry_removed AFTER DELETE ON entries BEGIN
    INSERT INTO stale_entries VALUES (old.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_content_added AFTER INSERT ON entry_contents BEGIN
    INSERT INTO stale_entries VALUES (new.entry_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_content_changed AFTER UPDATE OF text ON entry_contents WHEN new.text <> old.text BEGIN
    INSERT INTO stale_entries VALUES (new.entry_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_content_removed AFTER DELETE ON entry_contents BEGIN
    INSERT INTO stale_entries VALUES (old.entry_id) ON CONFLICT DO NOTHING;
END;
CREATE INDEX sweeps_by_user ON sweeps (user_id, through);
CREATE INDEX sweeps_expiry  ON sweeps (created_at);
CREATE INDEX import_feeds_by_import ON import_feeds (import_id);
CREATE INDEX reset_links_by_user ON reset_links (user_id);
CREATE INDEX reset_mails_by_due ON reset_mails (due_at);
CREATE TRIGGER users_end_resets AFTER UPDATE OF password_hash, email, disabled ON users
WHEN new.password_hash <> old.password_hash OR new.email <> old.email OR new.disabled > old.disabled BEGIN
    DELETE FROM reset_links WHERE user_id = new.id AND NOT used;
    DELETE FROM reset_mails WHERE user_id = new.id;
END;
CREATE INDEX invitations_by_user ON invitations (user_id);
CREATE INDEX invitations_by_expiry ON invitations (expires_at);
CREATE INDEX changes_by_user  ON changes (user_id);
CREATE INDEX changes_by_press ON changes (user_id, press) WHERE press IS NOT NULL;
CREATE INDEX changes_expiry   ON changes (expires_at);
CREATE UNIQUE INDEX jobs_of_server ON jobs (kind, subject) WHERE user_id IS NULL;
CREATE INDEX links_by_arrival ON links (user_id);
CREATE INDEX tag_words_by_tag ON tag_words (tag_id);
CREATE TRIGGER search_link_changed
AFTER UPDATE OF user_id, saved_at, url, title, page_title, site, excerpt, description, notes ON links
WHEN (new.user_id, new.saved_at, new.url, new.title, new.page_title, new.site, new.excerpt, new.description, new.notes)
  <> (old.user_id, old.saved_at, old.url, old.title, old.page_title, old.site, old.excerpt, old.description, old.notes)
BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_link_lost_indexed_tag AFTER UPDATE OF tags ON links
WHEN EXISTS (SELECT 1 FROM links_indexed_with_tags WHERE link_id = new.id) AND instr(new.tags || char(10), old.tags || char(10)) <> 1
AND NOT EXISTS (SELECT 1 FROM jobs WHERE user_id = new.user_id AND total > 1000)
BEGIN
    INSERT INTO stale_links VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_link_sheds_tags AFTER INSERT ON stale_links
WHEN EXISTS (SELECT 1 FROM links_indexed_with_tags WHERE link_id = new.link_id) BEGIN
    DELETE FROM links_indexed_with_tags WHERE link_id = new.link_id;
END;
CREATE TRIGGER search_tag_added AFTER INSERT ON tags BEGIN
    INSERT INTO stale_tags VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_tag_renamed AFTER UPDATE OF name ON tags BEGIN
    DELETE FROM tag_words WHERE tag_id = new.id;
    INSERT INTO stale_tags VALUES (new.id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_tag_removed AFTER DELETE ON tags BEGIN
    DELETE FROM tag_words WHERE tag_id = old.id;
END;
CREATE INDEX seen_by_words ON seen_items (feed_id, words, date) WHERE words != 0;
CREATE INDEX highlights_by_link ON highlights (link_id, deleted_at);
CREATE INDEX highlights_by_user ON highlights (user_id, deleted_at, created_at);
CREATE INDEX highlights_expiry  ON highlights (deleted_at) WHERE deleted_at IS NOT NULL;
CREATE TRIGGER search_highlight_added AFTER INSERT ON highlights WHEN NOT EXISTS (SELECT 1 FROM adding_in_bulk) BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER search_highlight_changed AFTER UPDATE OF text, note, deleted_at ON highlights BEGIN
    INSERT INTO stale_links VALUES (new.link_id) ON CONFLICT DO NOTHING;
END;
CREATE INDEX media_unused ON media (uses) WHERE uses = 0;
CREATE INDEX link_media_uses     ON link_media (media_id);
CREATE INDEX link_media_pending  ON link_media (link_id, position) WHERE media_id IS NULL AND failure = '' OR renewing;
CREATE INDEX link_media_icons    ON link_media (user_id, address)  WHERE media_id IS NOT NULL AND roles = 4;
CREATE INDEX link_media_emblems  ON link_media (link_id)           WHERE media_id IS NOT NULL AND roles > 1;
CREATE INDEX media_jobs_queue ON media_jobs (user_id, priority, due_at, attempts) WHERE due_at IS NOT NULL;
CREATE TRIGGER link_media_added AFTER INSERT ON link_media WHEN new.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
END;
CREATE TRIGGER link_media_changed AFTER UPDATE OF media_id ON link_media BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;
CREATE TRIGGER link_media_removed AFTER DELETE ON link_media WHEN old.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;
CREATE TRIGGER media_taken AFTER UPDATE OF uses ON media WHEN old.uses = 0 AND new.uses > 0 BEGIN
    INSERT INTO media_usage (user_id, size) VALUES (new.user_id, new.size + new.thumbnail_size)
    ON CONFLICT DO UPDATE SET size = size + excluded.size;
END;
CREATE TRIGGER media_released AFTER UPDATE OF uses ON media WHEN old.uses > 0 AND new.uses = 0 BEGIN
    UPDATE media_usage SET size = size - new.size - new.thumbnail_size WHERE user_id = new.user_id;
END;
CREATE TRIGGER media_job_follows_trash AFTER UPDATE OF trash_mark ON links BEGIN
    UPDATE media_jobs SET due_at = iif(new.trash_mark IS NULL, new.modified_at, NULL) WHERE link_id = new.id;
END;
CREATE INDEX import_highlights_by_import ON import_highlights (import_id);
CREATE INDEX entries_starred ON entries (user_id, published_at) WHERE starred = 1;
CREATE INDEX folders_by_name ON folders (user_id, name COLLATE NOCASE);
CREATE INDEX feeds_by_folder ON feeds (user_id, folder, coalesce(nullif(title, ''), nullif(own_title, ''), url) COLLATE NOCASE)
WHERE left_at IS NULL;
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
CREATE INDEX full_text_jobs_by_user ON full_text_jobs (user_id, due_at, entry_id DESC, host);
CREATE INDEX links_by_length ON links (user_id, read + 2 * starred, minutes) WHERE trash_mark IS NULL;
CREATE INDEX arrivals_by_state ON arrivals (state, user_id);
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
CREATE TRIGGER arrival_untagged BEFORE DELETE ON link_tags WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = old.link_id) BEGIN
    INSERT INTO arrival_vetoes SELECT old.link_id, 'tag', name_key FROM tags WHERE id = old.tag_id ON CONFLICT DO NOTHING;
END;
CREATE TRIGGER arrival_uncollected AFTER DELETE ON link_collections WHEN EXISTS (SELECT 1 FROM arrivals WHERE link_id = old.link_id) BEGIN
    INSERT INTO arrival_vetoes VALUES (old.link_id, 'collect', CAST(old.collection_id AS TEXT)) ON CONFLICT DO NOTHING;
END;
CREATE INDEX links_by_author ON links (user_id, author) WHERE author <> '';
CREATE INDEX links_failed    ON links (user_id)         WHERE fetch_state = 'failed';
CREATE INDEX feed_icons_uses ON feed_icons (media_id);
CREATE INDEX feed_icons_due  ON feed_icons (due_at);
CREATE TRIGGER feed_icon_changed AFTER UPDATE OF media_id ON feed_icons BEGIN
    UPDATE media SET uses = uses + 1 WHERE id = new.media_id;
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;
CREATE TRIGGER feed_icon_removed AFTER DELETE ON feed_icons WHEN old.media_id IS NOT NULL BEGIN
    UPDATE media SET uses = uses - 1 WHERE id = old.media_id;
END;
CREATE INDEX tags_by_dashed_name ON tags (user_id, replace(name_key, ' ', '-'), name_key);
CREATE INDEX private_feeds_by_user ON private_feeds (user_id);
CREATE INDEX private_feeds_by_search ON private_feeds (search_id);
CREATE INDEX private_feeds_by_collection ON private_feeds (collection_id);
CREATE INDEX link_stamps_stale  ON link_stamps (user_id, stamp)    WHERE stale;
CREATE INDEX link_stamps_listed ON link_stamps (user_id, stamp)    WHERE stamp IS NOT NULL;
CREATE INDEX link_stamps_url    ON link_stamps (user_id, url_hash) WHERE url_hash IS NOT NULL;
CREATE INDEX link_stamps_key    ON link_stamps (user_id, key_hash) WHERE key_hash IS NOT NULL;
CREATE TRIGGER stamp_link_added AFTER INSERT ON links
WHEN EXISTS (SELECT 1 FROM stamped_accounts WHERE user_id = new.user_id) BEGIN
    INSERT INTO link_stamps (link_id, user_id) VALUES (new.id, new.user_id);
END;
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
CREATE TRIGGER stamp_image_added AFTER INSERT ON link_media WHEN new.media_id IS NOT NULL AND new.roles <> 4 BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id AND stale < 2;
END;
CREATE TRIGGER stamp_image_changed AFTER UPDATE OF media_id ON link_media WHEN new.media_id IS NOT old.media_id AND new.roles <> 4 BEGIN
    UPDATE link_stamps SET stale = 2 WHERE link_id = new.link_id AND stale < 2;
END;
CREATE INDEX known_browsers_by_browser ON known_browsers (browser);
CREATE INDEX trips_by_age        ON trips (started_at);
CREATE INDEX trips_by_browser    ON trips (browser, started_at) WHERE invitation_id IS NOT NULL;
CREATE INDEX trips_by_login      ON trips (login_id)            WHERE login_id IS NOT NULL;
CREATE INDEX trips_by_invitation ON trips (invitation_id)       WHERE invitation_id IS NOT NULL;
CREATE INDEX half_logins_by_user ON half_logins (user_id);
COMMIT;
