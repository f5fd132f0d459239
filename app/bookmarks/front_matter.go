package bookmarks

import (
	"bytes"
	"io"
	"iter"
	"strconv"
	"strings"
)

// frontMatter reads the few lines of YAML above one of Readeck's Markdown articles, or Dogear's: a name
// with a value, or with a list of them. It is nil for any other text.
func frontMatter(head []byte) map[string][]string {
	first, head, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	head, _, closes := bytes.Cut(head, []byte("\n---"))
	if string(bytes.TrimSpace(first)) != "---" || !closes {
		return nil
	}
	values, name := map[string][]string{}, ""
	for line := range strings.Lines(string(head)) {
		value, isItem := strings.CutPrefix(strings.TrimSpace(line), "- ")
		if !isItem && !isSpaceByte(line[0]) {
			name, value, _ = strings.Cut(value, ":")
		}
		if value = yamlText(strings.TrimSpace(value)); value != "" {
			values[name] = append(values[name], value)
		}
	}
	for own, readecks := range map[string]string{"url": "source", "tags": "labels", "author": "authors"} {
		if values[readecks] == nil {
			values[readecks] = values[own]
		}
	}
	if len(values["source"]) != 1 || !hasWebScheme(values["source"][0]) || values["saved"] == nil {
		return nil
	}
	return values
}

func yamlText(written string) string {
	switch {
	case written == "|", written == "|-":
		return "" // The text is on the next lines.
	case len(written) > 1 && written[0] == '\'' && written[len(written)-1] == '\'':
		return strings.ReplaceAll(written[1:len(written)-1], "''", "'")
	}
	if text, err := strconv.Unquote(written); err == nil && written[0] == '"' {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	return written
}

// readArticle gives the link that a Markdown article was saved from, not the links in its text.
func readArticle(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		head, err := io.ReadAll(io.LimitReader(text, 2*headSize))
		values := frontMatter(head)
		if err != nil || values == nil {
			yield(Entry{}, ErrTruncated.Because(err))
			return
		}
		entry := Entry{
			URL: values["source"][0], Title: strings.Join(values["title"], " "), Tags: values["labels"],
			Author: strings.Join(values["authors"], ", "), FromDogear: values["url"] != nil && values["starred"] != nil,
		}
		entry.setPublished(strings.Join(values["published"], " "))
		entry.remark(ErrTextIgnored)
		dates := dateColumn{yield: yield}
		_ = dates.add(entry, values["saved"][0]) && dates.flush()
	}
}
