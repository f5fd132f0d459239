package pipeline

import (
	"fmt"

	"github.com/gofiber/fiber/v2"

	"dogear/app/fault"
)

// maxAnswerHeaderBytes is just under the 4 KB that nginx takes by default: the server still adds a
// length, an encoding and a word on the connection.
const maxAnswerHeaderBytes = 3950

// Articles show images and play audio from where they were published.
const contentSecurityPolicy = "default-src 'self'; img-src 'self' https: http: data:; media-src https: http:; " +
	"object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"

const (
	headerErrorCode = "X-Error-Code"
	// headerFreshToken lets our script mend every form on a page whose token is out of date.
	headerFreshToken = "X-Fresh-Token"
	// headerFreshVersion lets it send a saved form again without meeting its own edit as a conflict.
	headerFreshVersion = "X-Fresh-Version"
	// headerAccount lets it notice that another tab has signed in to another account.
	headerAccount = "X-Account"
	// headerSignedOut has it forget what the browser keeps for the account.
	headerSignedOut = "X-Signed-Out"
	noStore         = "no-store"
)

// setStandardHeaders is no middleware because an unreadable request never reaches one.
func (c *Call) setStandardHeaders() {
	c.http.Set(fiber.HeaderXRequestID, c.requestID)
	c.http.Set(fiber.HeaderContentSecurityPolicy, contentSecurityPolicy)
	c.http.Set(fiber.HeaderXContentTypeOptions, "nosniff")
	c.http.Set(fiber.HeaderXFrameOptions, "DENY")
	c.http.Set(fiber.HeaderReferrerPolicy, "same-origin")
	c.http.Set(fiber.HeaderCacheControl, "private, no-cache")
	// Varying on the cookie is what keeps Back from showing a cached page after sign-out.
	c.http.Set(fiber.HeaderVary, "Accept, Accept-Language, Cookie, HX-Request")
	if c.forAnyOrigin() {
		c.http.Set(fiber.HeaderAccessControlAllowOrigin, "*")
		c.http.Set(fiber.HeaderAccessControlExposeHeaders, headerErrorCode+", Retry-After, X-Request-Id")
	}
	if c.overHTTPS() {
		c.http.Set(fiber.HeaderStrictTransportSecurity, "max-age=31536000")
	}
}

// limitHeaders makes a server fault, with its cause in the log, of what a proxy would refuse unexplained.
// Only a faulty route gets this far, because addresses are abridged.
func (c *Call) limitHeaders() {
	size := len(c.http.Response().Header.Header())
	if size <= maxAnswerHeaderBytes {
		return
	}
	c.http.Response().Reset()
	c.setStandardHeaders()
	failure := fault.ErrInternal.Because(fmt.Errorf("the answer had %d bytes of headers", size))
	c.markFailed(failure)
	c.sendText(StatusOf(failure), failure)
}
