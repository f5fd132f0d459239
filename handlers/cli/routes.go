package cli

import (
	"dogear/handlers"
)

type routesCommand struct{}

func (routesCommand) Run(sh *shell) error {
	var rows [][]string
	for _, route := range handlers.Routes(nil) {
		for _, method := range route.Methods {
			rows = append(rows, []string{method, route.Path, string(route.Kind), route.Access.String()})
		}
	}
	return sh.printTable(rows)
}
