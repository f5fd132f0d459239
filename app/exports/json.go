package exports

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"time"

	"dogear/app/archive"
	"dogear/db"
)

func (s *Service) writeJSON(ctx context.Context, userID int64, out *bufio.Writer) error {
	collections, err := s.db.Collections(ctx, userID)
	if err != nil {
		return err
	}
	_, _ = fmt.Fprintf(out, `{"version": %d, "exported_at": %q`, archive.Version, s.now().UTC().Format(time.RFC3339))

	list := startList[archive.Collection](out, "collections")
	for _, c := range collections {
		if err := list.add(archive.Collection{Name: c.Name, Description: c.Description, CreatedAt: c.CreatedAt}); err != nil {
			return err
		}
	}
	list.end()

	links := startList[archive.Link](out, "links")
	for link, err := range s.db.ExportEverything(ctx, userID) {
		if err != nil {
			return err
		}
		if err := links.add(recordOf(link)); err != nil {
			return err
		}
	}
	links.end()

	followed, err := s.db.Feeds(ctx, userID)
	if err != nil {
		return err
	}
	feeds := startList[archive.Feed](out, "feeds")
	for _, feed := range followed {
		if err := feeds.add(feedRecordOf(feed)); err != nil {
			return err
		}
	}
	feeds.end()

	if err := s.writeSearches(ctx, userID, out); err != nil {
		return err
	}
	_, err = out.WriteString("}\n")
	return err
}

// jsonList writes a member of the document that is an array, one record a line.
type jsonList[Record any] struct {
	out       *bufio.Writer
	line      bytes.Buffer
	separator string
}

func startList[Record any](out *bufio.Writer, name string) *jsonList[Record] {
	_, _ = fmt.Fprintf(out, ",\n%q: [", name)
	return &jsonList[Record]{out: out, separator: "\n"}
}

func (l *jsonList[Record]) add(record Record) error {
	l.line.Reset()
	l.line.WriteString(l.separator)
	l.separator = ",\n"
	encoder := json.NewEncoder(&l.line)
	encoder.SetEscapeHTML(false) // articles stay readable, and smaller
	if err := encoder.Encode(record); err != nil {
		return err
	}
	_, err := l.out.Write(bytes.TrimSuffix(l.line.Bytes(), []byte("\n")))
	return err
}

func (l *jsonList[Record]) end() { _, _ = l.out.WriteString("\n]") }

func recordOf(link db.ExportedLink) archive.Link {
	record := archive.Link{
		ID: link.ID, URL: link.URL, Title: titleOf(link), Notes: link.Notes, Description: link.Summary(),
		Tags: append([]string{}, link.Tags...), Collections: append([]string{}, link.CollectionNames...),
		Read: link.Read, Starred: link.Starred, ToRead: link.ToRead, ToShare: link.ToShare,
		SavedAt: link.SavedAt, ModifiedAt: link.ModifiedAt, TrashedAt: link.TrashedAt,
		FetchState: link.FetchState, FetchError: link.FetchError, Version: link.Version,
		Author: link.Author, PublishedAt: link.PublishedAt, Progress: link.Progress,
	}
	for _, h := range link.Highlights {
		record.Highlights = append(record.Highlights, archive.Highlight{
			Text: h.Text, Note: h.Note, Before: h.Before, After: h.After, CreatedAt: h.CreatedAt, ModifiedAt: h.ModifiedAt,
		})
	}
	if link.EverFetched() {
		record.Page = &archive.Page{
			TitleShown: record.Title != link.Title, ExcerptShown: record.Description != link.Description,
			FetchedAt: link.FetchedAt, Title: link.PageTitle, Excerpt: link.Excerpt, Site: link.Site,
			Language: link.Language, ImageURL: link.ImageURL, MediaType: link.MediaType,
			Minutes: link.Minutes, Direction: link.Direction, Remarks: link.Remarks, HTML: link.ArticleHTML, SuppliedAt: link.SuppliedAt,
		}
	}
	return record
}

func (s *Service) writeSearches(ctx context.Context, userID int64, out *bufio.Writer) error {
	saved, err := s.db.SavedSearches(ctx, userID)
	if err != nil || len(saved) == 0 {
		return err
	}
	list := startList[archive.Search](out, "searches")
	for _, search := range saved {
		err := list.add(archive.Search{
			Name: search.Name, Query: search.Query, InNews: search.InNews, Within: search.Within.Name, WithinDeleted: search.Within.Gone(),
			Tags: search.Tags, Collection: search.Collection.Name, CollectionDeleted: search.Collection.Gone(),
			Star: search.Star, Archive: search.Archive, CreatedAt: search.CreatedAt,
		})
		if err != nil {
			return err
		}
	}
	list.end()
	return nil
}

func feedRecordOf(feed db.Feed) archive.Feed {
	return archive.Feed{
		ID: feed.ID, URL: feed.URL, Title: cmp.Or(feed.Title, feed.OwnTitle), TitleShown: feed.Title == "" && feed.OwnTitle != "",
		FeedTitle: feed.OwnTitle, SiteURL: feed.SiteURL, Folder: feed.Folder, CreatedAt: feed.CreatedAt, FullText: feed.FullText,
		HiddenWords: strings.FieldsFunc(feed.HiddenWords, func(letter rune) bool { return letter == '\n' }),
	}
}
