package figure

import (
	"seispattern/analysis"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
)

// regionMap returns a map of the subject's region with an analysis's overlay,
// which is built when it is drawn.
func (s Subject) regionMap(kind analysis.Kind, name string, title locale.Message, overlay func() mapview.Overlay) Figure {
	return s.chart(kind, name, title, func() *chart { overlay(); return newChart(title, title) })
}

// StudyMap returns the epicentre map of a study.
func StudyMap(*analysis.Results, []mapview.Layer) Figure {
	return Figure{Name: "map", content: func() content { return chartGrid{} }}
}

// ReadLayers reads the study's visible layers.
func ReadLayers(*analysis.Study) ([]mapview.Layer, error) { return nil, nil }
