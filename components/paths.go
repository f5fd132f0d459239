package components

import "strconv"

// LinkPath is the address of a link's page or, with a suffix such as "/edit", of one of its routes.
func LinkPath(id int64, suffix string) string { return "/links/" + strconv.FormatInt(id, 10) + suffix }

// CollectionPath is the address of a collection's page or, with a suffix, of one of its routes.
func CollectionPath(id int64, suffix string) string {
	return "/collections/" + strconv.FormatInt(id, 10) + suffix
}

// SharedPath is the public address of a shared collection or, with "/feed", of its feed.
func SharedPath(token, suffix string) string { return "/shared/" + token + suffix }

// unlessZero spells a number for a query, which leaves out what is empty.
func unlessZero(number int64) string {
	if number == 0 {
		return ""
	}
	return strconv.FormatInt(number, 10)
}
