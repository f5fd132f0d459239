package syndication

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"dogear/app/article"
)

// attachmentsOf lists an item's pictures and files. Text is the element that gave the item its text.
func (r *reading) attachmentsOf(item *node, links linkList, text *node) []attachment {
	m := mediaReader{reading: r, text: text}
	for _, n := range item.all("enclosure", "enc:enclosure") {
		m.add(n, cmp.Or(n.attr("url"), n.attr("href"), n.attr("rdf:resource"), n.attr("enc:url"), n.value()), attachment{})
	}
	for _, l := range links {
		if l.relation == "enclosure" || !l.isPage() && (l.relation == "alternate" || l.relation == "related") && !isFeedType(l.textType()) {
			m.add(l.node, l.url, attachment{title: l.attr("title")})
		}
	}
	m.addMedia(item, attachment{})
	for _, n := range item.all("content", "atom:content", "podcast:transcript") {
		m.add(n, cmp.Or(n.attr("src"), n.attr("url")), attachment{})
		if n.holdsFile() && n.value() != "" {
			r.Remarks.Add(ErrValueIgnored.With("name", "content"))
		}
	}
	for _, n := range item.all("itunes:image", "image", "thumbnail") {
		m.add(n, cmp.Or(n.attr("href"), n.attr("url"), n.attr("src"), n.first("url").value(), pathOnly(n.value())), attachment{isPicture: true})
	}
	return m.found
}

// pathOnly refuses a text that is markup or words.
func pathOnly(text string) string {
	if !strings.Contains(text, "/") || strings.Contains(text, "<") {
		return ""
	}
	return text
}

func isFeedType(mediaType string) bool {
	return strings.HasSuffix(mediaType, "xml") || strings.HasSuffix(mediaType, "json")
}

type mediaReader struct {
	*reading
	text  *node
	found []attachment
}

// add goes one past the limit, which shows that there were more.
func (m *mediaReader) add(n *node, reference string, a attachment) {
	if len(m.found) > maxAttachments {
		return
	}
	if a.url = n.address(reference, m.base); a.url != "" {
		a.mediaType, a.width = cmp.Or(n.attr("type"), n.attr("enc:type")), widthOf(n)
		m.found = append(m.found, a)
	} else if reference != "" && !strings.HasPrefix(reference, "data:") {
		m.Remarks.Add(ErrValueIgnored.With("name", quoted(n.name)))
	}
}

func widthOf(n *node) int {
	width, _ := strconv.Atoi(n.attr("width"))
	return width
}

// addMedia reads Media RSS, in which a title or a description holds for all that lies within its element.
func (m *mediaReader) addMedia(parent *node, inherited attachment) {
	if len(m.found) > maxAttachments {
		return
	}
	inherited = m.described(parent, inherited)
	before, contents := len(m.found), parent.all("media:content")
	if parent.name == "media:group" {
		contents = m.withoutSmallerSizes(contents)
	}
	hasPicture := false
	for _, content := range contents {
		a := m.described(content, inherited)
		a.isPicture = isImage(content)
		hasPicture = hasPicture || a.isPicture
		if m.add(content, cmp.Or(content.attr("url"), content.first("media:player").attr("url")), a); !a.isPicture {
			m.addThumbnail(content, a)
		}
	}
	if len(contents) == 0 {
		for _, player := range parent.all("media:player") {
			m.add(player, player.attr("url"), inherited)
		}
	}
	for _, group := range parent.all("media:group") {
		m.addMedia(group, inherited)
	}
	if !hasPicture || parent.name != "media:group" {
		m.addThumbnail(parent, inherited)
	}
	if len(m.found) == before && isItem(parent) { // so the description is an enclosure's
		for i := range m.found {
			m.found[i].description = cmp.Or(m.found[i].description, inherited.description)
		}
	}
}

func isImage(content *node) bool {
	medium, mediaType := strings.ToLower(content.attr("medium")), content.textType()
	if medium != "" || mediaType != "" {
		return medium == "image" || strings.HasPrefix(mediaType, "image")
	}
	mediaType = typeByExtension(content.attr("url"))
	return strings.HasPrefix(mediaType, "image/") || mediaType == "" && widthOf(content) > 0 && content.attr("duration") == ""
}

func (m *mediaReader) described(n *node, a attachment) attachment {
	caption := func(n *node) string {
		if n == m.text {
			return ""
		}
		return article.OneLine(n.line(), maxCaption)
	}
	return attachment{
		title:       cmp.Or(n.pick(caption, "media:title"), a.title),
		description: cmp.Or(n.pick(caption, "media:description", "media:text"), a.description),
		credit:      cmp.Or(n.pick(caption, "media:credit"), a.credit),
	}
}

// addThumbnail takes the largest: an element's thumbnails all stand for the same thing.
func (m *mediaReader) addThumbnail(parent *node, a attachment) {
	if thumbnails := parent.all("media:thumbnail"); len(thumbnails) > 0 {
		largest := slices.MaxFunc(thumbnails, byWidth)
		a = m.described(largest, a)
		a.isPicture, a.isThumbnail = true, true
		m.add(largest, cmp.Or(largest.attr("url"), largest.value()), a)
	}
}

func byWidth(a, b *node) int { return cmp.Compare(widthOf(a), widthOf(b)) }

// withoutSmallerSizes keeps the largest of a group's pictures. Some feeds use a group for a gallery,
// whose pictures have no sizes, one size, or captions of their own.
func (m *mediaReader) withoutSmallerSizes(contents []*node) []*node {
	pictures := slices.DeleteFunc(slices.Clone(contents), func(n *node) bool { return !isImage(n) })
	if len(pictures) < 2 {
		return contents
	}
	largest := slices.MaxFunc(pictures, byWidth)
	caption := m.described(largest, attachment{})
	if widthOf(slices.MinFunc(pictures, byWidth)) == widthOf(largest) ||
		slices.ContainsFunc(pictures, func(n *node) bool { return m.described(n, caption) != caption }) {
		return contents
	}
	return slices.DeleteFunc(contents, func(n *node) bool { return n != largest && isImage(n) })
}
