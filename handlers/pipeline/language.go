package pipeline

import (
	"github.com/gofiber/fiber/v2"

	"dogear/components/i18n"
)

const languageCookie = "dogear_language"

// Language is the one to speak to the caller: the account's, else the one chosen in this browser,
// else the one that the browser asks for.
func (c *Call) Language() *i18n.Language {
	if own := i18n.ByCode(c.User.Language); own != nil {
		return own
	}
	if chosen := i18n.ByCode(c.ChosenLanguage()); chosen != nil {
		return chosen
	}
	return i18n.Match(c.http.Get(fiber.HeaderAcceptLanguage))
}

// ChosenLanguage is the code of the language that was picked on a signed-out page, or empty.
func (c *Call) ChosenLanguage() string {
	if chosen := i18n.ByCode(c.cookie(languageCookie)); chosen != nil {
		return chosen.Code
	}
	return ""
}

// ChooseLanguage has this browser remember a language. An empty code makes it forget.
func (c *Call) ChooseLanguage(code string) {
	if code == "" {
		c.setCookie(languageCookie, "", 0)
		return
	}
	c.setCookie(languageCookie, code, browserLifetime)
}
