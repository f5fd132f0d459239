package ui

import (
	"context"
	"errors"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"dogear/app/fault"
)

// FormState is a form as it must be drawn now: with its saved content, or with what was sent.
type FormState struct {
	// PostTo is where the form posts. It starts as its action.
	PostTo string
	// Inline forms post to an action, and so say which page they are on.
	Inline bool
	// Uploads says that the form has a FileInput.
	Uploads bool
	// Repeats says that the form is for one entry after another, so that sending empties it at once.
	Repeats bool
	// Unfinished says that the form is a further step, so the browser must still keep the first one's text.
	Unfinished bool
	Class      string

	action string
	saved  url.Values
	sent   *Submission
}

// NewForm starts the form that posts to action. saved has an entry for each visible field, empty
// ones too, so that the summary knows which it can link to.
func NewForm(ctx context.Context, action string, saved url.Values) *FormState {
	form := &FormState{PostTo: action, action: action, saved: saved, sent: &Submission{}}
	if sent := PageOf(ctx).Sent; sent != nil && sent.Action == action {
		sent.claimed, form.sent = true, sent
	}
	return form
}

// Values are what a field holds.
func (f *FormState) Values(name string) []string {
	if f.sent.Values != nil {
		return f.sent.Values[name]
	}
	return f.saved[name]
}

// Value is what a text field holds.
func (f *FormState) Value(name string) string { return printable(strings.Join(f.Values(name), ", ")) }

// Sent is a value that came with the submission, or else fallback. It suits hidden fields.
func (f *FormState) Sent(name, fallback string) string {
	if value := f.sent.Values.Get(name); value != "" {
		return printable(value)
	}
	return fallback
}

// FailedWith reports whether the form was refused with that error.
func (f *FormState) FailedWith(err *fault.Error) bool {
	return f.sent.Err != nil && errors.Is(f.sent.Err, err)
}

// FieldFailedWith reports whether a field was refused with that error.
func (f *FormState) FieldFailedWith(name string, err *fault.Error) bool {
	return slices.ContainsFunc(f.errorsOn(name), func(field fault.Field) bool { return errors.Is(field.Err, err) })
}

// ID is the id of a field's control. It is unique among the forms of a page.
func (f *FormState) ID(name string) string {
	return strings.ReplaceAll(f.action[1:], "/", "-") + "-" + name
}

// anchor is where the summary links to for an error at path, if anywhere.
func (f *FormState) anchor(path string) string {
	if name, _, _ := strings.Cut(path, "."); f != nil && f.saved.Has(name) {
		return "#" + f.ID(name)
	}
	return ""
}

// errorsOn lists the errors of a field, and of its items.
func (f *FormState) errorsOn(name string) (found []fault.Field) {
	if f.sent.Err == nil {
		return nil
	}
	for _, field := range distinct(f.sent.Err.Fields()) {
		if head, _, _ := strings.Cut(field.Path, "."); head == name {
			found = append(found, field)
		}
	}
	return found
}

// distinct drops an error that repeats the one before on the same field: ten long tags need one message.
func distinct(fields []fault.Field) (kept []fault.Field) {
	last := ""
	for _, field := range fields {
		name, _, _ := strings.Cut(field.Path, ".")
		if this := name + " " + field.Err.Code(); this != last {
			kept, last = append(kept, field), this
		}
	}
	return kept
}

func printable(text string) string {
	return strings.ReplaceAll(strings.ToValidUTF8(text, "\uFFFD"), "\x00", "\uFFFD")
}

// Field describes a control. Its label is the catalogue's fields.NAME, unless Label gives another key.
type Field struct {
	Name, Label string
	// Hint and Placeholder are catalogue keys.
	Hint, Placeholder             string
	Type, InputMode, Autocomplete string
	Optional, Autofocus           bool
	// Suggestions are offered while typing.
	Suggestions []string
	// HideLabel leaves the label to screen readers.
	HideLabel bool
}

func (field Field) label(ctx context.Context) string {
	if field.Label != "" {
		return T(ctx, field.Label)
	}
	return T(ctx, "fields."+field.Name)
}

// attributes are what every kind of control has in common.
func (f *FormState) attributes(ctx context.Context, field Field) (attributes templ.OrderedAttributes) {
	add := func(name, value string) {
		if value != "" {
			attributes = append(attributes, templ.KeyValue[string, any]{Key: name, Value: value})
		}
	}
	id := f.ID(field.Name)
	add("id", id)
	add("name", field.Name)
	add("autocomplete", field.Autocomplete)
	if field.InputMode != "" {
		add("inputmode", field.InputMode)
		add("autocapitalize", "off")
		add("spellcheck", "false")
	}
	if len(field.Suggestions) > 0 {
		add("list", id+"-suggestions")
	}
	if field.Placeholder != "" {
		add("placeholder", T(ctx, field.Placeholder))
	}
	if field.Autofocus && !PageOf(ctx).Failed() {
		add("autofocus", "autofocus")
	}
	if len(f.errorsOn(field.Name)) > 0 {
		add("aria-invalid", "true")
	}
	add("aria-describedby", f.describedBy(field))
	return attributes
}

func (f *FormState) describedBy(field Field) string {
	var ids []string
	if len(f.errorsOn(field.Name)) > 0 {
		ids = append(ids, f.ID(field.Name)+"-error")
	}
	if field.Hint != "" {
		ids = append(ids, f.ID(field.Name)+"-hint")
	}
	return strings.Join(ids, " ")
}
