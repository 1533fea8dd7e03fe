package ripley

import (
	"slices"

	"seispattern/analysis/envelope"
)

// curves returns the number of curves that share the level of one verdict.
func (t Test) curves() int {
	if t == Labelling {
		return 3
	}
	return 1
}

// Needed returns the fewest simulations with which the test can reject at level.
func (t Test) Needed(level float64) int { return envelope.Needed(level / float64(t.curves())) }

// finding names a departure on one side, or with no side the lack of any.
func (t Test) finding(side envelope.Side) Finding {
	words := map[Test][3]Finding{
		Randomness:   {Random, Clustered, Regular},
		Independence: {Independent, Attracting, Repelling},
		Labelling:    {OneProcess, TwoProcesses, TwoProcesses},
	}
	return words[t][slices.Index([]envelope.Side{"", envelope.Above, envelope.Below}, side)]
}

// trial is an observed curve and its simulations.
type trial struct {
	curve     *Curve
	simulated [][]float64
}

// judge gives each curve of a test on classes i and j its envelope, and adds the verdict.
func (r *Result) judge(test Test, i, j int, p Params, trials ...trial) {
	v := Verdict{Test: test, I: i, J: j, P: 1, Departures: []Departure{}}
	shares := float64(test.curves())
	for _, t := range trials {
		global := envelope.Global(t.curve.K, t.simulated, p.Level/shares)
		t.curve.add(test, r.envelope(t, global, [2]int{i, j}, p.Quantiles))
		v.P = min(v.P, shares*global.P)
		for _, d := range global.Departures {
			finding := test.finding(d.Side)
			v.Departures = append(v.Departures, Departure{t.curve.I, t.curve.J, d.Side, finding, r.Radii[d.First], r.Radii[d.Last]})
			if !slices.Contains(v.Findings, finding) {
				v.Findings = append(v.Findings, finding)
			}
		}
	}
	if p.Simulations < test.Needed(p.Level) {
		v.Findings = []Finding{Undecided}
	} else if v.Findings == nil {
		v.Findings = []Finding{test.finding("")}
	}
	r.Verdicts = append(r.Verdicts, v)
}

// envelope uses up the trial's simulations.
func (r *Result) envelope(t trial, global envelope.Test, classes [2]int, quantiles [2]float64) Envelope {
	e := Envelope{Classes: classes, P: global.P, Level: global.Level}
	e.K = Bands{envelope.Pointwise(t.simulated, quantiles[0], quantiles[1]), global.Band}
	asF := func(b envelope.Band) envelope.Band {
		return envelope.Band{Low: deviation(b.Low, r.Radii), High: deviation(b.High, r.Radii)}
	}
	e.F = Bands{asF(e.K.Pointwise), asF(e.K.Global)}
	areas := ringAreas(r.Radii)
	for i, k := range t.simulated {
		t.simulated[i] = correlation(k, areas)
	}
	e.G = Bands{envelope.Pointwise(t.simulated, quantiles[0], quantiles[1]), envelope.Global(t.curve.G, t.simulated, e.Level).Band}
	return e
}

func (c *Curve) add(test Test, e Envelope) {
	outcome, seen := c.Tests[test]
	if !seen || e.P < outcome.P {
		outcome.P = e.P
	}
	outcome.Envelopes = append(outcome.Envelopes, e)
	c.Tests[test] = outcome
}
