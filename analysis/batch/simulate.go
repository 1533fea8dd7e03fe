package batch

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/hierarchy"
	"seispattern/analysis/report/safefile"
	"seispattern/assets/locale"
	"seispattern/geodata"
	"seispattern/geodata/catalog"
)

func init() { commands = append(commands, newSimulateCommand) }

type simulateCommand struct {
	*console
	cascade      hierarchy.Cascade
	region       []float64
	from, to     string
	file, figure string
}

func newSimulateCommand(c *console) *cobra.Command {
	s := &simulateCommand{console: c, cascade: hierarchy.DefaultCascade()}
	command := &cobra.Command{
		Use:   "simulate [--out FILE]",
		Short: "Make a synthetic catalogue with the hierarchical block model",
		Args:  cobra.NoArgs,
	}
	flags, m := command.Flags(), &s.cascade
	flags.SortFlags = false
	flags.IntVar(&m.K, "k", m.K, "parts that a block breaks into along each side")
	flags.IntVar(&m.Dimensions, "d", m.Dimensions, "dimensions, 2 or 3")
	flags.Float64Var(&m.P, "p", m.P, "probability that a block breaks")
	flags.Float64Var(&m.DeltaM, "delta-m", m.DeltaM, "fall in magnitude from one level to the next")
	flags.IntVar(&m.Levels, "levels", m.Levels, "number of levels")
	flags.Float64Var(&m.M0, "m0", m.M0, "magnitude of the top level")
	flags.IntVar(&m.Roots, "roots", m.Roots, "top-level blocks along each side of the region")
	flags.Float64SliceVar(&s.region, "region", []float64{m.Box.West, m.Box.East, m.Box.South, m.Box.North}, "the region as `WEST,EAST,SOUTH,NORTH`")
	flags.Lookup("region").DefValue = fmt.Sprintf("%g,%g,%g,%g", m.Box.West, m.Box.East, m.Box.South, m.Box.North)
	flags.StringVar(&s.from, "from", m.From.DateString(), "first `DATE` of the period")
	flags.StringVar(&s.to, "to", (m.To - 1).DateString(), "last `DATE` of the period")
	flags.Uint64Var(&m.Seed, "seed", m.Seed, "seed of the random numbers")
	flags.StringVar(&s.file, "out", "", "write the catalogue to `FILE`, in the format that its extension names, instead of printing CSV")
	flags.StringVar(&s.figure, "figure", "", "draw the broken blocks into a PNG or SVG `FILE`")
	command.RunE = func(command *cobra.Command, _ []string) error { return s.run(command.Context()) }
	return command
}

func (s *simulateCommand) run(ctx context.Context) error {
	format, err := s.prepare()
	if err != nil {
		return err
	}
	simulation, err := hierarchy.Simulate(ctx, s.cascade, nil)
	if err != nil {
		return err
	}
	write := func(w io.Writer) error {
		return catalog.Write(w, format, simulation.Catalog, simulation.Catalog.Events)
	}
	if s.file == "" {
		err = write(s.out)
	} else {
		err = safefile.Write(s.file, write)
	}
	if err == nil && s.figure != "" {
		err = safefile.Write(s.figure, func(w io.Writer) error {
			blocks, style := figure.Simulation(simulation)[0], figure.Style{Language: s.lang}
			if s.figureIs(".svg") {
				return blocks.WriteSVG(w, style)
			}
			return blocks.Picture(style).WritePNG(w)
		})
	}
	if err != nil {
		return err
	}
	s.say(simulation.Verdict())
	s.say(simulation.Comparison())
	if !simulation.Warning.IsZero() {
		s.warn(simulation.Warning)
	}
	return nil
}

// prepare completes the cascade from the flags, and returns the catalogue's format.
func (s *simulateCommand) prepare() (catalog.Format, error) {
	if len(s.region) != 4 {
		return "", locale.M("hierarchy.bad_region_flag", len(s.region))
	}
	s.cascade.Box = geodata.Box{West: s.region[0], East: s.region[1], South: s.region[2], North: s.region[3]}
	var err error
	if s.cascade.From, s.cascade.To, err = analysis.CascadePeriod(analysis.Date(s.from), analysis.Date(s.to)); err != nil {
		return "", err
	}
	if s.figure != "" && !s.figureIs(".png") && !s.figureIs(".svg") {
		return "", locale.M("hierarchy.bad_figure_flag", s.figure)
	}
	if s.file == "" {
		return catalog.CSV, nil
	}
	return catalog.FormatOf(s.file)
}

func (s *simulateCommand) figureIs(extension string) bool {
	return strings.EqualFold(filepath.Ext(s.figure), extension)
}
