# Run these with ./task NAME. The Go tools are pinned in module files of their own under
# .ci/tools, which keeps their several hundred dependencies out of go.mod.
version: "3"

vars:
  TEMPL: go tool -modfile=.ci/tools/templ.mod templ
  GOLANGCI_LINT: go tool -modfile=.ci/tools/golangci-lint.mod golangci-lint
  # The two longest go first. Tests wait for the disk and for peers, so more run than there are cores.
  EVERY_PACKAGE: -p {{add 2 numCPU}} -parallel {{add 2 numCPU}} ./handlers/contract ./e2e/trust ./...
  NPM_BIN: e2e/node_modules/.bin
  NPM_IS_CURRENT: test e2e/node_modules/.package-lock.json -nt e2e/package-lock.json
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

  release:
    desc: Record what the last commit offers, which later releases must keep
    preconditions:
      - sh: git diff --quiet HEAD
        msg: Commit your changes first.
    cmd: go test ./handlers/cli ./handlers/contract -count=1 -run TestReleased -record-release $(git rev-parse --short HEAD)

  test:
    desc: Run every Go test and every browser test, installing what they need
    cmds:
      - task: announce
      - node e2e/support/nginx.js
      - node e2e/support/install.js epubcheck
      - task: unit
      - task: e2e

  announce:
    internal: true
    silent: true
    preconditions:
      - sh: command -v npm
        msg: The browser tests need Node.js 20 or later, with npm. For the Go tests alone, run ./task unit.
    cmds:
      - GOPROXY=off go list -deps -test ./... >/dev/null 2>&1 || echo "This will download the Go modules in go.mod."
      - '{{.NPM_IS_CURRENT}} || echo "This will install the packages in e2e/package.json into e2e/node_modules."'
      - node e2e/support/chromium.js --announce
      - node e2e/support/firefox.js --announce
      - node e2e/support/nginx.js --announce
      - node e2e/support/install.js epubcheck --announce

  unit:
    desc: Run the Go tests (flags go after --)
    cmd: go test {{.EVERY_PACKAGE}} {{.CLI_ARGS}}

  soak:
    desc: Run what is slow by nature, which is the race detector, 50 kills, the crowds and a real feed app
    deps: [soak:race, soak:trust]

  soak:race:
    desc: Run the Go tests with the race detector, which needs a C compiler (flags go after --)
    vars:
      # These drive a program that has no detector.
      BLIND: TestKills|TestOversize|TestSlowPeers|TestEpubcheck|TestLargeImages
      # These send what the matrix sends with one flaw at a time, and so run no other code.
      REPEATED: TestMatrix/.*/_before_|TestEveryAnswerIsTranslated|TestOpenAPIDescribesEveryAnswer
      # This one parses 8 MB on one goroutine, which the detector can slow until the parser's time limit cuts it off.
      SLOWED: TestOnePictureShownOftenStaysWithinBounds
      # SQLite is translated C, with memory that the detector cannot see; watching it would triple the time.
      # The driver stays watched: it shares sync.Map's code with ours, and without it there are false reports.
      UNWATCHED: -gcflags=modernc.org/sqlite/lib=-race=false -gcflags=modernc.org/libc=-race=false -gcflags=modernc.org/memory=-race=false
    # In GOFLAGS, so that they also reach the binary that e2e/trust builds.
    cmd: >
      CGO_ENABLED=1 GOFLAGS="$(go env GOFLAGS) {{.UNWATCHED}}"
      go test -race -timeout 30m -skip '{{.BLIND}}|{{.REPEATED}}|{{.SLOWED}}' {{.EVERY_PACKAGE}} {{.CLI_ARGS}}

  soak:trust:
    desc: Kill the binary 50 times, crowd it, import 300 MB, and sync RSS Guard (flags go after --)
    cmds:
      - node e2e/support/install.js rssguard --announce
      - node e2e/support/install.js rssguard
      - go test ./e2e/trust -timeout 30m -run 'TestKills|TestOversize|TestOwnExport|TestLargeImages|TestRSSGuard' -soak {{.CLI_ARGS}}

  e2e:
    desc: Run the browser tests (Playwright's flags go after --)
    deps: [npm]
    dir: e2e
    cmds:
      - node support/chromium.js
      - node support/firefox.js
      - node_modules/.bin/playwright test {{.CLI_ARGS}}

  bench:
    desc: Measure the binary with 100,000 links, and print the figures as Markdown (flags go after --)
    deps: [binary]
    cmd: go run ./e2e/bench --binary ./dogear{{exeExt}} {{.CLI_ARGS}}

  lint:
    desc: Check the Go code, its exported names, the generated files, the scripts and the styles
    cmds:
      - task: lint:generated
      - task: lint:go
      - task: lint:api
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

  lint:api:
    desc: Check that every exported Go name of a release is still there, unchanged
    cmd: bash .ci/go-api

  lint:web:
    desc: Lint and type-check the scripts and styles
    deps: [npm]
    cmds:
      - "{{.NPM_BIN}}/biome check --error-on-warnings"
      - "{{.NPM_BIN}}/tsc -p e2e/tsconfig.json"
      - "{{.NPM_BIN}}/tsc -p e2e/tsconfig.static.json"
      - "{{.NPM_BIN}}/tsc -p e2e/tsconfig.worker.json"

  fmt:
    desc: Format the Go code, the scripts and the styles
    deps: [npm]
    cmds:
      - "{{.GOLANGCI_LINT}} fmt"
      - "{{.NPM_BIN}}/biome check --write --linter-enabled=false"

  npm:
    internal: true
    run: once
    status: ["{{.NPM_IS_CURRENT}}"]
    preconditions:
      - sh: command -v npm
        msg: The browser tests and the script linters need Node.js 20 or later, with npm.
    cmd: npm ci --prefix e2e
