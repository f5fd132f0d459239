package cli

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"dogear/handlers/internal/released"
)

func TestReleasedCommandsAndFlagsStay(t *testing.T) {
	parser, err := newParser(&commandLine{}, "the user's data folder", io.Discard, io.Discard)
	succeed(t, err)
	today := released.Surface{}
	offerCommand(today, "dogear", parser.Model.Node)
	released.Check(t, today)
}

func offerCommand(today released.Surface, command string, node *kong.Node) {
	today.Offer(command)
	if node.DefaultCmd != nil {
		today.Offer(command, "default "+node.DefaultCmd.Name)
	}
	today.Require(command)
	offerValue := func(name string, value *kong.Value) {
		subject := command + " " + name
		today.Offer(subject, fmt.Sprintf("default %q", value.Default))
		if value.IsBool() {
			today.Offer(subject, "takes no value")
		} else {
			today.Offer(subject, "takes a value")
		}
		for choice := range strings.FieldsFuncSeq(value.Enum, func(r rune) bool { return r == ',' }) {
			today.Offer(subject, "choice "+choice)
		}
		if value.Required {
			today.Require(command, name)
		}
	}
	for _, flag := range node.Flags {
		offerValue("--"+flag.Name, flag.Value)
		for _, variable := range flag.Envs {
			today.Offer(command+" --"+flag.Name, "variable "+variable)
		}
	}
	for i, argument := range node.Positional {
		offerValue(fmt.Sprintf("argument %d (%s)", i+1, argument.Name), argument)
	}
	for _, child := range node.Children {
		offerCommand(today, command+" "+child.Name, child)
	}
}
