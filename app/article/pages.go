package article

import (
	"context"
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/net/html"

	"dogear/app/fetch"
)

const maxPages = 10

// nextPage is a link that may lead on through the same article.
type nextPage struct {
	address *url.URL
	// sure says that the address is this page's with the next number. If not, the titles must agree.
	sure bool
}

var (
	// These find the number in the address of a page after the first.
	numberInQuery = regexp.MustCompile(`(?i)(?:^|&)(?:page|pg|paged|pagenum|page_number|seite|pagina)=(\d{1,2})(?:&|$)`)
	numberInPath  = regexp.MustCompile(`(?i)(?:[/_,-](?:page|seite|pagina)[/_-]?|/)(\d{1,2})(?:/|\.[a-z]{3,5})?$`)
	pathEnd       = regexp.MustCompile(`(/|\.[a-z]{3,5})$`)
	pageInTitle   = regexp.MustCompile(`(?i)\b(page|seite|pagina|página|p\.)\s*\d+(\s*(of|von|sur|van|de|/)\s*\d+)?|\(\d+(/\d+)?\)`)
)

// pageNumber parts an address into that of its article and the number of its page.
func pageNumber(address *url.URL) (article string, number int) {
	path, query, digits := address.Path, address.RawQuery, "1"
	if match := numberInQuery.FindStringSubmatch(query); match != nil {
		query, digits = strings.Trim(strings.Replace(query, match[0], "&", 1), "&"), match[1]
	} else if match := numberInPath.FindStringSubmatch(path); match != nil {
		// In /posts/1, the number is the post's.
		if isFirst := match[1] == "1" && !strings.ContainsFunc(strings.TrimSuffix(match[0], pathEnd.FindString(match[0])), unicode.IsLetter); !isFirst {
			path, digits = strings.TrimSuffix(path, match[0]), match[1]
		}
	}
	number, _ = strconv.Atoi(digits)
	return pathEnd.ReplaceAllString(path, "") + "?" + query, number
}

// findNextPage takes rel=next, which blogs also use for the next post, or a link to the next page number.
func findNextPage(p *webPage) {
	article, number := pageNumber(p.address)
	if article == "?" {
		return // a site's front page goes on for ever
	}
	following := strconv.Itoa(number + 1)
	for _, link := range matching(p.root, named("a link")) {
		href, saysNext := attribute(link, "href"), lists(link, "rel", "next")
		if !saysNext && (link.Data != "a" || !strings.Contains(href, following)) {
			continue
		}
		address := resolve(href, p.base)
		if address == nil || address.Scheme != p.address.Scheme || address.Host != p.address.Host || isSamePage(address, p.address) {
			continue
		}
		address.User, address.Fragment = p.address.User, ""
		if itsArticle, itsNumber := pageNumber(address); itsArticle == article && itsNumber == number+1 {
			p.next = nextPage{address, true}
			return
		}
		stem, _, _ := strings.Cut(article, "?")
		if saysNext && p.next.address == nil && strings.HasPrefix(address.Path, strings.TrimRight(stem, "0123456789")) {
			p.next = nextPage{address: address}
		}
	}
}

// joinPages adds the later pages of an article to its first, and says so if it cannot have them all.
func (p *webPage) joinPages(ctx context.Context, client *fetch.Client) {
	seen := map[string]bool{p.found.HTML: true}
	// An address that has a number already may be one of a series, such as /posts/7.
	_, start := pageNumber(p.address)
	next := p.next
	for number := 2; next.address != nil; number++ {
		sure := next.sure && start == 1
		if number > maxPages {
			p.remarks = append(p.remarks, ErrPartial.With("reason", "pages").With("max", maxPages))
			return
		}
		later, err := fetchPage(ctx, client, next.address.String())
		if err == nil && (seen[later.found.HTML] || !sure && !p.hasTitleOf(later)) {
			return
		}
		if err != nil || later.found.HTML == "" || len(p.found.HTML)+len(later.found.HTML) > maxTreeBytes/2 {
			if sure || number > 2 {
				p.remarks = append(p.remarks, ErrPartial.With("reason", "next_page").With("page", number))
			}
			return
		}
		seen[later.found.HTML] = true
		p.found.HTML += ownIDs(withoutRepeats(later.found.HTML, p.found.HTML), number)
		p.remarks = append(p.remarks, later.remarks...)
		next = later.next
	}
}

func fetchPage(ctx context.Context, client *fetch.Client, address string) (*webPage, error) {
	response, err := client.Get(ctx, fetch.Request{URL: address, Accept: accept, Wants: isPage})
	if err != nil {
		return nil, err
	}
	return readPage(response)
}

// hasTitleOf also compares the headings, since some sites give all their pages one title.
func (p *webPage) hasTitleOf(other *webPage) bool {
	isSame := func(a, b string) bool {
		return letters(pageInTitle.ReplaceAllString(a, "")) == letters(pageInTitle.ReplaceAllString(b, ""))
	}
	return isSame(p.found.Title, other.found.Title) && (p.headline == nil || other.headline == nil || isSame(textOf(p.headline), textOf(other.headline)))
}

// withoutRepeats drops the summary and the picture with which every page of an article may start.
func withoutRepeats(markup, earlier string) string {
	root, err := parseInDiv(withDeadline(markup))
	if err != nil {
		return markup
	}
	const mostRepeats = 5
	for range mostRepeats {
		var start strings.Builder
		if root.FirstChild == nil || html.Render(&start, root.FirstChild) != nil || !strings.Contains(earlier, start.String()) {
			break
		}
		remove(root.FirstChild)
	}
	if rest, err := renderChildren(root); err == nil {
		return rest
	}
	return markup
}

// ownIDs keeps the footnotes of each page apart. In sanitised markup, only attributes have bare quotes.
func ownIDs(markup string, number int) string {
	prefix := idPrefix + "page" + strconv.Itoa(number) + "-"
	return strings.NewReplacer(` id="`+idPrefix, ` id="`+prefix, ` href="#`+idPrefix, ` href="#`+prefix).Replace(markup)
}
