package api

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

func tagOf(tag tags.Tag) apiTag { return apiTag(tag) }

func (s site) ownTag(c *call) (tags.Tag, error) { return s.Tags.Get(c, c.User.ID, c.ID) }

type tagQuery struct {
	Text string `query:"q,optional" doc:"Only the names that contain this."`
	paging[tags.Cursor]
}

func (s site) listTags() p.Route[tagQuery, none] {
	return p.Route[tagQuery, none]{
		Doc: p.Doc{Summary: "List or search tags, by name", Answer: p.Gives[apiPage[apiTag]](), Errors: raises(errCursor)},
		Do: func(c *call, in tagQuery, _ none) (reply, error) {
			page, err := s.Tags.List(c, c.User.ID, tags.Query{Containing: in.Text, After: in.Cursor, Limit: in.Limit})
			return p.JSON(pageOf(page.Tags, tagOf, page.Next.String())), err
		},
	}
}

type newTag struct {
	Name string `body:"name" rule:"tag"`
}

func (s site) createTag() p.Route[newTag, none] {
	return p.Route[newTag, none]{
		Doc: p.Doc{Summary: "Create a tag", Answer: p.Creates[apiTag](), Errors: raises(errTagName)},
		Do: func(c *call, in newTag, _ none) (reply, error) {
			tag, err := s.Tags.Create(c, c.User.ID, in.Name)
			return p.JSON(tagOf(tag)).Created(recordPath("tags", tag.ID)), err
		},
	}
}

func (s site) readTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Doc:  p.Doc{Summary: "Read a tag", Answer: p.Gives[apiTag](), Errors: raises(tags.ErrNotFound)},
		Load: s.ownTag,
		Do:   func(_ *call, _ none, tag tags.Tag) (reply, error) { return p.JSON(tagOf(tag)), nil },
	}
}

func (s site) patchTag() p.Route[newTag, tags.Tag] {
	return p.Route[newTag, tags.Tag]{
		Doc:  p.Doc{Summary: "Rename a tag on all its links", Answer: p.Gives[apiTag](), Errors: raises(tags.ErrNotFound, errTagName)},
		Load: s.ownTag,
		Do: func(c *call, in newTag, tag tags.Tag) (reply, error) {
			renamed, err := s.Tags.Rename(c, c.User.ID, tag.ID, in.Name)
			return p.JSON(tagOf(renamed)), err
		},
	}
}

func (s site) deleteTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Doc:  p.Doc{Summary: "Delete a tag; its links stay", Errors: raises(tags.ErrNotFound)},
		Load: s.ownTag,
		Do: func(c *call, _ none, tag tags.Tag) (reply, error) {
			return p.NoContent(), s.Tags.Delete(c, c.User.ID, tag.ID)
		},
	}
}
