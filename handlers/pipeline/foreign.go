package pipeline

import (
	"context"
	"io"
	"net/http"
	"strings"

	"github.com/gofiber/fiber/v2"
)

// inertPolicy lets a file that is opened by itself run nothing, load nothing and act for no origin.
const inertPolicy = "default-src 'none'; img-src data:; font-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; sandbox"

// ForeignFile is a stranger's bytes, kept for one account at an address where they never change.
type ForeignFile struct {
	// Type is ours, never the stranger's.
	Type string
	Size int64
	// Tag tells it from every other file.
	Tag string
	// Saved has the browser save it, where showing it would take a viewer that runs what is in it.
	Saved bool
	// AnySite lets the pages of other origins show it.
	AnySite bool
	// Write is as an Attachment's.
	Write func(context.Context, io.Writer) error
}

// SendForeign answers with a file in which nothing can run, and which only the caller's browser may keep.
func SendForeign(file ForeignFile) Reply { return Reply{foreign: &file} }

func (c *Call) sendForeign(file *ForeignFile) error {
	tag := `"` + file.Tag + `"`
	if strings.Contains(c.http.Get(fiber.HeaderIfNoneMatch), tag) {
		c.http.Status(http.StatusNotModified)
	} else {
		body, err := c.openStream(&Attachment{Write: file.Write}, false)
		if err != nil {
			return err
		}
		c.http.Response().SetBodyStream(body, int(file.Size))
	}
	c.http.Set(fiber.HeaderContentType, file.Type)
	c.http.Set(fiber.HeaderETag, tag)
	c.http.Set(fiber.HeaderContentSecurityPolicy, inertPolicy)
	c.http.Set(fiber.HeaderCrossOriginResourcePolicy, "same-origin")
	c.http.Set(fiber.HeaderCacheControl, "private, max-age=31536000, immutable")
	// A cookie changes with every change, and would empty the cache each time. Signing out clears it.
	c.http.Response().Header.Del(fiber.HeaderVary)
	if file.AnySite {
		c.http.Set(fiber.HeaderCrossOriginResourcePolicy, "cross-origin")
	}
	if file.Saved {
		c.http.Set(fiber.HeaderContentDisposition, "attachment")
	}
	return nil
}
