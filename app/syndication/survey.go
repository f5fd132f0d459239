package syndication

import (
	"slices"
	"strings"

	"dogear/app/article"
)

// maxSurveyed is how many of a text's pictures, and of its links, are compared with the attachments.
const maxSurveyed = 300

// A survey is what an item's text shows already.
type survey struct {
	pictures []string
	links    map[string]bool
	markup   string
	// words is read from the markup when it is first needed, and said has the captions since.
	words string
	said  map[string]bool
}

func surveyOf(markup, base string) *survey {
	s := &survey{links: map[string]bool{}, markup: markup, said: map[string]bool{}}
	from := baseAt(base, nil)
	for tag := range startTags(markup) {
		for _, attr := range tag.Attr[:min(len(tag.Attr), maxAttributes)] {
			isSource := tag.Data == "img" && (strings.HasSuffix(attr.Key, "src") || strings.HasSuffix(attr.Key, "srcset"))
			switch {
			case isSource && len(s.pictures) < maxSurveyed:
				source := strings.TrimSpace(attr.Val)
				if strings.HasSuffix(attr.Key, "srcset") {
					source = strings.TrimSuffix(source[:indexOrEnd(source, " ")], ",")
				}
				if address := article.WebURL(source, from); address != "" {
					s.pictures = append(s.pictures, pictureKey(address))
				}
			case tag.Data == "a" && attr.Key == "href" && len(s.links) < maxSurveyed:
				s.links[article.WebURL(attr.Val, from)] = true
			}
		}
	}
	return s
}

func (s *survey) shows(picture attachment) bool {
	return slices.ContainsFunc(s.pictures, picture.repeats)
}

// unsaid returns a caption the first time, unless the text has it.
func (s *survey) unsaid(caption string) string {
	if caption == "" || s.said[caption] {
		return ""
	}
	s.said[caption] = true
	if s.markup != "" {
		s.words, s.markup = article.OneLine(article.PlainText(s.markup), maxMarkup), ""
	}
	if strings.Contains(s.words, strings.TrimSuffix(caption, "…")) {
		return ""
	}
	return caption
}
