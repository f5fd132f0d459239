package pages

import (
	"dogear/app/fault"
	"dogear/components"
	p "dogear/handlers/pipeline"
)

func help() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Anyone,
		View:   func(c *call, _, _ none) (reply, error) { return p.Show(components.Help(c.Origin())), nil },
	}
}

func errorHelp() p.Route[none, none] {
	return p.Route[none, none]{
		Access: p.Anyone,
		View: func(*call, none, none) (reply, error) {
			var codes []components.ErrorCode
			for _, declared := range fault.Declared() {
				codes = append(codes, components.ErrorCode{Code: declared.Code(), Status: p.StatusOf(declared)})
			}
			return p.Show(components.ErrorHelp(codes)), nil
		},
	}
}
