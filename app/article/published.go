package article

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"

	"dogear/app/dates"
	"dogear/app/internal/wordset"
)

const dateTags = `article:published_time og:article:published_time citation_publication_date citation_date dcterms:issued
	dc:date:issued parsely-pub-date sailthru:date datepublished pubdate publishdate publish-date publish_date published_time
	dcterms:created dc:date:created dcterms:date dc:date date`

var (
	// noDate is what a program writes when it has none.
	noDate           = regexp.MustCompile(`^(-?000[01]-|1970-01-01|1969-12-31|0$)`)
	dateNames        = vocabularyOf("published pubdate publish-date entry-date post-date date datum dateline")
	publishedClasses = wordset.Of("published dt-published entry-date")
	bylineNames      = vocabularyOf("byline meta postmeta post-info")
	bylineJoint      = regexp.MustCompile(`\s*[|·•]\s*`)
	editedNames      = vocabularyOf("modified updated update")
)

func (p *webPage) readDeclaredDates(meta metaTags) {
	written := []string{p.data.published}
	for name := range strings.FieldsSeq(dateTags) {
		written = append(written, meta.first(name))
	}
	// Any other may be a teaser's or a comment's.
	marked := matching(p.root, func(node *html.Node) bool { return lists(node, "itemprop", "datePublished") })
	if len(marked) == 1 || len(marked) > 1 && marked[0].Data == "meta" {
		written = slices.Insert(written, 2, dateIn(marked[0]))
	}
	p.declaredDates = slices.DeleteFunc(written, func(date string) bool { return date == "" })
}

func isMarkedDate(node *html.Node) bool {
	return lists(node, "itemprop", "datePublished") || listsAny(node, "class", publishedClasses) || hasAttribute(node, "pubdate")
}

// datesNear is what the blocks around a title give as a date, the plainest first.
func datesNear(near []*html.Node) (written []string) {
	for _, isDate := range []func(*html.Node) bool{isMarkedDate, named("time"), dateNames.names} {
		for _, block := range near {
			for _, node := range append(matching(block, isDate), block, block.Parent) {
				isEdit := editedNames.names(node) && !isMarkedDate(node)
				if isDate(node) && !isEdit && (node != block.Parent || onlyChild(node) == block) && !isInSentence(node, block) {
					written = append(written, dateIn(node))
				}
			}
		}
	}
	for _, block := range near {
		line := textOf(block)
		if dateLine.MatchString(line) || signature.MatchString(line) || bylineNames.names(block) || bylineNames.names(block.Parent) {
			written = append(written, slices.DeleteFunc(bylineJoint.Split(line, bylineBlocks), editedLine.MatchString)...)
		}
	}
	return written
}

// isInSentence recognises the date of something that the text tells of.
func isInSentence(date, block *html.Node) bool {
	line := textOf(block)
	return strings.HasSuffix(line, ".") && !isMarkedDate(date) && line != textOf(date) && !dateLine.MatchString(line) && !byWord.MatchString(line)
}

func dateIn(node *html.Node) string {
	return OneLine(cmp.Or(firstAttribute(node, "datetime", "content"), rawText(node)), longestName)
}

// settleDate takes the first date that has one meaning. It says so if it had to guess, or if the page
// declared a date that it cannot read.
func (p *webPage) settleDate(shown []string) {
	var guess *dates.Reading
	var doubted string
	for i, written := range slices.Concat(p.declaredDates, shown) {
		reading, ok := dates.Read(written, p.found.Language)
		switch {
		case noDate.MatchString(written):
		case ok && reading.Swapped.IsZero():
			p.found.Published = reading.Time
			return
		case ok && guess == nil:
			guess, doubted = &reading, written
		case !ok && doubted == "" && i < len(p.declaredDates) && strings.ContainsAny(written, "0123456789"):
			doubted = written
		}
	}
	if remark := errDateGuess.With("value", OneLine(doubted, longestName)); guess != nil {
		p.found.Published = guess.Time
		p.remarks = append(p.remarks, remark.With("reason", "swapped"))
	} else if doubted != "" {
		p.remarks = append(p.remarks, remark)
	}
}
