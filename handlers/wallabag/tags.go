package wallabag

import (
	"cmp"
	"strconv"
	"strings"
	"unicode"

	"dogear/app/links"
	"dogear/app/tags"
	p "dogear/handlers/pipeline"
)

type tagDocument struct {
	ID    int64  `json:"id"`
	Label string `json:"label"`
	Slug  string `json:"slug"`
}

func tagsOf(found []tags.Tag) []tagDocument {
	documents := make([]tagDocument, len(found))
	for i, tag := range found {
		words := strings.FieldsFunc(strings.ToLower(tag.Name), func(r rune) bool { return !unicode.In(r, unicode.Letter, unicode.Number, unicode.Mark) })
		documents[i] = tagDocument{ID: tag.ID, Label: tag.Name, Slug: cmp.Or(strings.Join(words, "-"), strconv.FormatInt(tag.ID, 10))}
	}
	return documents
}

func (s site) listTags() p.Route[none, none] {
	return p.Route[none, none]{
		Do: func(c *call, _ none, _ none) (reply, error) {
			found, err := s.Wallabag.Tags(c, c.User.ID)
			return p.JSON(tagsOf(found)), err
		},
	}
}

func (s site) listEntryTags() p.Route[none, links.Link] {
	return p.Route[none, links.Link]{
		Load: s.loadLink, Routine: links.ErrNotFound, // how the Android app finds deletions
		Do: func(c *call, _ none, link links.Link) (reply, error) {
			found, err := s.Wallabag.TagsOf(c, link)
			return p.JSON(tagsOf(found)), err
		},
	}
}

type addedTags struct {
	Tags []string `body:"tags,optional" rule:"tags"`
}

func (s site) tagEntry() p.Route[addedTags, links.Link] {
	return p.Route[addedTags, links.Link]{
		Load: s.loadLink,
		Do: func(c *call, in addedTags, link links.Link) (reply, error) {
			return s.update(c, link, links.Patch{AddedTags: &in.Tags})
		},
	}
}

type taggedLink struct {
	link links.Link
	tag  tags.Tag
}

func (s site) untagEntry() p.Route[none, taggedLink] {
	return p.Route[none, taggedLink]{
		Load: func(c *call) (found taggedLink, err error) {
			if found.link, err = s.loadLink(c); err == nil {
				id, _ := strconv.ParseInt(c.Name, 10, 64) // what is no number is no tag's id
				found.tag, err = s.Tags.Get(c, c.User.ID, id)
			}
			return found, err
		},
		Do: func(c *call, _ none, found taggedLink) (reply, error) {
			return s.update(c, found.link, links.Patch{RemovedTags: &[]string{found.tag.Name}})
		},
	}
}
