package contract

import (
	p "dogear/handlers/pipeline"
)

func init() {
	addFixtures(map[string]fixture{
		"/export": {kind: p.PageRoute, invalidQuery: map[string]wrong{"format": {"pdf", "INVALID_CHOICE"}}},
	})
}
