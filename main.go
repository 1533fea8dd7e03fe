// SeisPattern analyses patterns of seismicity. A subcommand runs on the command
// line; anything else opens the window.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"seispattern/analysis/batch"
	"seispattern/gui"
	"seispattern/gui/platform"
)

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	if !batch.Handles(args) {
		return gui.Run(args)
	}
	platform.AttachConsole()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	return batch.Main(ctx, args, os.Stdout, os.Stderr)
}
