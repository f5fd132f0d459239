package exports

import (
	"archive/zip"
	"bufio"
	"context"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"time"

	"dogear/db"
)

// writeObsidian makes a ZIP archive with a Markdown file for each link.
func (s *Service) writeObsidian(ctx context.Context, userID int64, out *bufio.Writer) error {
	vault, names := zip.NewWriter(out), fileNames{}
	for link, err := range s.db.ExportHighlighted(ctx, userID) {
		if err != nil {
			return err
		}
		file, err := vault.CreateHeader(&zip.FileHeader{Name: names.next(link.DisplayTitle()), Method: zip.Deflate, Modified: link.ModifiedAt})
		if err != nil {
			return err
		}
		if _, err := io.WriteString(file, frontMatter(link)+"\n"+section(link, "")); err != nil {
			return err
		}
	}
	return vault.Close()
}

func frontMatter(link db.ExportedLink) string {
	var yaml strings.Builder
	fmt.Fprintf(&yaml, "---\ntitle: %s\nurl: %s\n", property(link.DisplayTitle()), property(link.URL))
	if link.Author != "" {
		fmt.Fprintf(&yaml, "author: %s\n", property(link.Author))
	}
	if !link.PublishedAt.IsZero() {
		fmt.Fprintf(&yaml, "published: %s\n", link.PublishedAt.Format(time.DateOnly))
	}
	fmt.Fprintf(&yaml, "saved: %s\nread: %t\nstarred: %t\n", link.SavedAt.Format(time.DateOnly), link.Read, link.Starred)
	return yaml.String() + listProperty("tags", obsidianTags(link.Tags)) + listProperty("collections", link.CollectionNames) + "---\n"
}

func listProperty(name string, values []string) string {
	if len(values) == 0 {
		return ""
	}
	var yaml strings.Builder
	yaml.WriteString(name + ":\n")
	for _, value := range values {
		yaml.WriteString("  - " + property(value) + "\n")
	}
	return yaml.String()
}

// linkProperty is a value that Obsidian takes for a link, even in quotes.
var linkProperty = regexp.MustCompile(`^!?\[(\[.*\]\]|.*\]\(.*\))$`)

// property quotes a text. Each of Go's escapes means the same in YAML.
func property(text string) string {
	if linkProperty.MatchString(text) {
		const wordJoiner = "\u2060"
		text = wordJoiner + text
	}
	return strconv.QuoteToGraphic(text)
}
