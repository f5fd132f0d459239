package webtest

import (
	"encoding/json"
	"fmt"
	"net/url"

	"github.com/PuerkitoBio/goquery"
)

const FormType = "application/x-www-form-urlencoded"

// Form is a form with the values that a browser would send.
type Form struct {
	Page, Action string
	Values       url.Values
	files        Fields
}

// Form finds the first form that posts to action, or that a button sends there.
func (a *Answer) Form(action string) *Form {
	a.T.Helper()
	found := a.Find(`form[action="` + action + `"]`).First()
	if found.Length() == 0 {
		found = a.Find("form#" + a.Find(ButtonFor(action)).AttrOr("form", "none"))
	}
	if found.Length() == 0 {
		a.T.Fatalf("%s (%d %s) has no form for %s", a.Address, a.Status, a.Code(), action)
	}
	return &Form{Page: a.Address, Action: action, Values: ValuesOf(found)}
}

// ButtonFor selects the buttons that name action as their own route, whatever fragment they add.
func ButtonFor(action string) string {
	return `button[formaction="` + action + `"], button[formaction^="` + action + `#"]`
}

func ValuesOf(form *goquery.Selection) url.Values {
	values := url.Values{}
	for _, control := range form.Find("input[name], textarea[name], select[name]").EachIter() {
		name := control.AttrOr("name", "")
		switch {
		case control.Is("textarea"):
			values.Add(name, control.Text())
		case control.Is("select"):
			chosen := control.Find("option[selected]").AddSelection(control.Find("option")).First()
			values.Add(name, chosen.AttrOr("value", chosen.Text()))
		case !control.Is("[type=checkbox], [type=radio]"):
			values.Add(name, control.AttrOr("value", ""))
		case control.Is("[checked]"):
			values.Add(name, control.AttrOr("value", "on"))
		}
	}
	return values
}

func (f *Form) Set(name, value string) *Form {
	f.Values.Set(name, value)
	return f
}

// What tests type into a link's form. The notes hold everything that a careless round trip would spoil.
const (
	DraftedURL   = "https://site.test/harbour"
	DraftedNotes = "a thought & </textarea> \"quoted\"\n\n100% 図書館"
)

// Fields are the values of a request, before they are encoded.
type Fields map[string]any

func (f Fields) Values() url.Values {
	values := url.Values{}
	for name, value := range f {
		if list, ok := value.([]string); ok {
			values[name] = list
		} else {
			values.Set(name, fmt.Sprint(value))
		}
	}
	return values
}

func EncodeAs(contentType string, sent Fields) string {
	values := sent.Values()
	switch contentType {
	case "application/json":
		encoded, _ := json.Marshal(sent)
		return string(encoded)
	case MultipartType:
		return MultipartBody(values, sent) + "\r\n"
	}
	return values.Encode()
}

// FillIn sends the form of a page, given its fields as name and value in turn.
func (c *Client) FillIn(page string, pairs ...string) *Answer {
	c.T.Helper()
	form := c.As(AsBrowser).Get(page).Form(page)
	for i := 0; i < len(pairs); i += 2 {
		form.Set(pairs[i], pairs[i+1])
	}
	return c.Submit(form)
}
