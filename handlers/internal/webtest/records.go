package webtest

import (
	"fmt"
	"time"

	"dogear/app/accounts"
	"dogear/app/links"
	"dogear/app/news"
)

func (s *Server) User(email string) accounts.User {
	s.T.Helper()
	user, err := s.Accounts.ByEmail(s.T.Context(), email)
	Check(s.T, err)
	return user
}

// Token is the secret of a new read-write API token.
func (s *Server) Token(email string) string {
	s.T.Helper()
	_, secret, err := s.Tokens.Create(s.T.Context(), s.User(email).ID, "", false)
	Check(s.T, err)
	return secret
}

// AdasLink saves a link, and returns its path.
func (s *Server) AdasLink(name string) string {
	s.T.Helper()
	link, err := s.Links.Save(s.T.Context(), s.User(Ada).ID, links.Input{URL: "https://site.test/" + name, Title: name, Notes: "notes on " + name})
	Check(s.T, err)
	return fmt.Sprintf("/links/%d", link.ID)
}

func (s *Server) RunImports() {
	s.T.Helper()
	Check(s.T, s.Imports.RunDue(s.T.Context()))
}

// PlantFeed adds a feed without asking any site.
func (s *Server) PlantFeed(email, title, folder string) (id int64) {
	Check(s.T, s.Database().QueryRow(`
		INSERT INTO feeds (user_id, url, url_key, host, own_title, folder, language, created_at, due_at)
		VALUES (?1, 'https://site.test/' || ?2, ?2, 'site.test', ?2, ?3, 'de', 0, ?4) RETURNING id`,
		s.User(email).ID, title, folder, s.Now().AddDate(1, 0, 0).UnixMilli()).Scan(&id))
	return id
}

// PlantEntry adds an entry, an hour old unless it has a date.
func (s *Server) PlantEntry(feed int64, e news.Entry, text string) (id int64) {
	if e.PublishedAt.IsZero() {
		e.PublishedAt = s.Now().Add(-time.Hour)
	}
	var owner int64
	Check(s.T, s.Database().QueryRow(`
		INSERT INTO entries (user_id, feed_id, published_at, arrived_at, guid, url, url_key, title, enclosure_url, enclosure_type)
		SELECT user_id, id, ?, ?, '', ?, ?, ?, ?, ? FROM feeds WHERE id = ? RETURNING id, user_id`,
		e.PublishedAt.UnixMilli(), s.Now().UnixMilli(), e.URL, links.Key(e.URL), e.Title, e.EnclosureURL, e.EnclosureType, feed).Scan(&id, &owner))
	_, err := s.Database().Exec(`INSERT INTO entry_contents (entry_id, html, text) VALUES (?1, '<p>' || ?2 || '</p>', ?2)`, id, text)
	Check(s.T, err)
	_, err = s.News.SetRead(s.T.Context(), owner, id, e.Read) // a write of Dogear's own brings the index up to date
	Check(s.T, err)
	return id
}

func (s *Server) ResetToken(email string) string {
	s.T.Helper()
	token, err := s.Recovery.NewToken(s.T.Context(), s.User(email).ID)
	Check(s.T, err)
	return token
}
