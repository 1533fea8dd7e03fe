# Each target first installs the Debian or Ubuntu packages that it lacks, and says so.

VERSION := $(shell sed -n 's/^Version = "\(.*\)"/\1/p' FyneApp.toml)
SCRIPTS := assets/packaging
NEED := sh $(SCRIPTS)/need.sh

BUILD_PACKAGES := gcc libc6-dev pkg-config libgl-dev libx11-dev libxcursor-dev libxi-dev \
	libxinerama-dev libxrandr-dev libxxf86vm-dev
RUN_PACKAGES := $(BUILD_PACKAGES) libglx-mesa0 libgl1-mesa-dri
TEST_PACKAGES := $(RUN_PACKAGES) xvfb xdotool

LINT_VERSION := v2.15.0
LINT_FOLDER ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/seispattern/golangci-lint-$(LINT_VERSION)

# Go turns cgo off where it finds no C compiler, and the window needs it.
export CGO_ENABLED := 1

.PHONY: run build test race lint bench dist dist-linux dist-windows clean
.NOTPARALLEL:

# Opens the window or, with no display, writes the demo's figures.
run: build
	@if [ -n "$$DISPLAY" ]; then build/seispattern; else \
		build/seispattern run --out build/demo && \
		echo "There is no display, so the demo's figures are in $(CURDIR)/build/demo"; fi

build:
	@$(NEED) $(RUN_PACKAGES)
	@echo "Building; the first time takes a few minutes."
	go build -o build/seispattern .

test:
	@$(NEED) $(TEST_PACKAGES)
	go test -timeout 40m ./...

# The window's background work is where goroutines share state.
race:
	@$(NEED) $(BUILD_PACKAGES)
	go test -race ./gui/internal/live/...
	go test -race ./gui -run 'Bursts|ComesFirst|Undone'

lint:
	@$(NEED) $(BUILD_PACKAGES)
	go vet ./...
	@test -x "$(LINT_FOLDER)/golangci-lint" || { \
		echo "Installing golangci-lint $(LINT_VERSION) in $(LINT_FOLDER)" && \
		GOBIN="$(LINT_FOLDER)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION); }
	"$(LINT_FOLDER)/golangci-lint" run ./...

# One package at a time, so that no benchmark shares the processor.
bench:
	@$(NEED) $(TEST_PACKAGES) r-cran-spatstat
	go test -p 1 -run '^$$' -bench . -benchmem -timeout 0 ./...

dist: dist-linux dist-windows

dist-linux:
	@$(NEED) $(BUILD_PACKAGES) binutils xz-utils
	sh $(SCRIPTS)/linux.sh $(VERSION)

dist-windows:
	@$(NEED) gcc-mingw-w64-x86-64 zip
	sh $(SCRIPTS)/windows.sh $(VERSION)

clean:
	rm -rf build dist
