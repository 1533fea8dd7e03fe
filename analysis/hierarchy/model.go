// Package hierarchy is the block model of seismicity of Chen Yong and Ji Ying:
// blocks break into smaller blocks, and each break is an earthquake. It holds the
// model's theory, a simulator, the mean epicentral distance with its rings of
// potential source zones, and the synthetic demo catalogue.
package hierarchy

import (
	"math"

	"seispattern/assets/locale"
)

// Model is a way of breaking: into K parts along each of Dimensions axes, with
// an earthquake that is smaller by DeltaM at each level.
type Model struct {
	K          int     `json:"k"`
	Dimensions int     `json:"d"`
	DeltaM     float64 `json:"delta_m"`
}

// Models returns the paper's three: 2 × 2, the main one, then 3 × 3 and 2 × 2 × 2.
func Models() []Model { return []Model{{2, 2, 0.5}, {3, 2, 1}, {2, 3, 0.6}} }

// Label names the model by its shape, such as "2 × 2".
func (m Model) Label() locale.Message {
	if m.Dimensions == 3 {
		return locale.M("hierarchy.cubes", m.K)
	}
	return locale.M("hierarchy.squares", m.K)
}

// children returns k^d.
func (m Model) children() int { return int(math.Round(math.Pow(float64(m.K), float64(m.Dimensions)))) }

// Dimension returns D = lg(k^d·p) / lg k for the breaking probability p. It is
// not positive for a cascade that is sure to die out.
func (m Model) Dimension(p float64) float64 { return m.B(p) * m.Ratio() }

// B returns b = lg(k^d·p) / ΔM for the breaking probability p.
func (m Model) B(p float64) float64 { return math.Log10(float64(m.children())*p) / m.DeltaM }

// Ratio returns D / b = ΔM / lg k, which does not depend on p.
func (m Model) Ratio() float64 { return m.DeltaM / math.Log10(float64(m.K)) }

// Probability returns the breaking probability p = 10^(b·ΔM) / k^d that gives the
// b-value b. A result above 1 means that the model cannot give so high a b.
func (m Model) Probability(b float64) float64 {
	return math.Pow(10, b*m.DeltaM) / float64(m.children())
}
