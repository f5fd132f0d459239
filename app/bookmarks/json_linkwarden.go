package bookmarks

import (
	"cmp"
	"encoding/json"
	"html"
	"slices"
	"strings"

	"dogear/app/archive"
)

// anyCollection reads an item of "collections". Linkwarden's hold their links and feeds, and Dogear's do not.
func (d *jsonDocument) anyCollection() error {
	index, isLinkwarden := d.collections, false
	d.collections++
	own := map[string]json.RawMessage{}
	if entered, err := d.stream.enter('{'); err != nil {
		return err
	} else if !entered {
		return d.emit(Entry{Unreadable: errNotRecord("collections")}, "")
	}
	err := d.stream.members(func(key string) (err error) {
		switch key {
		case "links", "rssSubscriptions":
			isLinkwarden, d.hasContent = true, true
			return d.linkwardenItems(index, key == "links")
		case "name", "description", "created_at":
			own[key], err = d.stream.value()
			return err
		}
		return d.stream.skipInParts()
	})
	if err != nil || isLinkwarden {
		return err
	}
	raw, err := json.Marshal(own)
	if err != nil {
		return brokenJSON(err)
	}
	return d.emit(d.collection(raw))
}

func (d *jsonDocument) linkwardenItems(collection int, areLinks bool) error {
	survey, err := d.surveyed()
	if err != nil {
		return err
	}
	folder := &surveyedFolder{}
	if collection < len(survey.folders) {
		folder = survey.folders[collection]
	}
	path := survey.path(folder)
	// That is where Linkwarden puts a link for which no collection was chosen.
	if slices.Equal(path, []string{"Unorganized"}) {
		path = nil
	}
	if err := d.recognise(); err != nil {
		return err
	}
	return d.stream.eachItem(func() error {
		raw, err := d.stream.value()
		if err != nil {
			return err
		}
		object, isObject := objectOf(raw)
		switch {
		case !isObject:
			return d.emit(jsonEntry(raw))
		case !areLinks:
			return d.emit(Entry{Feed: &archive.Feed{URL: object.text("url"), Title: object.text("name")}, Folder: path}, "")
		}
		entry, date := object.linkwardenEntry()
		if entry.Starred = entry.Starred || survey.pinned[object.text("id")]; path != nil && entry.Unreadable == nil {
			entry.Folder, entry.FolderDescription, folder.description = path, folder.description, ""
		}
		return d.emit(entry, date)
	})
}

// pinnedLink gives one that is in somebody else's collection, and so nowhere else in the file.
func (d *jsonDocument) pinnedLink() error {
	survey, err := d.surveyed()
	if err != nil {
		return err
	}
	raw, err := d.stream.value()
	object, isObject := objectOf(raw)
	if id := object.text("collectionId"); err != nil || !isObject || id == "" || survey.byID[id] != nil {
		return err
	}
	if err := d.recognise(); err != nil {
		return err
	}
	entry, date := object.linkwardenEntry()
	entry.Starred, d.hasContent = true, true
	return d.emit(entry, date)
}

func (o jsonObject) linkwardenEntry() (Entry, string) {
	entry, date := o.entry()
	// A name that Linkwarden took from the page still has its entities.
	entry.Title = unescape(entry.Title)
	if kind := o.text("type"); entry.URL == "" && (kind == "pdf" || kind == "image") {
		return Entry{Title: entry.Title, Unreadable: errUpload}, ""
	}
	var article strings.Builder
	for line := range strings.Lines(o.text("textContent")) {
		if line = strings.TrimSpace(line); line != "" {
			article.WriteString("<p>" + html.EscapeString(line) + "</p>")
		}
	}
	entry.ArticleHTML = article.String()
	return entry, cmp.Or(o.text("importDate"), date)
}
