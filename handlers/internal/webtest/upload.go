package webtest

import (
	"maps"
	"net/url"
	"slices"
	"strings"
)

const MultipartType = "multipart/form-data; boundary=b"

// Upload is a chosen file, as the value of a field. Its zero value is what a browser sends for none.
type Upload struct{ Name, Content string }

// MultipartBody sends a value as a file where files has an upload of that name. It ends with the
// closing boundary, so that whatever is appended spoils it.
func MultipartBody(values url.Values, files Fields) string {
	var body strings.Builder
	for _, name := range slices.Sorted(maps.Keys(values)) {
		for _, value := range values[name] {
			body.WriteString("--b\r\nContent-Disposition: form-data; name=\"" + name + `"`)
			if file, isFile := files[name].(Upload); isFile {
				body.WriteString(`; filename="` + file.Name + `"`)
				value = file.Content
			}
			body.WriteString("\r\n\r\n" + value + "\r\n")
		}
	}
	return body.String() + "--b--"
}

func (f *Form) Choose(name string, file Upload) *Form {
	f.files = Fields{name: file}
	return f
}

func (f *Form) Multipart() string { return MultipartBody(f.Values, f.files) + "\r\n" }

var TwoLinks = Upload{"links.txt", "https://site.test/one\nhttps://site.test/two\n"}

func (c *Client) ImportForm(file Upload) *Form {
	c.T.Helper()
	return c.Get("/import").Form("/import").Choose("file", file)
}
