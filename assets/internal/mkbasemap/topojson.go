package main

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"

	"github.com/paulmach/orb"
)

// topology is a quantised TopoJSON file.
type topology struct {
	Transform struct{ Scale, Translate [2]float64 }
	Arcs      []orb.LineString
	Objects   map[string]struct {
		Geometries []struct {
			Type string
			Arcs json.RawMessage
		}
	}
}

// shape is one line, or a polygon's outer ring followed by its holes.
type shape = orb.MultiLineString

// readShapes returns the lines or polygons of one object of a TopoJSON file.
func readShapes(path, object string) ([]shape, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var t topology
	if err := json.Unmarshal(data, &t); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	t.dequantise()
	var shapes []shape
	for _, g := range t.Objects[object].Geometries {
		// Nest every type as deeply as a MultiPolygon.
		nesting := map[string]string{"LineString": "[[%s]]", "MultiLineString": "[%s]", "Polygon": "[%s]", "MultiPolygon": "%s"}
		var groups [][][]int
		if err := json.Unmarshal(fmt.Appendf(nil, nesting[g.Type], g.Arcs), &groups); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", path, g.Type, err)
		}
		for _, group := range groups {
			var s shape
			for _, arcs := range group {
				s = append(s, t.join(arcs))
			}
			shapes = append(shapes, s)
		}
	}
	return shapes, nil
}

func (t *topology) dequantise() {
	for _, arc := range t.Arcs {
		var sum orb.Point
		for i, step := range arc {
			for axis := range sum {
				sum[axis] += step[axis]
				arc[i][axis] = sum[axis]*t.Transform.Scale[axis] + t.Transform.Translate[axis]
			}
		}
	}
}

// join strings arcs together, letting longitudes run on past 180°.
func (t *topology) join(arcs []int) orb.LineString {
	var line orb.LineString
	for _, index := range arcs {
		arc := t.Arcs[max(index, ^index)].Clone()
		if index < 0 {
			arc.Reverse()
		}
		line = append(line, arc...)
	}
	for i := 1; i < len(line); i++ {
		line[i][0] -= 360 * math.Round((line[i][0]-line[i-1][0])/360)
	}
	return slices.Compact(line)
}
