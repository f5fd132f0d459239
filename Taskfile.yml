# Run these with ./task NAME. The Go tools are pinned in module files of their own under
# .ci/tools, which keeps their several hundred dependencies out of go.mod.
version: "3"

vars:
  TEMPL: go tool -modfile=.ci/tools/templ.mod templ
  GOLANGCI_LINT: go tool -modfile=.ci/tools/golangci-lint.mod golangci-lint
  NPM_BIN: e2e/node_modules/.bin
  VERSION:
    sh: git describe --tags --always --dirty 2>/dev/null || echo dev

tasks:
  default:
    silent: true
    cmd: ./task --list

  dev:
    desc: Run the server, and rebuild and restart it on every change (flags go after --)
    watch: true
    method: none
    sources:
      - "*.go"
      - go.mod
      - "{app,components,db,handlers,static}/**/*.{go,templ,toml,css,js,sql,svg}"
      - exclude: "{components,handlers}/**/*_templ.go"
    cmds:
      - task: generate
      # Not `go run`: it would not pass on the signal that stops the old server.
      - go build -o .task/dogear{{exeExt}} .
      - .task/dogear{{exeExt}} --dev --data .dev-data {{.CLI_ARGS}}

  generate:
    desc: Compile the .templ files to Go
    cmd: "{{.TEMPL}} generate"

  build:
    desc: Build static binaries for Linux, macOS and Windows in dist/
    cmds:
      - rm -rf dist
      - for: [linux-amd64, linux-arm64, darwin-amd64, darwin-arm64, windows-amd64]
        task: compile
        vars:
          TARGET: GOOS={{.ITEM | replace "-" " GOARCH="}}
          OUTPUT: dist/dogear-{{.VERSION}}-{{.ITEM}}{{if hasPrefix "windows" .ITEM}}.exe{{end}}

  binary:
    desc: Build the static binary ./dogear for this machine
    cmds:
      - task: compile
        vars: { OUTPUT: "dogear{{exeExt}}" }

  compile:
    internal: true
    cmd: CGO_ENABLED=0 {{.TARGET}} go build -trimpath -ldflags "-s -w -X main.version={{.VERSION}}" -o {{.OUTPUT}} .

  dump:
    desc: Write the SQL dump of this release's schema, which later releases must open
    cmds:
      - go test ./app -count=1 -run TestWriteDump -write-dump
      - go test ./app -count=1 -run TestDumps

  test:
    desc: Run every test, installing what the browser tests need
    cmds:
      - task: unit
      - task: e2e

  unit:
    desc: Run the Go tests, with the race detector where there is a C compiler (flags go after --)
    vars:
      RACE:
        sh: if [ "$(go env CGO_ENABLED)" = 1 ] && command -v "$(go env CC)" >/dev/null; then echo -race; fi
    cmd: go test {{.RACE}} -timeout 60m ./... {{.CLI_ARGS}}

  e2e:
    desc: Run the browser tests (Playwright's flags go after --)
    deps: [npm]
    dir: e2e
    cmds:
      - node support/chromium.js
      - node_modules/.bin/playwright test {{.CLI_ARGS}}

  bench:
    desc: Measure the binary against its speed targets, with 100,000 links (flags go after --)
    deps: [binary]
    cmd: go run ./e2e/bench --binary ./dogear{{exeExt}} {{.CLI_ARGS}}

  lint:
    desc: Check the Go code, the generated files, the scripts and the styles
    cmds:
      - task: lint:generated
      - task: lint:go
      - task: lint:web

  lint:generated:
    desc: Check that the *_templ.go files and go.mod are up to date
    cmds:
      # templ's own check lets a generated file pass when its source is gone.
      - silent: true
        cmd: |
          for file in $(find . -name node_modules -prune -o -name '*_templ.go' -print); do
            [ -f "${file%_templ.go}.templ" ] || { echo "$file has no .templ file: delete it."; exit 1; }
          done
      - "{{.TEMPL}} generate -check"
      - go mod tidy -diff

  lint:go:
    desc: Lint the Go code and check the direction of its imports
    cmd: "{{.GOLANGCI_LINT}} run"

  lint:web:
    desc: Lint and type-check the scripts and styles
    deps: [npm]
    cmds:
      - "{{.NPM_BIN}}/biome check --error-on-warnings"
      - "{{.NPM_BIN}}/tsc -p e2e/tsconfig.json"
      - "{{.NPM_BIN}}/tsc -p e2e/tsconfig.static.json"

  fmt:
    desc: Format the Go code, the scripts and the styles
    deps: [npm]
    cmds:
      - "{{.GOLANGCI_LINT}} fmt"
      - "{{.NPM_BIN}}/biome check --write --linter-enabled=false"

  npm:
    internal: true
    run: once
    dir: e2e
    sources: [package.json, package-lock.json]
    generates: [node_modules/.package-lock.json]
    preconditions:
      - sh: command -v npm
        msg: The browser tests and the script linters need Node.js 20 or later, with npm.
    cmd: npm ci
