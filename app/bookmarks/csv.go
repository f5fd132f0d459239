package bookmarks

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"iter"
	"slices"
	"strings"

	"dogear/app/archive"
)

// readCSV reads any table that has a column of addresses.
func readCSV(text io.Reader) iter.Seq2[Entry, error] {
	return func(yield func(Entry, error) bool) {
		buffered := bufio.NewReaderSize(text, csvHeadSize)
		head, err := buffered.Peek(csvHeadSize)
		if err != nil && !errors.Is(err, io.EOF) {
			yield(Entry{}, err)
			return
		}
		layout := findLayout(head)
		if layout.score == 0 {
			yield(Entry{}, ErrUnknownFormat)
			return
		}
		dates := dateColumn{yield: yield, guess: monthFirst}
		// Spreadsheets write semicolons in the countries that put the day first.
		if layout.separator == ";" {
			dates.guess = dayFirst
		}
		if err := newCSVTable(layout).read(newCSVRows(buffered, layout.separator), &dates); err != nil && dates.flush() {
			yield(Entry{}, err)
		}
	}
}

type csvDialect int

const (
	anyCSV csvDialect = iota
	dogearCSV
	instapaperCSV
	raindropCSV
)

var dogearHeader = strings.Fields("url title description notes tags collections read starred savedat")

type csvTable struct {
	csvLayout
	dialect   csvDialect
	urlColumn int
	// width leaves out the header's empty cells at the end.
	width int
	// firstWidth is that of the first row of data.
	firstWidth int
}

func newCSVTable(layout csvLayout) *csvTable {
	table := &csvTable{csvLayout: layout, urlColumn: slices.Index(layout.roles, roleURL), width: len(layout.roles)}
	for layout.header != nil && table.width > table.urlColumn+1 && layout.header[table.width-1] == "" {
		table.width--
	}
	has := func(name string) bool { return slices.Contains(layout.header, name) }
	switch {
	case !slices.ContainsFunc(dogearHeader, func(name string) bool { return !has(name) }):
		table.dialect = dogearCSV
	case has("selection"), has("timestamp"):
		table.dialect = instapaperCSV
	case has("excerpt"), has("cover"):
		table.dialect = raindropCSV
	}
	return table
}

func (t *csvTable) read(rows *csvRows, dates *dateColumn) error {
	rows.width = len(t.roles)
	var whole, short int
	for {
		row, err := rows.next()
		if errors.Is(err, io.EOF) {
			dates.flush()
			return nil
		}
		if err != nil {
			return err
		}
		if row.line < t.firstLine || t.repeatsHeader(row) {
			continue
		}
		t.firstWidth = cmp.Or(t.firstWidth, len(row.cells))
		switch {
		case len(row.cells) >= t.width:
			whole++
		case row.unended && short == 0 && whole > 0 && (len(row.cells) > 1 || isWebAddress(row.cells[0])):
			// A single other cell is as likely a footer, and is reported as an entry without an address.
			return ErrTruncated
		default:
			short++
		}
		if !dates.add(t.entry(row)) {
			return nil
		}
	}
}

// repeatsHeader is true where the parts of an export were joined.
func (t *csvTable) repeatsHeader(row csvRow) bool {
	return slices.EqualFunc(row.cells, t.header, func(cell, name string) bool { return plainName(cell) == name })
}

func (t *csvTable) entry(row csvRow) (entry Entry, date string) {
	var values record
	cells := t.realigned(row.cells)
	for column, cell := range cells {
		if column >= len(t.roles) {
			break
		}
		if t.dialect == dogearCSV {
			cell = archive.UnguardCell(cell)
		}
		switch role := t.roles[column]; {
		case role == roleDescription && t.dialect == dogearCSV:
			values[role] = cell
		case role != roleNotes:
			values[role] = strings.TrimSpace(cell)
		case t.dialect == dogearCSV:
			values.addNote(cell)
		default:
			values.addNote(strings.TrimSpace(cell))
		}
	}
	entry = values.entry()
	entry.Line, entry.FromDogear = row.line, t.dialect == dogearCSV
	// A cell of a Markdown table.
	if strings.HasPrefix(entry.URL, "[") || strings.HasPrefix(entry.URL, "<") {
		if links := linksIn(entry.URL); len(links) == 1 {
			entry.URL, entry.Title = links[0].URL, cmp.Or(entry.Title, links[0].Title)
		}
	}
	t.file(&entry, &values)
	if row.strayQuote {
		entry.remark(ErrStrayQuote)
	}
	if len(cells) != len(row.cells) || t.isRagged(cells) {
		entry.remark(ErrRaggedRow.With("found", len(row.cells)).With("expected", t.width))
	}
	if entry.URL == "" {
		entry.Unreadable = errNoURL
	}
	return entry, values[roleDate]
}

// isRagged forgives empty cells past the header in a file that has them from its first row on.
func (t *csvTable) isRagged(cells []string) bool {
	if len(cells) <= len(t.roles) {
		return len(cells) < t.width
	}
	return len(cells) != t.firstWidth || strings.Join(cells[len(t.roles):], "") != ""
}

// realigned joins a title that unquoted separators split, where the address shows that they did.
func (t *csvTable) realigned(cells []string) []string {
	title, extra := slices.Index(t.roles, roleTitle), len(cells)-len(t.roles)
	if extra <= 0 || title < 0 || title > t.urlColumn || isWebAddress(cells[t.urlColumn]) || !isWebAddress(cells[t.urlColumn+extra]) {
		return cells
	}
	end := title + extra + 1
	return slices.Concat(cells[:title], []string{strings.Join(cells[title:end], t.separator)}, cells[end:])
}

// file sets tags, folder and collections, which each app writes in its own way.
func (t *csvTable) file(entry *Entry, values *record) {
	entry.Collections = splitOn(values[roleCollections], "\n")
	if t.dialect == dogearCSV {
		entry.Tags = splitOn(values[roleTags], ",")
		return
	}
	entry.Tags = tagList(values[roleTags])
	folder := values[roleFolder]
	switch name := strings.ToLower(folder); {
	case t.dialect == instapaperCSV && name == "archive":
		entry.Read = true
	case t.dialect == instapaperCSV && name == "starred":
		entry.Starred = true
	case t.dialect == instapaperCSV && name == "unread", t.dialect == raindropCSV && name == "unsorted":
	case t.dialect == raindropCSV && !strings.Contains(folder, " / "):
		entry.Folder = splitOn(folder, "/")
	default:
		entry.Folder = folderPath(folder)
	}
}
