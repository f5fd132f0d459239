// Package i18n holds every word of the interface, in the message catalogues, and picks the language.
package i18n

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	goi18n "github.com/nicksnyder/go-i18n/v2/i18n"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Args fill a message's placeholders with strings and numbers. "count" also picks the plural form.
type Args map[string]any

// Language translates into one language. A key that its catalogue lacks comes back as ⟦key⟧.
type Language struct {
	// Code is the language's tag, and the name of its catalogue.
	Code string

	messages  map[string]*goi18n.Message
	localizer *goi18n.Localizer
	numbers   *message.Printer
	// A list shows the same few counts and dates on every row.
	counts, dates sync.Map
}

func newLanguage(code string, messages map[string]*goi18n.Message) *Language {
	tag := language.MustParse(code)
	bundle := goi18n.NewBundle(tag)
	bundle.MustAddMessages(tag, slices.Collect(maps.Values(messages))...)
	return &Language{Code: code, messages: messages, localizer: goi18n.NewLocalizer(bundle, code), numbers: message.NewPrinter(tag)}
}

// Has reports whether the catalogue has a key.
func (l *Language) Has(key string) bool { return l.messages[key] != nil }

// Text is a message without placeholders.
func (l *Language) Text(key string) string {
	if m := l.messages[key]; m != nil {
		return m.Other
	}
	return "⟦" + key + "⟧"
}

// Fill is a message with placeholders.
func (l *Language) Fill(key string, args Args) string {
	config := goi18n.LocalizeConfig{MessageID: key}
	data := make(Args, len(args))
	for name, value := range args {
		data[name] = value
		if number, whole := wholeNumber(value); whole && number > 9999 {
			data[name] = l.numbers.Sprint(number)
		}
	}
	if count, whole := wholeNumber(args["count"]); whole && isPlural(l.messages[key]) {
		config.PluralCount = count
	}
	config.TemplateData = data
	// A missing plural form is an error, but still gives the "other" text.
	if text, _ := l.localizer.Localize(&config); text != "" {
		return text
	}
	return "⟦" + key + "⟧"
}

// Decimal writes a number to a tenth, if it has one.
func (l *Language) Decimal(n float64) string { return l.numbers.Sprint(math.Round(n*10) / 10) }

// wholeNumber also takes a float, which is what a number in a stored error comes back as.
func wholeNumber(value any) (number int64, whole bool) {
	switch n := value.(type) {
	case int:
		return int64(n), true
	case int64:
		return n, true
	case float64:
		return int64(n), n == float64(int64(n))
	}
	return 0, false
}

func isPlural(m *goi18n.Message) bool {
	return m != nil && cmp.Or(m.Zero, m.One, m.Two, m.Few, m.Many) != ""
}

// Count is a message whose only placeholder is the count.
func (l *Language) Count(key string, count int) string {
	type counted struct {
		key   string
		count int
	}
	fill := func() string { return l.Fill(key, Args{"count": count}) }
	if count > 200 {
		return fill()
	}
	return remember(&l.counts, counted{key, count}, fill)
}

// Date spells the day of t, in t's own zone.
func (l *Language) Date(t time.Time) string {
	year, month, day := t.Date()
	fill := func() string {
		return l.Fill("date.day", Args{"day": day, "month": l.Text("date.months." + month.String()), "year": year})
	}
	if year < 2000 || year > 2050 {
		return fill()
	}
	return remember(&l.dates, [3]int{year, int(month), day}, fill)
}

// DateTime spells the day and the minute of t, with t's zone.
func (l *Language) DateTime(t time.Time) string {
	return l.Fill("date.minute", Args{"date": l.Date(t), "time": t.Format("15:04 MST")})
}

// Wait spells a length of time, rounded up.
func (l *Language) Wait(d time.Duration) string {
	switch {
	case d < time.Minute:
		return l.Count("date.seconds", max(1, int((d+time.Second-1)/time.Second)))
	case d < 2*time.Hour:
		return l.Count("date.minutes", int((d+time.Minute-1)/time.Minute))
	}
	return l.Count("date.hours", int((d+time.Hour-1)/time.Hour))
}

func remember[K comparable](memo *sync.Map, key K, fill func() string) string {
	kept, _ := memo.Load(key)
	text, ok := kept.(string)
	if !ok {
		text = fill()
		memo.Store(key, text)
	}
	return text
}
