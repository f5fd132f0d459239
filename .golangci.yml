version: "2"

run:
  timeout: 20m

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - gocritic
    - nilerr
    - nolintlint
    - revive
    - rowserrcheck
    - unconvert
    - unparam
    - usestdlibvars

  settings:
    # Imports run one way only: main → handlers → components → app → db.
    depguard:
      rules:
        handlers:
          files: ["${base-path}/handlers/**"]
          deny:
            - { pkg: dogear/db, desc: handlers reach the database through app }
        handlers-no-sql:
          # A test may open the file itself, to inspect it or to lock it.
          files: ["${base-path}/handlers/**", "!$test", "!${base-path}/handlers/internal/webtest/**"]
          deny:
            - { pkg: database/sql, desc: all SQL lives in db }
            - { pkg: modernc.org/sqlite, desc: all SQL lives in db }
        # Every package below handlers is a way in, unless it is named here; so a new one is covered too.
        ways-in:
          files: ["${base-path}/handlers/*/**", "!$test", "!${base-path}/handlers/cli/**", "!${base-path}/handlers/internal/**"]
          list-mode: lax
          allow: [dogear/handlers/openapi, dogear/handlers/pipeline, dogear/handlers/internal/atom, dogear/handlers/internal/bookfile]
          deny:
            - { pkg: dogear/handlers, desc: "one way in never imports another: what they share belongs in app or the pipeline" }
        cli:
          # It starts the server that package handlers puts together.
          files: ["${base-path}/handlers/cli/**", "!$test"]
          list-mode: lax
          allow: [dogear/handlers/pipeline]
          deny:
            - { pkg: dogear/handlers/, desc: one way in never imports another }
        pipeline:
          files: ["${base-path}/handlers/pipeline/**"]
          deny:
            - { pkg: dogear/app/links, desc: the pipeline knows nothing about links }
            - { pkg: dogear/app/feeds, desc: the pipeline knows nothing about feeds }
        components:
          files: ["${base-path}/components/**"]
          deny:
            - { pkg: dogear/handlers, desc: "handlers import components, never the reverse" }
            - { pkg: dogear/db, desc: components get their data from app }
            - { pkg: github.com/gofiber, desc: Fiber stays in handlers }
            - { pkg: github.com/valyala/fasthttp, desc: fasthttp stays in handlers }
            - { pkg: database/sql, desc: all SQL lives in db }
            - { pkg: modernc.org/sqlite, desc: all SQL lives in db }
        app:
          files: ["${base-path}/app/**"]
          deny:
            - { pkg: dogear/handlers, desc: app knows nothing about serving HTTP }
            - { pkg: dogear/components, desc: app knows nothing about pages }
            - { pkg: dogear/static, desc: app knows nothing about pages }
            - { pkg: github.com/gofiber, desc: Fiber stays in handlers }
            - { pkg: github.com/valyala/fasthttp, desc: fasthttp stays in handlers }
        app-no-sql:
          files: ["${base-path}/app/**", "!$test"]
          deny:
            - { pkg: database/sql, desc: all SQL lives in db }
            - { pkg: modernc.org/sqlite, desc: all SQL lives in db }
        leaves:
          files: ["${base-path}/db/**", "${base-path}/static/**"]
          deny:
            - { pkg: dogear/app, desc: db and static import nothing of ours }
            - { pkg: dogear/components, desc: db and static import nothing of ours }
            - { pkg: dogear/handlers, desc: db and static import nothing of ours }
        db:
          files: ["${base-path}/db/**"]
          deny:
            - { pkg: dogear/static, desc: db imports nothing of ours }
        static:
          files: ["${base-path}/static/**"]
          deny:
            - { pkg: dogear/db, desc: static imports nothing of ours }

    nolintlint:
      require-explanation: true
      require-specific: true

    revive:
      rules:
        - name: blank-imports
        - name: context-as-argument
          arguments: [{ allowTypesBefore: "*testing.T,testing.TB" }]
        - name: context-keys-type
        - name: dot-imports
        - name: error-return
        - name: error-strings
        - name: errorf
        - name: increment-decrement
        - name: indent-error-flow
        - name: package-comments
        - name: range
        - name: receiver-naming
        - name: redefines-builtin-id
        - name: superfluous-else
        - name: time-naming
        - name: unreachable-code
        - name: var-declaration
        - name: var-naming

  exclusions:
    generated: strict
    presets: [std-error-handling]

formatters:
  enable: [gofmt, goimports]
  settings:
    goimports:
      local-prefixes: [dogear]
  exclusions:
    generated: strict

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
