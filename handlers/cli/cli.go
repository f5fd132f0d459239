// Package cli is the command line: it parses, wires and runs. commandLine lists the commands, and
// each has a file.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"os/signal"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"dogear/app"
	"dogear/app/fault"
	"dogear/components/i18n"
)

// words are English, whatever an account has chosen.
var words = i18n.Languages[0]

type commandLine struct {
	Data      string     `type:"path" placeholder:"DIR" default:"${data}" help:"Folder that holds the database (default: ${data})."`
	LogFormat string     `enum:"text,json" default:"text" help:"Log as text or json."`
	LogLevel  slog.Level `default:"info" help:"Log from debug, info, warn or error up."`

	Serve   serveCommand   `cmd:"" default:"withargs" help:"Run the server (the default command). \"dogear serve --help\" lists its flags."`
	User    userCommands   `cmd:"" help:"Manage accounts."`
	Token   tokenCommands  `cmd:"" help:"Manage API tokens."`
	Import  importCommand  `cmd:"" help:"Import a file of bookmarks."`
	Export  exportCommand  `cmd:"" help:"Write a library to standard output."`
	Backup  backupCommand  `cmd:"" help:"Copy the database to a new file, also while the server runs."`
	Compact compactCommand `cmd:"" help:"Give back the space of deleted data. The server must be stopped."`
	Routes  routesCommand  `cmd:"" help:"List the routes."`
	Version versionCommand `cmd:"" help:"Print the version."`
}

// Main runs the command that args name, and returns the exit status. The version is empty unless
// the build has set one.
func Main(version string, args []string) int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	if err := run(&shell{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr, builtAs: version}, args); err != nil {
		fmt.Fprintln(os.Stderr, "dogear:", explain(err))
		return 1
	}
	return 0
}

func run(sh *shell, args []string) error {
	if err := unsetEmptyVariables(); err != nil {
		return err
	}
	var line commandLine
	parser, err := newParser(&line, defaultDataDir(), sh.stdout, sh.stderr)
	if err != nil {
		return err
	}
	command, err := parser.Parse(args)
	if err != nil {
		return fmt.Errorf("%w (see %s --help)", err, commandAtFault(err))
	}
	levels := &slog.HandlerOptions{Level: line.LogLevel}
	var log slog.Handler = slog.NewTextHandler(sh.stderr, levels)
	if line.LogFormat == "json" {
		log = slog.NewJSONHandler(sh.stderr, levels)
	}
	sh.options = app.Options{DataDir: line.Data, Log: slog.New(log), Version: sh.version()}
	return command.Run(sh)
}

func newParser(line *commandLine, dataDir string, stdout, stderr io.Writer) (*kong.Kong, error) {
	return kong.New(line, kong.Name("dogear"), kong.Description("A self-hosted reading list and feed reader."),
		kong.DefaultEnvars("DOGEAR"), kong.Vars{"data": dataDir}, kong.Writers(stdout, stderr))
}

// commandAtFault is the command whose help covers what a parse error is about.
func commandAtFault(err error) string {
	if failure, ok := errors.AsType[*kong.ParseError](err); ok && failure.Context != nil {
		if command := failure.Context.Selected(); command != nil && command.Name != "serve" {
			return "dogear " + command.Path()
		}
	}
	// Anything unknown falls to the default command, but a mistyped command is no matter for its help.
	if strings.Contains(err.Error(), "--") {
		return "dogear serve"
	}
	return "dogear"
}

// unsetEmptyVariables lets DOGEAR_ADDR="" mean the default: a Compose file sets what it was not given to "".
func unsetEmptyVariables() (err error) {
	for _, variable := range os.Environ() {
		if name, value, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "DOGEAR_") && value == "" {
			err = errors.Join(err, os.Unsetenv(name))
		}
	}
	return err
}

// explain puts an error on one line, in the words that the pages use.
func explain(err error) string {
	failure, ok := errors.AsType[*fault.Error](err)
	if !ok || failure.Kind() == fault.Internal {
		return strings.ReplaceAll(err.Error(), "\n", "; ")
	}
	path := ""
	if fields := failure.Fields(); len(fields) > 0 {
		failure, path = fields[0].Err, fields[0].Path
	}
	return words.Explain(failure, path) + " (" + failure.Code() + ")"
}

func defaultDataDir() string {
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "dogear")
	}
	dir, err := os.UserConfigDir()
	if runtime.GOOS != "darwin" && runtime.GOOS != "windows" {
		dir, err = os.UserHomeDir()
		dir = filepath.Join(dir, ".local", "share")
	}
	if err != nil {
		return "dogear-data"
	}
	return filepath.Join(dir, "dogear")
}
