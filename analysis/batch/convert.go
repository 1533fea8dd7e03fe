package batch

import (
	"context"
	"io"
	"math"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"seispattern/analysis"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

func init() { commands = append(commands, newConvertCommand) }

type convertCommand struct {
	*console
	imports importFlags
	file    string
}

func newConvertCommand(c *console) *cobra.Command {
	v := &convertCommand{console: c}
	command := &cobra.Command{
		Use:   "convert FILE... [--out FILE]",
		Short: "Print a catalogue as CSV in time order, or write it in another format; several files are merged",
		RunE:  func(command *cobra.Command, args []string) error { return v.run(command.Context(), args) },
	}
	command.Flags().StringVar(&v.file, "out", "", "write `FILE`, ending in .csv, .xlsx, .eqt or .geojson, instead of printing")
	v.imports.register(command)
	return command
}

func (v *convertCommand) run(ctx context.Context, paths []string) error {
	format, err := v.outputFormat(paths)
	if err != nil {
		return err
	}
	source := sourceOf(paths)
	if len(source.Files()) == 0 {
		return locale.M("import.no_file")
	}
	if err := v.imports.apply(&source); err != nil {
		return err
	}
	c, err := source.Open(ctx, v.barOnly())
	if err != nil {
		return err
	}
	if v.file == "" {
		err = catalog.Print(cancellable{ctx, v.out}, c, c.Events)
	} else {
		err = safefile.Write(v.file, func(w io.Writer) error { return catalog.Write(cancellable{ctx, w}, format, c, c.Events) })
	}
	if err != nil {
		return err
	}
	v.describe(c, math.MaxInt)
	if format == catalog.EQT {
		v.say(locale.M("import.eqt_holds_less"))
	}
	return nil
}

// outputFormat returns the format to write. It refuses to replace a file that is read.
func (v *convertCommand) outputFormat(paths []string) (catalog.Format, error) {
	if v.file == "" {
		return catalog.CSV, nil
	}
	if out, err := os.Stat(v.file); err == nil {
		for _, path := range paths {
			if in, err := os.Stat(path); err == nil && os.SameFile(in, out) {
				return "", locale.M("import.would_replace", path)
			}
		}
	}
	return catalog.FormatOf(v.file)
}

// barOnly returns the progress bar on a terminal. Elsewhere it returns nil, so
// that a failure is the only line.
func (v *convertCommand) barOnly() analysis.Progress {
	if file, ok := v.err.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return v.progress
	}
	return nil
}

// sourceOf returns the source that consists of these files.
func sourceOf(paths []string) (source analysis.Source) {
	files := make([]analysis.File, len(paths))
	for i, path := range paths {
		files[i].Path = path
	}
	source.SetFiles(files)
	return source
}

// cancellable is a writer that fails once its context has ended.
type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.w.Write(p)
}
