package handlers

import (
	"time"

	"dogear/app/tags"
	p "dogear/handlers/pipeline"
)

var errTagName = tags.ErrNameTaken.On("name")

type apiTag struct {
	ID        int64     `json:"id"`
	Name      string    `json:"name"`
	LinkCount int       `json:"link_count" doc:"Leaves out the trash."`
	CreatedAt time.Time `json:"created_at"`
}

func apiTagOf(tag tags.Tag) apiTag { return apiTag(tag) }

type apiTagQuery struct {
	Text string `query:"q,optional" doc:"Only the names that contain this."`
	apiPaging[tags.Cursor]
}

func (s site) apiListTags() p.Route[apiTagQuery, none] {
	return p.Route[apiTagQuery, none]{
		Doc: p.Doc{Summary: "List or search tags, by name", Answer: p.Gives[apiPage[apiTag]](), Errors: raises(errCursor)},
		Do: func(c *call, in apiTagQuery, _ none) (reply, error) {
			page, err := s.Tags.List(c, c.User.ID, tags.Query{Containing: in.Text, After: in.Cursor, Limit: in.Limit})
			return p.JSON(pageOf(page.Tags, apiTagOf, page.Next.String())), err
		},
	}
}

type apiNewTag struct {
	Name string `body:"name" rule:"tag"`
}

func (s site) apiCreateTag() p.Route[apiNewTag, none] {
	return p.Route[apiNewTag, none]{
		Doc: p.Doc{Summary: "Create a tag", Answer: p.Creates[apiTag](), Errors: raises(errTagName)},
		Do: func(c *call, in apiNewTag, _ none) (reply, error) {
			tag, err := s.Tags.Create(c, c.User.ID, in.Name)
			return p.JSON(apiTagOf(tag)).Created(apiPath("tags", tag.ID)), err
		},
	}
}

func (s site) apiReadTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Doc:  p.Doc{Summary: "Read a tag", Answer: p.Gives[apiTag](), Errors: raises(tags.ErrNotFound)},
		Load: s.ownTag,
		Do:   func(_ *call, _ none, tag tags.Tag) (reply, error) { return p.JSON(apiTagOf(tag)), nil },
	}
}

func (s site) apiPatchTag() p.Route[apiNewTag, tags.Tag] {
	return p.Route[apiNewTag, tags.Tag]{
		Doc:  p.Doc{Summary: "Rename a tag on all its links", Answer: p.Gives[apiTag](), Errors: raises(tags.ErrNotFound, errTagName)},
		Load: s.ownTag,
		Do: func(c *call, in apiNewTag, tag tags.Tag) (reply, error) {
			renamed, err := s.Tags.Rename(c, c.User.ID, tag.ID, in.Name)
			return p.JSON(apiTagOf(renamed)), err
		},
	}
}

func (s site) apiDeleteTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Doc:  p.Doc{Summary: "Delete a tag; its links stay", Errors: raises(tags.ErrNotFound)},
		Load: s.ownTag,
		Do: func(c *call, _ none, tag tags.Tag) (reply, error) {
			return p.NoContent(), s.Tags.Delete(c, c.User.ID, tag.ID)
		},
	}
}
