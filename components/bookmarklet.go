package components

import (
	"strings"
	"text/template"
)

// The script shortens the selection, by whole characters, until the address has 7,500 bytes at most.
// That passes the 8 KB limit of common proxies, and ours even when escaped again for the sign-in page.
const bookmarkletScript = `(()=>{` +
	`let s=[...String(getSelection()).trim()],n=Math.min(s.length,7500),` +
	`a=()=>'ORIGIN/links/new?'+new URLSearchParams({url:location.href,` +
	`title:[...document.title].slice(0,200).join(''),` +
	`notes:s.slice(0,n).join('')+(n<s.length?'\u2026':'')});` +
	`while(n&&a().length>7500)n=Math.floor(n*.95);` +
	`location.href=a()})()`

// bookmarklet is an address that opens the form for a new link, filled in from the page that is shown.
func bookmarklet(origin string) string {
	// A browser undoes percent escapes before it runs the script.
	quoted := strings.ReplaceAll(template.JSEscapeString(origin), "%", "%25")
	return "javascript:" + strings.Replace(bookmarkletScript, "ORIGIN", quoted, 1)
}
