package article

import (
	"cmp"
	"net/url"
	"path"
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

// embedMark is on the link that stands for a video or another embed, which is no teaser.
const embedMark = "data-dogear-embed"

var (
	isEmbed = named(`audio embed iframe object video amp-audio amp-iframe amp-video amp-youtube amp-vimeo lite-youtube lite-vimeo`)
	// A player's address opens to an error when nothing embeds it.
	youTubePlayer = regexp.MustCompile(`^https?://(?:www\.)?youtube(?:-nocookie)?\.com/(?:embed|v)/([\w-]{11})(?:$|[?&#])`)
	vimeoPlayer   = regexp.MustCompile(`^https?://player\.vimeo\.com/video/(\d+)/?$`)
	gistScript    = regexp.MustCompile(`^(https://gist\.github\.com/[\w/-]+)\.js`)
	// widget is in the address of a frame that counts, advertises or asks to be shared.
	widget = regexp.MustCompile(`(?i)[/.-](ads?|ads(erver|ystem|ervice)|advert\w*|banners?|likes?|share|follow|buttons?|track(er|ing)?|pixel|ns|comments?|newsletter)[/._?-]`)
)

// settleEmbeds turns each video, sound and frame into a link with a title.
func settleEmbeds(p *webPage) {
	for _, script := range elements(p.root, "script") {
		if match := gistScript.FindStringSubmatch(attribute(script, "src")); match != nil {
			replace(script, embedLink(newElement("iframe"), match[1], ""))
		}
	}
	figures := map[*html.Node]bool{nil: true}
	for _, embed := range outermost(p.root, isEmbed) {
		address := embedAddress(embed, p.base)
		isFrame := embed.Data == "iframe"
		switch {
		case isPictureInDisguise(embed):
		case isPixel(embed), isHidden(embed), isFrame && (address == "" || widget.MatchString(address)):
			remove(embed)
		case address == "" && embed.Data == "object":
			unwrap(embed)
		case address == "":
			replace(embed, leftOut(lostVideo, embedTitle(embed)))
		default:
			title := embedTitle(embed)
			if figure := enclosing(embed, named("figure")); title == "" && !figures[figure] {
				title, figures[figure] = takeCaption(figure), true
			}
			replace(embed, embedLink(embed, address, title))
		}
	}
}

func embedAddress(embed *html.Node, base *url.URL) string {
	if id := url.QueryEscape(firstAttribute(embed, "videoid", "data-videoid")); id != "" && strings.HasSuffix(embed.Data, "youtube") {
		return "https://www.youtube.com/watch?v=" + id
	} else if id != "" && strings.HasSuffix(embed.Data, "vimeo") {
		return "https://vimeo.com/" + id
	}
	address := ""
	for _, node := range append([]*html.Node{embed}, matching(embed, named("source embed"))...) {
		address = cmp.Or(address, sourceIn(node, base))
	}
	if match := youTubePlayer.FindStringSubmatch(address); match != nil && match[1] != "videoseries" {
		return "https://www.youtube.com/watch?v=" + match[1]
	}
	if match := vimeoPlayer.FindStringSubmatch(address); match != nil {
		return "https://vimeo.com/" + match[1]
	}
	return address
}

// sourceIn prefers the attribute in which a lazy loader or a consent tool has parked the address.
func sourceIn(node *html.Node, base *url.URL) string {
	for _, attr := range node.Attr {
		if strings.HasPrefix(attr.Key, "data-") && strings.Contains(attr.Key, "src") && strings.ContainsAny(attr.Val, "./") {
			if address := WebURL(attr.Val, base); address != "" && !pictureFile.MatchString(address) {
				return address
			}
		}
	}
	return WebURL(firstAttribute(node, "src", "data"), base)
}

func embedTitle(embed *html.Node) string {
	return OneLine(firstAttribute(embed, "title", "aria-label", "videotitle", "data-title", "playlabel"), maxExcerpt)
}

// takeCaption is the words under a figure. It removes a caption that has no more than those.
func takeCaption(figure *html.Node) string {
	caption := neighbourAtOrBefore(figure.LastChild)
	if !isElement(caption, "figcaption") || first(caption, isEmbed) != nil {
		return ""
	}
	words := OneLine(textOf(caption), maxExcerpt)
	if words == textOf(caption) && first(caption, named("a img math")) == nil {
		remove(caption)
	}
	return words
}

// embedLink shows the poster, if there is one. Without a title, it is named by its file or its site.
func embedLink(embed *html.Node, address, title string) *html.Node {
	if parsed, err := url.Parse(address); title == "" && err == nil {
		title = strings.TrimPrefix(parsed.Hostname(), "www.")
		if embed.Data != "iframe" && path.Ext(parsed.Path) != "" {
			title = OneLine(path.Base(parsed.Path), maxExcerpt)
		}
		title = "▶ " + title
	}
	link := withChildren("a", newText(title))
	if poster := attribute(embed, "poster"); poster != "" {
		image := newElement("img")
		addAttribute(image, "src", poster)
		link.InsertBefore(newElement("br"), link.FirstChild)
		link.InsertBefore(image, link.FirstChild)
	}
	addAttribute(link, "href", address)
	addAttribute(link, embedMark, "")
	return link
}
