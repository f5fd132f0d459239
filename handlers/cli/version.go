package cli

import (
	"runtime/debug"
	"strings"
)

type versionCommand struct{}

func (versionCommand) Run(sh *shell) error { return sh.printf("dogear %s\n", sh.version()) }

func (sh *shell) version() string {
	if sh.builtAs != "" {
		return sh.builtAs
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "dev"
}
