// Package archive defines the records of Dogear's own JSON export, which import reads back. Their
// fields are public: later versions may add to them, never change them.
package archive

import "time"

// Version is the format's number.
const Version = 1

// Collection is an item of "collections", which comes before "links".
type Collection struct {
	Name        string    `json:"name"`
	Description string    `json:"description"`
	CreatedAt   time.Time `json:"created_at"`
}

// Link is an item of "links". Title and Description are what the user sees: their own, else the page's.
type Link struct {
	ID          int64     `json:"id"`
	URL         string    `json:"url"`
	Title       string    `json:"title"`
	Notes       string    `json:"notes"`
	Tags        []string  `json:"tags"`
	Description string    `json:"description"`
	Read        bool      `json:"read"`
	Starred     bool      `json:"starred"`
	SavedAt     time.Time `json:"saved_at"`
	FetchState  string    `json:"fetch_state"`
	Version     int       `json:"version"`

	Collections []string  `json:"collections"`
	ModifiedAt  time.Time `json:"modified_at"`
	TrashedAt   time.Time `json:"trashed_at,omitzero"`
	ToRead      bool      `json:"linkding_unread,omitempty"`
	ToShare     bool      `json:"linkding_shared,omitempty"`
	// FetchError is the failure of the latest fetch, as it is stored.
	FetchError string `json:"fetch_error,omitempty"`

	Author      string    `json:"author,omitempty"`
	PublishedAt time.Time `json:"published_at,omitzero"`
	// Progress is how much of the article has been read, from 0 to 1.
	Progress   float64     `json:"progress,omitempty"`
	Highlights []Highlight `json:"highlights,omitempty"`
	// Page is nil until a fetch has succeeded.
	Page *Page `json:"page,omitempty"`
}

// Highlight is a marked passage, whether or not the article still has it.
type Highlight struct {
	Text string `json:"text"`
	Note string `json:"note,omitempty"`
	// Before and After are the words around it, which tell it from the same words elsewhere.
	Before     string    `json:"before,omitempty"`
	After      string    `json:"after,omitempty"`
	CreatedAt  time.Time `json:"created_at,omitzero"`
	ModifiedAt time.Time `json:"modified_at,omitzero"`
}

// Page is what fetching found.
type Page struct {
	// TitleShown and ExcerptShown say that the link's title and description are these, not the user's own.
	TitleShown   bool `json:"title_shown,omitempty"`
	ExcerptShown bool `json:"excerpt_shown,omitempty"`

	FetchedAt time.Time `json:"fetched_at"`
	Title     string    `json:"title"`
	Excerpt   string    `json:"excerpt"`
	Site      string    `json:"site"`
	Language  string    `json:"language"`
	ImageURL  string    `json:"image_url"`
	MediaType string    `json:"media_type"`
	Minutes   int       `json:"minutes"`
	Direction string    `json:"direction,omitempty"`
	// Remarks say what the fetch guessed or left out, as they are stored.
	Remarks string `json:"remarks,omitempty"`
	HTML    string `json:"html"`
	// SuppliedAt is set if the user gave this text, which a fetch then leaves alone.
	SuppliedAt time.Time `json:"supplied_at,omitzero"`
}

// Feed is an item of "feeds", which follows "links". Its entries are not exported.
type Feed struct {
	ID  int64  `json:"id"`
	URL string `json:"url"`
	// Title is what the user sees: their own, else the feed's, and then TitleShown is set.
	Title       string    `json:"title"`
	TitleShown  bool      `json:"title_shown,omitempty"`
	FeedTitle   string    `json:"feed_title"`
	SiteURL     string    `json:"site_url"`
	Folder      string    `json:"folder"`
	HiddenWords []string  `json:"hidden_words"`
	CreatedAt   time.Time `json:"created_at"`
	// FullText says that each new entry's text is taken from its page.
	FullText bool `json:"full_text,omitempty"`
}

// Search is an item of "searches", which comes last, and is absent if there are none.
type Search struct {
	Name   string `json:"name"`
	Query  string `json:"q"`
	InNews bool   `json:"in_news,omitempty"`
	// Within is the name of the collection that is searched, and Collection of the one that links are added to.
	// One that was deleted does not come back.
	Within        string `json:"within,omitempty"`
	WithinDeleted bool   `json:"within_deleted,omitempty"`

	Tags              []string `json:"tags,omitempty"`
	Collection        string   `json:"collection,omitempty"`
	CollectionDeleted bool     `json:"collection_deleted,omitempty"`
	Star              bool     `json:"star,omitempty"`
	Archive           bool     `json:"archive,omitempty"`

	CreatedAt time.Time `json:"created_at"`
}
