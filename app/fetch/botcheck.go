package fetch

import (
	"net/http"
	"regexp"
	"strings"
)

// botCheckText is more text than a bot check shows. It spares an essay called "Access denied".
const botCheckText = 1500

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

// isBotCheck reports whether a page is titled like a bot check and says little else.
func (o *outline) isBotCheck() bool {
	isShortEssay := o.hasArticle && o.prose > stubText
	return o.shown <= botCheckText && !isShortEssay && botCheckTitle.MatchString(o.title)
}
