package pipeline

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// Tagged gives content an ETag of its bytes, and answers 304 to a client that has them.
func (r Reply) Tagged() Reply {
	r.tagged = true
	return r
}

// holds sets the content's tag, and reports whether the client sent it. The tag is weak, since the answer may be gzipped.
func (c *Call) holds(content *Content) bool {
	sum := sha256.Sum256(content.Body)
	tag := fmt.Sprintf(`"%x"`, sum[:16])
	c.http.Set(fiber.HeaderETag, "W/"+tag)
	return strings.Contains(c.http.Get(fiber.HeaderIfNoneMatch), tag)
}
