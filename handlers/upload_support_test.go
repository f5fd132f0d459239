package handlers

import (
	"maps"
	"net/url"
	"slices"
	"strings"
)

const multipartType = "multipart/form-data; boundary=b"

// upload is a chosen file, as the value of a field. Its zero value is what a browser sends for none.
type upload struct{ name, content string }

// multipartBody sends a value as a file where files has an upload of that name. It ends with the
// closing boundary, so that whatever is appended spoils it.
func multipartBody(values url.Values, files fields) string {
	var body strings.Builder
	for _, name := range slices.Sorted(maps.Keys(values)) {
		for _, value := range values[name] {
			body.WriteString("--b\r\nContent-Disposition: form-data; name=\"" + name + `"`)
			if file, isFile := files[name].(upload); isFile {
				body.WriteString(`; filename="` + file.name + `"`)
				value = file.content
			}
			body.WriteString("\r\n\r\n" + value + "\r\n")
		}
	}
	return body.String() + "--b--"
}

func (f *pageForm) choose(name string, file upload) *pageForm {
	f.files = fields{name: file}
	return f
}

func (f *pageForm) multipart() string { return multipartBody(f.values, f.files) + "\r\n" }
