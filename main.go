// Dogear is a self-hosted reading list. This is its command line: it parses, wires and runs.
package main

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
	"runtime/debug"
	"strings"
	"syscall"
	"text/tabwriter"

	"github.com/alecthomas/kong"

	"dogear/app"
	"dogear/app/fault"
	"dogear/components/i18n"
	"dogear/handlers"
)

// version is set by `task build` and `task binary`.
var version = ""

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
	Routes  routesCommand  `cmd:"" help:"List the routes."`
	Version versionCommand `cmd:"" help:"Print the version."`
}

// shell is what a command runs in.
type shell struct {
	ctx            context.Context
	stdin          *os.File
	stdout, stderr io.Writer
	options        app.Options
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // a second signal ends the process at once
	if err := run(&shell{ctx: ctx, stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}, os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "dogear:", explain(err))
		os.Exit(1)
	}
}

func run(sh *shell, args []string) error {
	if err := unsetEmptyVariables(); err != nil {
		return err
	}
	var line commandLine
	parser, err := kong.New(&line, kong.Name("dogear"), kong.Description("A self-hosted reading list and feed reader."),
		kong.DefaultEnvars("DOGEAR"), kong.Vars{"data": defaultDataDir()}, kong.Writers(sh.stdout, sh.stderr))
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
	sh.options = app.Options{DataDir: line.Data, Log: slog.New(log), Version: currentVersion()}
	return command.Run(sh)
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

// withApp opens the data folder for the length of a command.
func (sh *shell) withApp(do func(*app.App) error) error {
	a, err := app.Open(sh.ctx, sh.options)
	if err != nil {
		return err
	}
	return errors.Join(do(a), a.Close())
}

// withExistingApp is withApp for a command that has no use for a new, empty library.
func (sh *shell) withExistingApp(do func(*app.App) error) error {
	sh.options.MustExist = true
	return sh.withApp(do)
}

func (sh *shell) printf(format string, args ...any) error {
	_, err := fmt.Fprintf(sh.stdout, format, args...)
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
	return i18n.Languages[0].Explain(failure, path) + " (" + failure.Code() + ")"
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

func currentVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "dev"
}

type versionCommand struct{}

func (versionCommand) Run(sh *shell) error { return sh.printf("dogear %s\n", currentVersion()) }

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

func (sh *shell) printTable(rows [][]string) error {
	table := tabwriter.NewWriter(sh.stdout, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		if _, err := fmt.Fprintln(table, strings.Join(row, "\t")); err != nil {
			return err
		}
	}
	return table.Flush()
}
