// Dogear is a self-hosted reading list and feed reader. Its commands are in handlers/cli.
package main

import (
	"os"

	_ "golang.org/x/crypto/x509roots/fallback" // for a system without certificates, such as the Docker image

	"dogear/handlers/cli"
)

// version is set by `task build` and `task binary`.
var version = ""

func main() { os.Exit(cli.Main(version, os.Args[1:])) }
