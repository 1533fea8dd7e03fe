package report

import (
	"encoding/json"
	"io"
	"slices"

	"github.com/paulmach/orb"
	"github.com/paulmach/orb/geojson"

	"seispattern/analysis"
	"seispattern/geodata"
)

// outline is the properties of a feature of [WriteOutlines].
type outline struct {
	// Kind is "region", "hull" or "ellipse".
	Kind string `json:"kind"`
	// Name is the region's, or the cluster's label.
	Name      string `json:"name"`
	Region    string `json:"region"`
	Events    int    `json:"events"`
	Synthetic bool   `json:"synthetic"`
}

// WriteOutlines writes the regions, and the hull and the ellipse of each
// cluster, as GeoJSON polygons. One that crosses 180° has longitudes beyond it.
func WriteOutlines(w io.Writer, results *analysis.Results) error {
	type feature struct {
		Type       string            `json:"type"`
		Properties outline           `json:"properties"`
		Geometry   *geojson.Geometry `json:"geometry"`
	}
	var features []feature
	add := func(properties outline, points []geodata.Point) {
		if len(points) < 3 {
			return // members on one line enclose nothing
		}
		var ring orb.Ring
		for _, p := range append(slices.Clip(points), points[0]) {
			ring = append(ring, orb.Point{p.Lon, p.Lat})
		}
		if ring.Orientation() == orb.CW {
			ring.Reverse()
		}
		properties.Synthetic = results.Synthetic
		features = append(features, feature{"Feature", properties, geojson.NewGeometry(orb.Polygon{ring})})
	}
	for i, region := range results.Regions {
		add(outline{Kind: "region", Name: region.Name, Region: region.Name, Events: region.Events}, results.Study.Regions[i].Shape().Outline())
		if region.Clusters == nil {
			continue
		}
		for _, c := range slices.Concat(region.Clusters.GroupOutlines(), region.Clusters.Outlines()) {
			add(outline{Kind: "hull", Name: c.Label, Region: region.Name, Events: c.Size}, c.Hull())
			add(outline{Kind: "ellipse", Name: c.Label, Region: region.Name, Events: c.Size}, c.Ellipse(0))
		}
	}
	return json.NewEncoder(w).Encode(struct {
		Type     string    `json:"type"`
		Features []feature `json:"features"`
	}{"FeatureCollection", features})
}
