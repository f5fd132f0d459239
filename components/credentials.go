package components

import "dogear/app/rules"

// WithoutCredentials drops the name and password that an address may carry before its host. It is for
// whatever others may get to see.
func WithoutCredentials(address string) string {
	parsed, err := rules.ParseURL(address)
	if err != nil {
		return "" // no saved address is like this, and it could not be checked
	}
	if parsed.User == nil {
		return address
	}
	parsed.User = nil
	return parsed.String()
}
