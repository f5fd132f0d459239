package bookmarks

import (
	"bufio"
	"errors"
	"io"
	"slices"
	"strings"
)

// maxQuotedLines is how far a closing quote is looked for.
const maxQuotedLines = 200_000

type csvRow struct {
	line       int
	cells      []string
	strayQuote bool
	// unended says that the file stops in this row, without a line break.
	unended bool
}

// csvRows splits text into rows. Unlike encoding/csv, it goes back when a quote turns out not to open
// a cell, so that the rows after it are kept.
type csvRows struct {
	text      *bufio.Reader
	separator string
	// width is the header's number of cells, once that is known.
	width int

	line int
	// ahead holds the lines that were read and are not yet part of a row.
	ahead []string
	// credit is how many bytes may still be read twice, which keeps the work linear.
	credit int
}

func newCSVRows(text io.Reader, separator string) *csvRows {
	return &csvRows{text: bufio.NewReader(text), separator: separator, credit: maxPieceSize}
}

// next skips blank rows, and returns io.EOF after the last.
func (r *csvRows) next() (csvRow, error) {
	for {
		row, lines, err := r.parse()
		if err != nil {
			return row, err
		}
		row.line, row.unended = r.line+1, !strings.HasSuffix(r.ahead[lines-1], "\n")
		r.line += lines
		r.ahead = r.ahead[lines:]
		if slices.ContainsFunc(row.cells, func(cell string) bool { return strings.TrimSpace(cell) != "" }) {
			return row, nil
		}
	}
}

func (r *csvRows) parse() (row csvRow, lines int, err error) {
	first, err := r.peek(0)
	if err != nil {
		return row, 0, err
	}
	alone, open := splitCells(first, r.separator)
	if !open {
		return csvRow{cells: alone}, 1, nil
	}

	lines, size, err := r.quotedLines()
	if err == nil {
		cells, _ := splitCells(strings.Join(r.ahead[:lines], ""), r.separator)
		if len(cells) == r.width || len(alone) != r.width {
			return csvRow{cells: cells}, lines, nil
		}
	} else if !errors.Is(err, io.EOF) && !errors.Is(err, errNeverClosed) {
		return row, 0, err
	}
	r.credit -= size
	if r.credit < 0 || errors.Is(err, io.EOF) && r.endsInCell(alone) {
		return row, 0, ErrTruncated
	}
	return csvRow{cells: alone, strayQuote: true}, 1, nil
}

var errNeverClosed = errors.New("the quote is never closed")

// quotedLines counts the lines of a row whose first line ends inside quotes.
func (r *csvRows) quotedLines() (lines, size int, err error) {
	for lines = 1; lines < maxQuotedLines && size < maxPieceSize; lines++ {
		line, err := r.peek(lines)
		if err != nil {
			return lines, size, err
		}
		size += len(line)
		if !strings.Contains(line, `"`) {
			continue
		}
		_, rest, state := quotedCell(strings.TrimRight(line, "\r\n"), r.separator)
		if state == quoteIsText {
			break
		}
		if _, open := splitCells(rest, r.separator); state == quoteClosed && !open {
			return lines + 1, size, nil
		}
	}
	return lines, size, errNeverClosed
}

// endsInCell tells a file that was cut inside quotes from a stray quote, around which rows are whole.
func (r *csvRows) endsInCell(firstLine []string) bool {
	last := r.ahead[len(r.ahead)-1]
	if len(r.ahead) == 1 {
		return len(firstLine) != r.width || !strings.HasSuffix(last, "\n") && strings.HasPrefix(firstLine[r.width-1], `"`)
	}
	return !slices.ContainsFunc(r.ahead[1:], func(line string) bool {
		cells, _ := splitCells(line, r.separator)
		return len(cells) == r.width && slices.ContainsFunc(cells, isWebAddress)
	})
}

// peek returns a coming line, with its line break.
func (r *csvRows) peek(index int) (string, error) {
	if index == len(r.ahead) {
		line, err := boundedLine(r.text)
		if err != nil {
			return "", err
		}
		r.ahead = append(r.ahead, string(line))
		r.credit += 4 * len(line)
	}
	return r.ahead[index], nil
}

// boundedLine reads through the next line break. The result is valid until the next read.
func boundedLine(text *bufio.Reader) ([]byte, error) {
	var start []byte
	for {
		line, err := text.ReadSlice('\n')
		if start != nil || errors.Is(err, bufio.ErrBufferFull) {
			start = append(start, line...)
			line = start
		}
		switch {
		case len(line) > maxPieceSize:
			return nil, errPieceTooLarge
		case errors.Is(err, io.EOF) && len(line) > 0:
			return line, nil
		case !errors.Is(err, bufio.ErrBufferFull):
			return line, err
		}
	}
}
