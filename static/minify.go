package static

import (
	"fmt"
	"path"
	"path/filepath"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

// joinModules makes a script of each entry, one of all that they share, and the maps back to their
// sources, by name. Sent one by one, the modules would weigh twice as much.
func joinModules(folder string, entries ...string) map[string][]byte {
	built := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: entries, Outdir: folder, Bundle: true, Splitting: true, Format: esbuild.FormatESModule, Sourcemap: esbuild.SourceMapLinked,
		MinifyWhitespace: true, MinifyIdentifiers: true, MinifySyntax: true, Plugins: []esbuild.Plugin{embedded(folder)},
	})
	mustSucceed(built.Errors)
	files := map[string][]byte{}
	for _, file := range built.OutputFiles {
		files[filepath.Base(file.Path)] = file.Contents
	}
	return files
}

// joinWorker makes one classic script, since not every browser runs a service worker as a module.
func joinWorker(folder, entry string) []byte {
	built := esbuild.Build(esbuild.BuildOptions{
		EntryPoints: []string{entry}, Bundle: true, Format: esbuild.FormatIIFE, Plugins: []esbuild.Plugin{embedded(folder)},
	})
	mustSucceed(built.Errors)
	return built.OutputFiles[0].Contents
}

// embedded has esbuild read the binary's own files, and never the disk.
func embedded(folder string) esbuild.Plugin {
	return esbuild.Plugin{Name: "embedded", Setup: func(build esbuild.PluginBuild) {
		build.OnResolve(esbuild.OnResolveOptions{Filter: ".*"}, func(args esbuild.OnResolveArgs) (esbuild.OnResolveResult, error) {
			beside := folder
			if args.Importer != "" {
				beside = path.Dir(args.Importer)
			}
			return esbuild.OnResolveResult{Path: path.Join(beside, args.Path), Namespace: "dogear"}, nil
		})
		build.OnLoad(esbuild.OnLoadOptions{Filter: ".*"}, func(args esbuild.OnLoadArgs) (esbuild.OnLoadResult, error) {
			source, err := sources.ReadFile(args.Path)
			return esbuild.OnLoadResult{Contents: new(string(source))}, err
		})
	}}
}

// shortenStyles drops the comments and the white space.
func shortenStyles(styles []byte) []byte {
	shortened := esbuild.Transform(string(styles), esbuild.TransformOptions{Loader: esbuild.LoaderCSS, MinifyWhitespace: true})
	mustSucceed(shortened.Errors)
	return shortened.Code
}

func mustSucceed(problems []esbuild.Message) {
	if len(problems) > 0 {
		panic(fmt.Sprint(esbuild.FormatMessages(problems, esbuild.FormatMessagesOptions{})))
	}
}
