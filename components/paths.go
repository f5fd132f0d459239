package components

import "strconv"

// LinkPath is the address of a link's page or, with a suffix such as "/edit", of one of its routes.
func LinkPath(id int64, suffix string) string { return "/links/" + strconv.FormatInt(id, 10) + suffix }
