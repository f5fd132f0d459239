package pipeline

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"io"
	"strings"

	"github.com/gofiber/fiber/v2"

	"dogear/app/accounts"
)

// JSONStream answers with a document that is too large to hold: the members of head, which has some, and
// then a list at a path of names. each is as an Attachment's Write, and reads on the caller's behalf.
func JSONStream[Head, Item any](c *Call, head Head, path []string, each func(ctx context.Context, send func(Item) error) error) Reply {
	members, err := json.Marshal(head)
	userID := c.User.ID
	reply := Download(Attachment{Type: fiber.MIMEApplicationJSON, Write: func(ctx context.Context, to io.Writer) error {
		// The buffer keeps its first error, and holds the start back, so that an early failure gets the usual answer.
		out := bufio.NewWriterSize(to, 64<<10)
		_, _ = out.Write(bytes.TrimSuffix(members, []byte("}")))
		_, _ = out.WriteString(`,"` + strings.Join(path, `":{"`) + `":[`)
		items, separator := json.NewEncoder(out), ""
		items.SetEscapeHTML(false)
		if err := each(accounts.OnBehalfOf(ctx, userID), func(item Item) error {
			_, _ = out.WriteString(separator)
			separator = ","
			return items.Encode(item)
		}); err != nil {
			return err
		}
		_, _ = out.WriteString("]" + strings.Repeat("}", len(path)))
		return out.Flush()
	}})
	reply.err = err
	return reply
}
