package pages

import (
	"slices"
	"strings"

	"dogear/app/tags"
	"dogear/components"
	"dogear/components/i18n"
	"dogear/components/ui"
	p "dogear/handlers/pipeline"
)

const (
	tagsPage = "/tags"
	// mergeSuggestions is how many tags the merge form offers; any other can be typed.
	mergeSuggestions = 200
)

func (s site) ownTag(c *call) (tags.Tag, error) { return s.Tags.Get(c, c.User.ID, c.ID) }

type tagListQuery struct {
	Filter string      `query:"q,optional"`
	Cursor tags.Cursor `query:"cursor,optional"`
}

func (s site) listTags() p.Route[tagListQuery, none] {
	view := func(c *call, in tagListQuery, _ none) (_ reply, err error) {
		list := components.TagList{Filter: strings.TrimSpace(in.Filter), Later: !in.Cursor.IsZero()}
		list.Page, err = s.Tags.List(c, c.User.ID, tags.Query{Containing: list.Filter, After: in.Cursor})
		return p.Show(components.Tags(list)), err
	}
	return p.Route[tagListQuery, none]{View: view, Row: redrawnFor[components.ChangedLink](view)}
}

type tagPrefix struct {
	Prefix string `query:"q,optional"`
}

type tagSuggestions struct {
	Items []string `json:"items"`
}

func (s site) suggestTags() p.Route[tagPrefix, none] {
	return p.Route[tagPrefix, none]{
		View: func(c *call, in tagPrefix, _ none) (reply, error) {
			names, err := s.Tags.Suggest(c, c.User.ID, in.Prefix)
			return p.JSON(tagSuggestions{Items: p.NeverNull(names)}).Secret(), err
		},
	}
}

type tagName struct {
	Name string `body:"name" rule:"tag"`
}

func (s site) renameTag() p.Route[tagName, tags.Tag] {
	return p.Route[tagName, tags.Tag]{
		Load: s.ownTag,
		View: func(c *call, _ tagName, tag tags.Tag) (reply, error) {
			return p.Show(components.RenameTag(c.ID, tag)), nil
		},
		Do: func(c *call, in tagName, tag tags.Tag) (reply, error) {
			tag, err := s.Tags.Rename(c, c.User.ID, tag.ID, in.Name)
			return p.Redirect(tagsPage).Saying(renamedNotice(tag.Name)), err
		},
	}
}

type tagMerger struct {
	Into      string `body:"into" rule:"tag"`
	Suggested string `query:"into,optional"`
}

func (s site) mergeTag() p.Route[tagMerger, tags.Tag] {
	return p.Route[tagMerger, tags.Tag]{
		Load: s.ownTag,
		View: func(c *call, in tagMerger, tag tags.Tag) (reply, error) {
			// The form must come back even when the database fails; it works without suggestions.
			names, _ := s.Tags.Popular(c, c.User.ID, mergeSuggestions)
			others := slices.DeleteFunc(names, func(name string) bool { return name == tag.Name })
			return p.Show(components.MergeTag(c.ID, tag, in.Suggested, others)), nil
		},
		Do: func(c *call, in tagMerger, tag tags.Tag) (reply, error) {
			kept, err := s.Tags.Merge(c, c.User.ID, tag.ID, in.Into)
			return p.Redirect(tagsPage).Saying(mergedNotice(tag.Name, kept.Name)), err
		},
	}
}

func (s site) deleteTag() p.Route[none, tags.Tag] {
	return p.Route[none, tags.Tag]{
		Load: s.ownTag,
		View: func(c *call, _ none, tag tags.Tag) (reply, error) {
			return p.Show(components.DeleteTag(c.ID, tag)), nil
		},
		Do: func(c *call, _ none, tag tags.Tag) (reply, error) {
			err := s.Tags.Delete(c, c.User.ID, tag.ID)
			return p.Redirect(tagsPage).Saying(tagDeletedNotice(tag.Name)), err
		},
	}
}

func renamedNotice(name string) ui.Notice {
	return ui.Notice{Key: "tags.renaming.done", Args: i18n.Args{"name": name}}
}

func mergedNotice(name, into string) ui.Notice {
	return ui.Notice{Key: "tags.merging.done", Args: i18n.Args{"name": name, "into": into}}
}

func tagDeletedNotice(name string) ui.Notice {
	return ui.Notice{Key: "tags.deleting.done", Args: i18n.Args{"name": name}}
}
