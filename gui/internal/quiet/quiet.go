// Package quiet silences the standard logger before Fyne is initialised. Under
// the C locale Fyne logs an error as it loads, which would end up in the standard
// error of every subcommand. The window sends the logger to its log file.
//
// Go initialises packages in the order of their paths as their imports allow.
// This one needs only log, so it runs before text/template, which Fyne waits for.
package quiet

import (
	"io"
	"log"
)

func init() { log.SetOutput(io.Discard) }
