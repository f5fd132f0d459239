package pages

import (
	"cmp"
	"strconv"
	"time"

	"dogear/app/bulk"
	"dogear/app/links"
	"dogear/app/search"
	"dogear/components"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

// bulkForm's visible fields are optional because which are needed depends on the others.
type bulkForm struct {
	IDs            []int64   `body:"ids,optional,hidden" rule:"ids"`
	Scope          string    `body:"scope,optional,hidden" choices:"ticked,all"`
	Change         bulk.Kind `body:"change,optional,hidden" choices:"read,unread,star,unstar,tag,collect,trash"`
	Tags           []string  `body:"tags,optional" rule:"tags"`
	Collection     int64     `body:"collection,optional,hidden" rule:"count"`
	CollectionName string    `body:"collection_name,optional" rule:"name"`

	// The list that the form is on, and when it was drawn, in Unix milliseconds.
	View   links.View `body:"view,optional,hidden" choices:"unread,archive,starred,all"`
	Text   string     `body:"q,optional,hidden" rule:"text"`
	Within int64      `body:"within,optional,hidden"`
	Drawn  int64      `body:"drawn,hidden" rule:"count"`
	// How far the library reached then, and the links that were saved from that page since.
	Through int64   `body:"through,optional,hidden"`
	Added   []int64 `body:"added,optional,hidden" rule:"ids"`
}

func (in bulkForm) request() bulk.Request {
	return bulk.Request{
		Kind: in.Change, IDs: in.IDs, Matching: in.Scope == "all", Drawn: time.UnixMilli(in.Drawn), Through: in.Through, Added: in.Added,
		Tags: in.Tags, Collection: in.Collection, CollectionName: in.CollectionName,
	}
}

func (s site) changeMany() p.Route[bulkForm, none] {
	return p.Route[bulkForm, none]{
		Refs: func(c *call, in bulkForm) error {
			request := in.request()
			if request.Matching && in.Within != 0 {
				if err := s.Collections.Exist(c, c.User.ID, in.Within); err != nil {
					return err
				}
			}
			return s.Bulk.Check(c, c.User.ID, request)
		},
		View: func(c *call, _ bulkForm, _ none) (reply, error) {
			offered, err := s.Bulk.Collections(c, c.User.ID)
			return p.Show(components.BulkPage(offered)), err
		},
		Do: func(c *call, in bulkForm, _ none) (_ reply, err error) {
			request := in.request()
			if request.Matching {
				listed := search.Request{Text: in.Text, View: cmp.Or(in.View, links.Unread), Collection: in.Within, Zone: c.User.Zone()}
				if request.IDs, err = s.Search.IDs(c, c.User.ID, listed); err != nil {
					return reply{}, err
				}
			}
			change, err := s.Bulk.Apply(c, c.User.ID, request)
			return p.Redirect(homePage).Saying(bulkNotice(change)).Refreshing(), err
		},
	}
}

func bulkNotice(change bulk.Change) ui.Notice {
	if change.Count == 0 {
		return ui.Say("bulk.unchanged")
	}
	return ui.SayCount("bulk.done."+change.Kind, change.Count).WithUndo("/links/bulk/"+strconv.FormatInt(change.ID, 10)+"/undo", nil)
}

func (s site) undoMany() p.Route[none, bulk.Change] {
	return p.Route[none, bulk.Change]{
		Load: func(c *call) (bulk.Change, error) { return s.Bulk.Get(c, c.User.ID, c.ID) },
		Do: func(c *call, _ none, change bulk.Change) (reply, error) {
			count, err := s.Bulk.Undo(c, c.User.ID, change.ID)
			return p.Redirect(homePage).Saying(bulkUndoneNotice(count)).Refreshing(), err
		},
	}
}

func bulkUndoneNotice(count int) ui.Notice {
	if count == 0 {
		return ui.Say("bulk.nothing_to_undo")
	}
	return ui.SayCount("bulk.undone", count)
}
