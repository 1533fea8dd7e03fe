package multifractal

import (
	"context"
	"math"
	"slices"

	"seispattern/analysis/internal/parallel"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// crampedShare is the share of floored radii beyond which the floor shapes the fit.
const crampedShare = 0.1

var errNoReferences = locale.M("multifractal.no_references")

// Estimate is D_q in one window.
type Estimate struct {
	Window
	// D has a value per order.
	D []Value
	// ByMass is D_qm of Published: a row per order, a value per mass.
	ByMass [][]Value
	// Lines are the fits of each row of ByMass over the plateau.
	Lines []Line
	// References counts the reference points, and Floored the radii that were
	// raised to the minimum distance.
	References, Floored int
	// Cramped says that so many radii of Slope were raised that D is too high.
	Cramped bool
	// Problem says why a value of D is undefined and what to change.
	Problem locale.Message
}

// Series is D_q(t). It is safe for concurrent use.
type Series struct {
	// Params are those given, with the plateau that was found as Range. Range is
	// still nil for Published if there is none, and every D is then undefined.
	Params    Params
	Estimates []Estimate

	sites []site
}

// Compute estimates D_q in each window of the events, which need magnitudes if
// they are weighted. There must be at least one window.
//
// Every window and order shares one plateau, or the steps of a curve would be
// artefacts. Unless given, it is found on the windows' mean D_qm at the order
// nearest 0.
func Compute(ctx context.Context, events []catalog.Event, windows []Window, p Params, progress func(done, total int)) (*Series, error) {
	for _, w := range windows {
		if err := p.validate(w.End - w.Start); err != nil {
			return nil, err
		}
	}
	s := &Series{Params: p, Estimates: make([]Estimate, len(windows)), sites: newSites(events, p)}
	if p.Estimator != Published {
		p = p.narrowed()
	}
	scratches := make([]scratch, parallel.Workers())
	err := parallel.For(ctx, len(windows), progress, func(worker, i int) (err error) {
		s.Estimates[i], err = scratches[worker].estimate(ctx, s.sites, windows[i], p)
		return err
	})
	if err != nil {
		return nil, err
	}
	if p.Estimator == Published {
		s.averagePlateau()
	}
	for i := range s.Estimates {
		s.Estimates[i].Problem = s.problem(s.Estimates[i])
	}
	return s, nil
}

// estimate leaves D of Published undefined, as the plateau is not known yet.
func (s *scratch) estimate(ctx context.Context, sites []site, w Window, p Params) (Estimate, error) {
	t, err := s.measure(ctx, sites[w.Start:w.End], p)
	e := Estimate{Window: w, D: slices.Repeat([]Value{undefined}, len(p.Q)), References: t.references, Floored: t.floored}
	if err != nil || t.references == 0 {
		return e, err
	}
	e.Cramped = p.Estimator == Slope && float64(t.floored) > crampedShare*float64(len(t.rows)*t.references)
	rows := summarise(t.rows)
	for k, q := range p.Q {
		if p.Estimator == Published {
			e.ByMass = append(e.ByMass, byMass(rows, p.Masses, q))
		} else {
			e.D[k] = dimension(rows, p, q)
		}
	}
	return e, nil
}

func (s *Series) averagePlateau() {
	p := &s.Params
	if p.Range == nil {
		order := NearestOrder(p.Q, 0)
		curve := make([]Value, len(p.Masses))
		for k := range curve {
			var defined []Value
			for _, e := range s.Estimates {
				if v := e.ByMass[order][k]; v.Defined() {
					defined = append(defined, v)
				}
			}
			curve[k] = mean(defined)
		}
		if p.Range = findPlateau(p.Scales(), curve); p.Range == nil {
			return
		}
	}
	from, to := p.span()
	masses := p.Scales()[from:to]
	for i := range s.Estimates {
		e := &s.Estimates[i]
		for k, row := range e.ByMass {
			e.D[k], e.Lines = mean(row[from:to]), append(e.Lines, fitLine(masses, row[from:to]))
		}
	}
}

// NearestOrder returns the position in orders of the one nearest q, the higher
// on a tie.
func NearestOrder(orders []float64, q float64) int {
	nearest := 0
	for k, order := range orders {
		if math.Abs(order-q) <= math.Abs(orders[nearest]-q) {
			nearest = k
		}
	}
	return nearest
}

func (s *Series) noPlateau() bool { return s.Params.Estimator == Published && s.Params.Range == nil }

func (s *Series) problem(e Estimate) locale.Message {
	k := slices.IndexFunc(e.D, func(d Value) bool { return !d.Defined() })
	if k < 0 {
		return locale.Message{}
	}
	switch q := s.Params.Q[k]; {
	case e.References == 0:
		return errNoReferences
	case s.noPlateau():
		return locale.M("multifractal.no_plateau", 100*flatness)
	case s.Params.Estimator == Published:
		return locale.M("multifractal.no_root_published", q)
	case e.Cramped:
		return locale.M("multifractal.no_root_cramped", q, s.Params.MinDistance)
	case s.Params.Estimator == Slope:
		return locale.M("multifractal.no_root_slope", q)
	case q <= 1:
		return locale.M("multifractal.empty_circles", q)
	default:
		return locale.M("multifractal.no_pairs", q)
	}
}
