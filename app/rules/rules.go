// Package rules says what valid input is. Forms, the API and the command line share these rules.
package rules

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/go-playground/validator/v10"

	"dogear/app/fault"
	"dogear/db"
)

// Rule describes one input. Only the parts that suit the input's type apply.
type Rule struct {
	// Min and Max bound a text's characters, or a number. A zero Max means no bound.
	Min, Max int
	// MaxItems bounds a list, whose items each follow the rule.
	MaxItems int
	// Choices lists the only accepted texts.
	Choices []string
	// Past refuses a time that has not come yet.
	Past bool

	separators string
	tidy       func(string) string
	accepts    func(string) bool
	refusal    *fault.Error
	// single refuses a text that holds a second address.
	single bool
}

const tagSeparators = ",，、"

var validate = validator.New()

// The rules, by what they describe.
var (
	URL      = Rule{Max: maxURL, tidy: tidyURL, accepts: isWebURL, refusal: ErrInvalidURL}
	Title    = Rule{Max: 1000, tidy: oneLine}
	Notes    = Rule{Max: 100_000, tidy: manyLines}
	Email    = Rule{Max: 254, tidy: tidyEmail, accepts: isEmail, refusal: ErrInvalidEmail}
	Password = Rule{Min: 10, Max: 1024}
	// PastedURL is URL for a form that saves a new link. A stored address may well have spaces in it.
	PastedURL = Rule{Max: URL.Max, tidy: tidyURL, accepts: isWebURL, refusal: ErrInvalidURL, single: true}
	// FeedURL is URL, but also takes the feed: addresses that some sites link to.
	FeedURL = Rule{Max: URL.Max, tidy: tidyFeedURL, accepts: isWebURL, refusal: ErrInvalidURL}
	// TypedFeedURL takes what FeedURL does, but leaves it as typed, which shows whether it had a scheme.
	TypedFeedURL = Rule{Max: URL.Max, tidy: strings.TrimSpace, accepts: isFeedURL, refusal: ErrInvalidURL}
	// Secret is a password being checked, not chosen: a short one is just wrong.
	Secret = Rule{Max: 1024}
	// code is a one-time code being checked.
	code = Rule{Max: 100, tidy: strings.TrimSpace}
	// Tags is a list; a form separates its items with commas.
	Tags = Rule{Max: 100, MaxItems: db.MaxTagsOfLink, separators: tagSeparators, tidy: tidyName, accepts: isTag, refusal: ErrInvalidTag}
	// Tag is the name of a single tag.
	Tag = Rule{Max: 100, tidy: tidyName, accepts: isTag, refusal: ErrInvalidTag}
	// Name is the name of a collection or a folder.
	Name        = Rule{Max: 200, tidy: tidyName}
	Description = Rule{Max: 10_000, tidy: manyLines}
	// Passage is the words of a highlight.
	Passage = Rule{Max: db.MaxHighlightLength, tidy: func(text string) string { return strings.TrimSpace(manyLines(text)) }}
	// IDs is a list of records.
	IDs = Rule{Min: 1, MaxItems: 1000}
	// Collection is the one that a saved search names: an id, zero for none, or the mark of one that is gone.
	Collection = Rule{Min: db.GoneCollection}
	// pageOfIDs is for records that are handled one by one, in a single write.
	pageOfIDs = Rule{Min: 1, MaxItems: 50}
	// syncedIDs is for the entries that a feed app asks for or marks. RSS Guard names 9,999 at once.
	syncedIDs = Rule{MaxItems: 10_000, tidy: strings.TrimSpace}
	// Text is any text, kept as it is.
	Text = Rule{}
	// Count is a number from one up.
	Count = Rule{Min: 1}
	// Fraction is a share of a whole.
	Fraction = Rule{Max: 1}
	// Limit is the size of a page of the API.
	Limit = Rule{Min: 1, Max: 500}
	// TimeZone is one of TimeZones.
	TimeZone = Rule{accepts: isTimeZone, refusal: ErrUnknownZone}
	// Past is when something happened.
	Past = Rule{Past: true}
)

// Named finds a rule by the name that a schema gives it.
var Named = map[string]Rule{
	"url": URL, "title": Title, "notes": Notes, "email": Email, "password": Password, "secret": Secret,
	"text": Text, "count": Count, "tag": Tag, "tags": Tags, "name": Name, "description": Description, "ids": IDs,
	"limit": Limit, "past": Past, "pasted_url": PastedURL, "feed_url": FeedURL, "time_zone": TimeZone,
	"typed_feed_url": TypedFeedURL, "passage": Passage, "fraction": Fraction, "collection": Collection, "page_of_ids": pageOfIDs,
	"synced_ids": syncedIDs, "code": code,
}

// Refusal is the error for a text that has the wrong form, or nil if the rule takes any form.
func (r Rule) Refusal() *fault.Error { return r.refusal }

// CheckText normalises text and judges the result. Empty text passes: whether an input is required
// is not the rule's concern.
func (r Rule) CheckText(text string) (string, *fault.Error) {
	if !utf8.ValidString(text) || strings.ContainsRune(text, 0) {
		return "", ErrInvalidText
	}
	if r.tidy != nil {
		text = r.tidy(text)
	}
	length := utf8.RuneCountInString(text)
	switch {
	case length == 0:
		return "", nil
	case r.Max > 0 && length > r.Max:
		return "", ErrTooLong.With("max", r.Max)
	case length < r.Min:
		return "", ErrTooShort.With("min", r.Min)
	case r.Choices != nil && !slices.Contains(r.Choices, text):
		return "", ErrNotAChoice.With("choices", strings.Join(r.Choices, ", "))
	case r.single && holdsSeveralURLs(text):
		return "", r.refusal.With("reason", "several")
	case r.accepts != nil && !r.accepts(text):
		return "", r.refusal
	}
	return text, nil
}

// Require is CheckText for a named input that cannot be empty; the error is on that field.
func (r Rule) Require(field, text string) (string, error) {
	text, problem := r.CheckText(text)
	if problem == nil && text == "" {
		problem = ErrRequired
	}
	if problem != nil {
		return "", problem.On(field)
	}
	return text, nil
}

// Split gives the list items in one text of a form.
func (r Rule) Split(text string) []string {
	if r.separators == "" {
		return []string{text}
	}
	items := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(r.separators, c) })
	return slices.DeleteFunc(items, func(item string) bool { return strings.TrimSpace(item) == "" })
}

// CheckNumber judges a whole number.
func (r Rule) CheckNumber(n int64) *fault.Error {
	switch {
	case r.Max > 0 && (n < int64(r.Min) || n > int64(r.Max)):
		return ErrOutOfRange.With("min", r.Min).With("max", r.Max)
	case n < int64(r.Min):
		return ErrOutOfRange.With("min", r.Min).With("reason", "low")
	}
	return nil
}

// CheckDecimal judges a number that need not be whole, by a rule that has a Max.
func (r Rule) CheckDecimal(n float64) *fault.Error {
	if n >= float64(r.Min) && n <= float64(r.Max) {
		return nil
	}
	return ErrOutOfRange.With("min", r.Min).With("max", r.Max)
}

// oneLine turns line breaks and other control characters into spaces, and trims.
func oneLine(text string) string {
	return strings.TrimSpace(strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(text, "\r\n", "\n")))
}

// manyLines undoes the CRLF that browsers send, and keeps the first line's indent for Markdown.
func manyLines(text string) string {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	return strings.TrimLeft(strings.TrimRightFunc(text, unicode.IsSpace), "\n")
}

func tidyName(text string) string { return strings.Join(strings.Fields(oneLine(text)), " ") }

func isTag(text string) bool { return !strings.ContainsAny(text, tagSeparators) }

func tidyEmail(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

func isEmail(text string) bool { return validate.Var(text, "email") == nil }
