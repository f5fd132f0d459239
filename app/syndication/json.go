package syndication

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"dogear/app/article"
)

func (r *reading) readJSON(text string) bool {
	document, isWhole := decodeJSON(text)
	if !isWhole {
		r.Remarks.Add(ErrCutShort)
	}
	feed := objectOf(document, &r.Remarks)
	items := feed.list("items")
	if !strings.Contains(feed.text("version"), "jsonfeed.org") && !hasContent(items) {
		return false
	}
	r.Title = article.OneLine(unescape(unwrapCDATA(feed.text("title"))), maxTitle)
	r.Language = language(feed.text("language"))
	r.setSite(webURL(feed.text("home_page_url"), r.base), webURL(feed.text("feed_url"), r.base))
	r.IconURL = jsonIcon(feed, r.base)
	if len(items) > maxItems {
		items = items[:maxItems]
		r.Remarks.Add(errTooLarge)
	}
	author := jsonAuthors(feed)
	for _, raw := range items {
		if string(raw) == "null" {
			r.drafts++
			continue
		}
		r.add(r.jsonDraft(objectOf(raw, &r.Remarks), author))
	}
	return true
}

func hasContent(items []json.RawMessage) bool {
	if len(items) == 0 {
		return false
	}
	first := objectOf(items[0], new(Remarks))
	return first.text("content_html")+first.text("content_text") != ""
}

func (r *reading) jsonDraft(item jsonObject, feedAuthor string) draft {
	var d draft
	external := webURL(item.text("external_url"), r.base)
	d.GUID = item.text("id")
	d.URL = cmp.Or(webURL(item.text("url"), r.base), external, permalink(d.GUID))
	d.Title = unescape(unwrapCDATA(item.text("title")))
	d.Author = cmp.Or(jsonAuthors(item), feedAuthor)
	d.dates = slices.DeleteFunc([]string{item.text("date_published"), item.text("date_modified")}, func(date string) bool { return date == "" })
	if d.markup = item.text("content_html"); isBlank(d.markup) {
		d.markup = paragraphs(cmp.Or(item.text("content_text"), item.text("summary")))
	}
	attach := func(reference string, a attachment) {
		if a.url = webURL(reference, r.base); a.url != "" {
			d.attachments = append(d.attachments, a)
		}
	}
	attach(item.text("image"), attachment{isPicture: true})
	attach(item.text("banner_image"), attachment{isPicture: true})
	for _, file := range item.objects("attachments", "url", maxAttachments+1) {
		attach(file.text("url"), attachment{mediaType: file.text("mime_type"), title: article.OneLine(file.text("title"), maxTitle)})
	}
	if external != d.URL {
		attach(external, attachment{})
	}
	return d
}

func jsonAuthors(parent jsonObject) string {
	var found authors
	for _, name := range []string{"authors", "author"} {
		for _, person := range parent.objects(name, "name", maxAuthors) {
			found.add(person.text("name"))
		}
	}
	return found.String()
}
