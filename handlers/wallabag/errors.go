package wallabag

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"

	"dogear/app/fault"
	p "dogear/handlers/pipeline"
)

// errorDocument has both of wallabag's shapes, its own and OAuth's, since clients look for either.
type errorDocument struct {
	Status      int    `json:"code"`
	Message     string `json:"message"`
	Error       string `json:"error"`
	Description string `json:"error_description"`
}

func errorBody(_ *call, status int, err *fault.Error) reply {
	message := explain(err)
	for _, field := range err.Fields() {
		name, _, _ := strings.Cut(field.Path, ".")
		if name == "html" {
			name = "content"
		}
		message += ": " + name + " " + explain(field.Err)
	}
	return p.JSON(errorDocument{Status: status, Message: message, Error: oauthName(status, err), Description: message})
}

// explain spells out the meta, such as a limit, for which these bodies have no member.
func explain(err *fault.Error) string {
	text := err.Text()
	for _, key := range slices.Sorted(maps.Keys(err.Meta())) {
		text += fmt.Sprintf(" (%s: %v)", key, err.Meta()[key])
	}
	return text
}

func oauthName(status int, err *fault.Error) string {
	switch {
	case status == http.StatusUnauthorized:
		return "access_denied"
	case len(err.Fields()) > 0:
		return "invalid_request"
	}
	return strings.ToLower(err.Code())
}
