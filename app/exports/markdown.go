package exports

import (
	"bufio"
	"context"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"time"

	"dogear/app/markdown"
	"dogear/db"
)

// writeMarkdown makes one document. It has no words of its own, and so no language.
func (s *Service) writeMarkdown(ctx context.Context, userID int64, out *bufio.Writer) error {
	separator := ""
	for link, err := range s.db.ExportHighlighted(ctx, userID) {
		if err != nil {
			return err
		}
		if _, err := out.WriteString(separator + section(link, factsLine(link))); err != nil {
			return err
		}
		separator = "\n"
	}
	return nil
}

// section is a link under its title. The facts may be empty.
func section(link db.ExportedLink, facts string) string {
	blocks := []string{
		"# " + markdown.Escape(oneLine(link.DisplayTitle())), autolink(link.URL), facts,
		markdown.Escape(link.Summary()), markdown.Contain(link.Notes),
	}
	for _, highlight := range link.Highlights {
		blocks = append(blocks, quote(highlight.Text), markdown.Escape(highlight.Note))
	}
	return joinGiven(blocks, "\n\n") + "\n"
}

func factsLine(link db.ExportedLink) string {
	tags := obsidianTags(link.Tags)
	for i := range tags {
		tags[i] = "#" + tags[i]
	}
	return joinGiven([]string{link.SavedAt.Format(time.DateOnly), markdown.Escape(oneLine(link.Author)), strings.Join(tags, " ")}, " · ")
}

func quote(text string) string {
	lines := strings.Split(markdown.Escape(text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace("> " + line)
	}
	return strings.Join(lines, "\n")
}

// unsafeInAutolink would end the link, or start one of Obsidian's comments or formulas.
var unsafeInAutolink = regexp.MustCompile(`[\x00- <>\x7f]|%{2,}|\${2,}`)

func autolink(address string) string {
	return "<" + unsafeInAutolink.ReplaceAllStringFunc(address, func(found string) string {
		if found[0] == '%' { // The last may start an escape.
			return url.QueryEscape(found[1:]) + "%"
		}
		return strings.ReplaceAll(url.QueryEscape(found), "+", "%20")
	}) + ">"
}

func oneLine(text string) string { return strings.Join(strings.Fields(text), " ") }

func joinGiven(parts []string, separator string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), separator)
}
