package linkding

import (
	"strconv"

	"dogear/app/linkding"
	"dogear/app/tags"
	p "dogear/handlers/pipeline"
)

type tagDocument struct {
	ID        int64         `json:"id"`
	Name      string        `json:"name"`
	DateAdded linkding.Time `json:"date_added"`
}

func tagOf(tag tags.Tag) tagDocument {
	return tagDocument{ID: tag.ID, Name: linkding.TagName(tag.Name), DateAdded: linkding.TimeOf(tag.CreatedAt)}
}

func (s site) listTags() p.Route[paging, none] {
	return p.Route[paging, none]{
		Do: func(c *call, in paging, _ none) (reply, error) {
			found, count, err := s.Linkding.Tags(c, c.User.ID, in.window())
			return p.JSON(listOf(c, in.window(), count, found, tagOf)), err
		},
	}
}

func (s site) loadTag(c *call) (tags.Tag, error) { return s.Tags.Get(c, c.User.ID, c.ID) }

func (s site) showTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Load: s.loadTag,
		Do:   func(_ *call, _ none, tag tags.Tag) (reply, error) { return p.JSON(tagOf(tag)), nil },
	}
}

func (s site) deleteTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Load: s.loadTag,
		Do: func(c *call, _ none, tag tags.Tag) (reply, error) {
			return p.NoContent(), s.Linkding.DeleteTag(c, c.User.ID, tag)
		},
	}
}

type newTag struct {
	Name string `body:"name" rule:"tag"`
}

func (s site) saveTag() p.Route[newTag, none] {
	return p.Route[newTag, none]{
		Do: func(c *call, in newTag, _ none) (reply, error) {
			tag, err := s.Linkding.EnsureTag(c, c.User.ID, in.Name)
			return p.JSON(tagOf(tag)).Created("/api/tags/" + strconv.FormatInt(tag.ID, 10) + "/"), err
		},
	}
}
