package opds_test

import (
	"encoding/base64"
	"encoding/xml"
	"net/http"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"dogear/app/epub/epubtest"
	"dogear/handlers/internal/webtest"
)

// koreader sends the requests of KOReader's OPDS plugin, and takes from an answer only what that would.
type koreader struct {
	*webtest.Client
	// cache is by address and Last-Modified.
	cache map[string]string
}

func signedIn(s *webtest.Server, email, secret string) koreader {
	pair := base64.StdEncoding.EncodeToString([]byte(email + ":" + secret))
	client := s.Visitor().With("Authorization", "Basic "+pair).With("Accept", "application/opds+json").With("Accept-Encoding", "identity")
	return koreader{client, map[string]string{}}
}

type link struct {
	Rel   string `xml:"rel,attr"`
	Type  string `xml:"type,attr"`
	Href  string `xml:"href,attr"`
	Title string `xml:"title,attr"`
	Group string `xml:"http://opds-spec.org/2010/catalog facetGroup,attr"`
}

type entry struct {
	ID      string `xml:"id"`
	Title   string `xml:"title"`
	Updated string `xml:"updated"`
	Author  string `xml:"author>name"`
	Content string `xml:"content"`
	Links   []link `xml:"link"`
}

type feed struct {
	XMLName xml.Name `xml:"http://www.w3.org/2005/Atom feed"`
	Title   string   `xml:"title"`
	Links   []link   `xml:"link"`
	Entries []entry  `xml:"entry"`
}

const catalogueType = "application/atom+xml"

// hrefOf is empty if there is no such link.
func hrefOf(links []link, rel, mediaType string) string {
	for _, l := range links {
		if l.Rel == rel && strings.Contains(l.Type, mediaType) {
			return l.Href
		}
	}
	return ""
}

func (e entry) section() string { return hrefOf(e.Links, "subsection", catalogueType) }

func (e entry) file() string {
	return hrefOf(e.Links, "http://opds-spec.org/acquisition", "application/epub+zip")
}

func (k koreader) fetch(address string) []byte {
	k.T.Helper()
	modified := k.Do(http.MethodHead, address, "", "").Expect(200, "").Header.Get("Last-Modified")
	body, kept := k.cache[address+modified]
	if !kept || modified == "" {
		body = k.Get(address).Expect(200, "").Body
		k.cache[address+modified] = body
	}
	if strings.Contains(body, "&#x") {
		k.T.Errorf("%s has a hexadecimal reference, at which KOReader's parser fails:\n%s", address, body)
	}
	return []byte(body)
}

func (k koreader) open(address string) (page feed) {
	k.T.Helper()
	webtest.Check(k.T, xml.Unmarshal(k.fetch(address), &page))
	for _, e := range page.Entries {
		if e.ID == "" || e.Title == "" || e.Updated == "" || e.Content == "" || (e.section() == "") == (e.file() == "") || (e.Author == "") != (e.file() == "") {
			k.T.Errorf("%s has the entry %+v", address, e)
		}
	}
	return page
}

// entries reads every page.
func (k koreader) entries(address string) (all []entry) {
	k.T.Helper()
	for address != "" {
		page := k.open(address)
		all, address = append(all, page.Entries...), hrefOf(page.Links, "next", catalogueType)
	}
	return all
}

// tap goes from the start through the entries with these titles, and returns where the last one leads.
func (k koreader) tap(titles ...string) string {
	k.T.Helper()
	address := "/opds"
	for _, title := range titles {
		offered := k.entries(address)
		i := slices.IndexFunc(offered, func(e entry) bool { return e.Title == title })
		if i < 0 {
			k.T.Fatalf("%s offers %q, and not %q", address, titlesOf(offered), title)
		}
		address = offered[i].section() + offered[i].file()
	}
	return address
}

func titlesOf(entries []entry) (titles []string) {
	for _, e := range entries {
		titles = append(titles, e.Title)
	}
	return titles
}

func (k koreader) expect(address string, want ...string) {
	k.T.Helper()
	if got := titlesOf(k.entries(address)); !slices.Equal(got, want) {
		k.T.Errorf("%s offers %q, want %q", address, got, want)
	}
}

// search returns the address of the results, as the description that a feed names has it.
func (k koreader) search(from, text string) string {
	k.T.Helper()
	var description struct {
		URL struct {
			Type     string `xml:"type,attr"`
			Template string `xml:"template,attr"`
		} `xml:"Url"`
	}
	webtest.Check(k.T, xml.Unmarshal(k.fetch(hrefOf(k.open(from).Links, "search", "application/opensearchdescription+xml")), &description))
	if !strings.Contains(description.URL.Type, catalogueType) {
		k.T.Fatalf("the search is %+v", description)
	}
	return strings.Replace(description.URL.Template, "{searchTerms}", url.QueryEscape(text), 1)
}

func (k koreader) facet(address, title string) string {
	k.T.Helper()
	for _, l := range k.open(address).Links {
		if l.Rel == "http://opds-spec.org/facet" && l.Title == title && l.Group != "" && l.Type != "" {
			return l.Href
		}
	}
	k.T.Fatalf("%s has no facet %q", address, title)
	return ""
}

var (
	fileName      = regexp.MustCompile(`filename="?([^";]+)`)
	chapterTitles = regexp.MustCompile(`<text>(.*)</text>`)
)

// download asks for the server's file name first. It returns that, and the titles in the book's contents.
func (k koreader) download(address string) (name string, titles []string) {
	k.T.Helper()
	name = fileName.FindStringSubmatch(k.Do(http.MethodHead, address, "", "").Expect(200, "").Header.Get("Content-Disposition"))[1]
	file := k.Get(address).Expect(200, "").ExpectHeader("Content-Type", "application/epub+zip")
	for _, match := range chapterTitles.FindAllStringSubmatch(epubtest.Open(k.T, []byte(file.Body))["contents.ncx"], -1) {
		titles = append(titles, match[1])
	}
	return name, titles
}

// sync downloads what comes before the entry that was first the last time. It returns the titles, and the new first.
func (k koreader) sync(address, last string) (titles []string, first string) {
	k.T.Helper()
	offered := k.entries(address)
	for _, e := range offered {
		if e.file() == last {
			break
		}
		k.download(e.file())
		titles = append(titles, e.Title)
	}
	return titles, offered[0].file()
}
