version: "2"
run:
  tests: true
  timeout: 30m
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocognit
    - gocritic
    - intrange
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - unparam
    - usestdlibvars
    - wastedassign
  exclusions:
    presets: [std-error-handling]
  settings:
    gocognit:
      min-complexity: 30
    nolintlint:
      require-explanation: true
      require-specific: true
    depguard:
      # Data flows one way: geodata, methods, analysis, figure, report, then batch or gui.
      rules:
        fyne:
          files: ["!**/gui/**"]
          deny:
            - { pkg: fyne.io, desc: only gui imports Fyne }
        network:
          files: ["!**/geodata/catalog/fdsn/**", "!$test"]
          deny:
            - { pkg: net/http, desc: only the catalogue download uses the network }
        assets:
          files: ["**/assets/**", "!$test"]
          deny:
            - { pkg: seispattern/geodata, desc: assets depend on nothing }
            - { pkg: seispattern/analysis, desc: assets depend on nothing }
            - { pkg: seispattern/gui, desc: assets depend on nothing }
        geodata:
          files: ["**/geodata/**"]
          deny:
            - { pkg: seispattern/analysis, desc: geodata is below the analyses }
            - { pkg: seispattern/gui, desc: geodata is below the window }
        methods:
          files:
            - "**/analysis/alarm/**"
            - "**/analysis/cluster/**"
            - "**/analysis/decluster/**"
            - "**/analysis/envelope/**"
            - "**/analysis/hierarchy/**"
            - "**/analysis/magnitude/**"
            - "**/analysis/multifractal/**"
            - "**/analysis/ripley/**"
            - "!$test"
          deny:
            - { pkg: seispattern/analysis$, desc: methods know nothing of studies }
            - { pkg: seispattern/analysis/table, desc: methods return numbers }
            - { pkg: gonum.org/v1/plot, desc: methods return numbers }
        analysis:
          files: ["**/analysis/**", "!**/analysis/figure/**", "!**/analysis/report/**", "!**/analysis/batch/**"]
          deny:
            - { pkg: seispattern/analysis/figure, desc: results know nothing of figures }
            - { pkg: seispattern/analysis/report, desc: results know nothing of files }
        figure:
          files: ["**/analysis/figure/**"]
          deny:
            - { pkg: seispattern/analysis/report, desc: figures know nothing of files }
        front-ends:
          files: ["**/analysis/**", "**/gui/**", "!**/analysis/batch/**", "!$test"]
          deny:
            - { pkg: seispattern/analysis/batch, desc: only main starts the command line }
        window:
          files: ["**/analysis/**"]
          deny:
            - { pkg: seispattern/gui, desc: only main opens the window }
formatters:
  enable: [gofmt]
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
