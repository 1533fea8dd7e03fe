package batch

import (
	"context"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"seispattern/analysis"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
	"seispattern/geodata/catalog/fdsn"
)

func init() { commands = append(commands, newDownloadCommand) }

type downloadCommand struct {
	*console
	query          fdsn.Query
	region         []float64
	from, to, file string
}

func newDownloadCommand(c *console) *cobra.Command {
	d := &downloadCommand{console: c}
	command := &cobra.Command{
		Use:   "download --service NAME --region WEST,EAST,SOUTH,NORTH --from DATE [--out FILE]",
		Short: "Download a catalogue from an FDSN event service",
		Args:  cobra.NoArgs,
	}
	flags := command.Flags()
	flags.SortFlags = false
	flags.StringVar(&d.query.Service, "service", "", "the service's `NAME` ("+strings.Join(fdsn.Services(), ", ")+") or address")
	flags.Float64SliceVar(&d.region, "region", nil, "the region as `WEST,EAST,SOUTH,NORTH`")
	flags.Lookup("region").DefValue = ""
	flags.StringVar(&d.from, "from", "", "first `DATE` of the period, in UTC")
	flags.StringVar(&d.to, "to", "", "last `DATE` of the period; the default is now")
	lowest := flags.Float64("min-magnitude", 0, "lowest magnitude `M`; the default is no limit")
	highest := flags.Float64("max-magnitude", 0, "highest magnitude `M`; the default is no limit")
	flags.StringVar(&d.file, "out", "", "write the catalogue to `FILE`, in the format that its extension names, instead of printing CSV")
	command.RunE = func(command *cobra.Command, _ []string) error {
		if flags.Changed("min-magnitude") {
			d.query.MinMagnitude = lowest
		}
		if flags.Changed("max-magnitude") {
			d.query.MaxMagnitude = highest
		}
		return d.run(command.Context())
	}
	return command
}

func (d *downloadCommand) run(ctx context.Context) error {
	format, err := d.prepare()
	if err != nil {
		return err
	}
	// The file is opened first, so that a folder which takes none fails before a long wait.
	var c *catalog.Catalog
	write := func(w io.Writer) (err error) {
		c, err = fdsn.Download(ctx, d.query, func(done, total int) { d.progress(locale.M("download.task"), done, total) })
		d.endProgress()
		switch {
		case err != nil:
			return err
		case d.file == "":
			return catalog.Print(w, c, c.Events)
		}
		return catalog.Write(w, format, c, c.Events)
	}
	if d.file == "" {
		err = write(d.out)
	} else {
		err = safefile.Write(d.file, write)
	}
	if err != nil {
		return err
	}
	for _, row := range c.Report.Skipped {
		d.warn(locale.M("download.skipped", row.Text, row.Reason))
	}
	d.say(locale.M("download.done", len(c.Events)))
	return nil
}

// prepare completes the query from the flags, and returns the format to write.
func (d *downloadCommand) prepare() (format catalog.Format, err error) {
	if d.query.Service == "" || len(d.region) != 4 || d.from == "" {
		return "", locale.M("download.flags")
	}
	d.query.Box = geodata.Box{West: d.region[0], East: d.region[1], South: d.region[2], North: d.region[3]}
	d.query.Start, d.query.End, err = analysis.Period(analysis.Date(d.from), analysis.Date(d.to))
	if err != nil || d.file == "" {
		return catalog.CSV, err
	}
	return catalog.FormatOf(d.file)
}
