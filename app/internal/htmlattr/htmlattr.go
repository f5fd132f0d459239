// Package htmlattr reads the attributes of an HTML node or token.
package htmlattr

import "golang.org/x/net/html"

// Value is that of the first attribute with the key, or empty if there is none.
func Value(attributes []html.Attribute, key string) string {
	for _, each := range attributes {
		if each.Key == key {
			return each.Val
		}
	}
	return ""
}
