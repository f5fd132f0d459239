package fetch

import (
	"bytes"
	"io"
	"net/http"
	"regexp"
	"strings"

	"golang.org/x/net/html"
)

const (
	// botCheckBytes is how much of a page is searched for a bot check's title.
	botCheckBytes = 256 << 10
	// botCheckText is more text than a bot check shows. It spares an essay called "Access denied".
	botCheckText = 1500
)

var botCheckTitle = regexp.MustCompile(`(?i)^(` + strings.Join([]string{
	`just a moment`, `one moment,? please`, `attention required`, `access denied`,
	`access to this page has been denied`, `checking your browser( before.*)?`,
	`(please )?verify(ing)? (that )?you('re| are) (a )?human`, `are you (a )?(human|robot)`,
	`.* - are you a robot`, `(ro)?bot (check|verification)`, `human verification`, `captcha( challenge)?`,
	`(vercel )?security check(point)?`, `ddos-guard`, `client challenge`, `pardon our interruption`,
	`making sure you('re| are) not a bot`, `you have been blocked`, `request rejected`,
}, "|") + `)[ .…!?]*([|–—-] .*)?$`)

// announcesBotCheck recognises the firewalls that label their challenges.
func announcesBotCheck(header http.Header) bool {
	return header.Get("Cf-Mitigated") == "challenge" || header.Get("X-Amzn-Waf-Action") != ""
}

func startsWithBotCheck(body io.Reader) bool {
	start, err := io.ReadAll(io.LimitReader(body, botCheckBytes))
	return err == nil && isBotCheck(start)
}

// isBotCheck reports whether a page is titled like a bot check and says little else.
func isBotCheck(page []byte) bool {
	tokens := html.NewTokenizer(bytes.NewReader(page[:min(len(page), botCheckBytes)]))
	var title, inside string
	for shown := 0; shown <= botCheckText; {
		switch tokens.Next() {
		case html.ErrorToken:
			return botCheckTitle.MatchString(title)
		case html.StartTagToken:
			name, _ := tokens.TagName()
			inside = string(name)
		case html.TextToken:
			if inside == "script" || inside == "style" {
				continue
			}
			text := strings.Join(strings.Fields(string(tokens.Text())), " ")
			if inside == "title" && title == "" {
				title = strings.ReplaceAll(text, "’", "'")
			}
			shown += len(text)
		default:
			inside = ""
		}
	}
	return false
}
