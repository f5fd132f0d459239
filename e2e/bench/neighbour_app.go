package main

import (
	"context"
	"encoding/json"
	"fmt"
	"net/url"
)

const (
	readerAPI     = "/api/greader.php/reader/api/0/"
	readState     = "user/-/state/com.google/read"
	syncedEntries = 10_000
	syncBatch     = 1000
)

type idPage struct {
	ItemRefs     []struct{ ID string }
	Continuation string
}

// eachUnreadBatch asks as a feed app does for the ids of the newest unread entries.
func (s *stage) eachUnreadBatch(ctx context.Context, do func(ids []string) error) error {
	var page idPage
	for count := 0; count == 0 || count < syncedEntries && page.Continuation != ""; count += syncBatch {
		var err error
		if page, err = askAPI[idPage](ctx, s.owner.tab, fmt.Sprint(readerAPI, "stream/items/ids?xt=", readState, "&n=", syncBatch, "&c=", page.Continuation)); err != nil {
			return err
		}
		var ids []string
		for _, ref := range page.ItemRefs {
			ids = append(ids, ref.ID)
		}
		if len(ids) != syncBatch {
			return fmt.Errorf("a page has %d ids", len(ids))
		}
		if err := do(ids); err != nil {
			return err
		}
	}
	return nil
}

func (s *stage) syncApp(ctx context.Context) error {
	return s.eachUnreadBatch(ctx, func(ids []string) error {
		got, err := s.owner.send(ctx, readerAPI+"stream/items/contents", url.Values{"i": ids})
		if err != nil {
			return err
		}
		var contents struct{ Items []struct{} }
		if err := json.Unmarshal(got.body, &contents); err != nil || len(contents.Items) == len(ids) {
			return err
		}
		return fmt.Errorf("%d ids gave %d items", len(ids), len(contents.Items))
	})
}

func (s *stage) markInApp(ctx context.Context) error {
	return s.eachUnreadBatch(ctx, func(ids []string) error {
		_, err := s.owner.send(ctx, readerAPI+"edit-tag", url.Values{"i": ids, "a": {readState}})
		return err
	})
}
