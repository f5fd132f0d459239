package linkding

import (
	"fmt"
	"strings"

	"dogear/app/fault"
	"dogear/app/links"
	p "dogear/handlers/pipeline"
)

// errorBody is a list of messages per field, or else one detail.
func errorBody(_ *call, _ int, err *fault.Error) reply {
	if len(err.Fields()) == 0 {
		return p.JSON(map[string]string{"detail": err.Text() + "."})
	}
	messages := map[string][]string{}
	for _, field := range err.Fields() {
		name, _, _ := strings.Cut(field.Path, ".")
		if name == "tags" {
			name = "tag_names"
		}
		message := "This field " + field.Err.Text()
		if most, bounded := field.Err.Meta()["max"]; bounded {
			message += fmt.Sprintf(" (at most %v)", most)
		}
		// These clients see no trash, so to them nothing has the address.
		if field.Err.Meta()["reason"] == links.ReasonTrashed {
			message += ", on a link in Dogear's trash. Restore that link, or empty the trash"
		}
		messages[name] = append(messages[name], message+".")
	}
	return p.JSON(messages)
}
