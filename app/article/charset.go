package article

import "dogear/app/charsets"

// CharsetIn returns the charset that a Content-Type names, or nothing.
//
// Deprecated: use [charsets.In].
func CharsetIn(contentType string) string { return charsets.In(contentType) }

// DecodePage returns a web page as UTF-8.
//
// Deprecated: use [charsets.DecodePage], which also says when it guessed.
func DecodePage(body []byte, contentType string) string {
	text, _ := charsets.DecodePage(body, contentType)
	return text
}

// Decode returns body as UTF-8. The labels are the declared charsets, most trusted first.
//
// Deprecated: use [charsets.Decode], which also says when it guessed.
func Decode(body []byte, labels ...string) string {
	text, _ := charsets.Decode(body, labels...)
	return text
}
