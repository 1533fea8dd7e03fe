package geodata

// Containment returns a valid region's Contains, made quick for many points: it
// looks at the bounds first, and then at the few edges of a polygon that lie at
// the point's latitude.
func Containment(region Region) func(Point) bool {
	if box, ok := region.(Box); ok {
		return box.Contains
	}
	bounds := region.Bounds().Inset(-1e-6)
	polygon, ok := region.(Polygon)
	if !ok {
		return func(p Point) bool { return bounds.Contains(p) && region.Contains(p) }
	}
	bands := make([][]int32, min(len(polygon), 1000))
	band := func(lat float64) int {
		return min(int((lat-bounds.South)/(bounds.North-bounds.South)*float64(len(bands))), len(bands)-1)
	}
	for i := range polygon {
		a, b := polygon.edge(i)
		for k := band(min(a.Lat, b.Lat)); k <= band(max(a.Lat, b.Lat)); k++ {
			bands[k] = append(bands[k], int32(i))
		}
	}
	return func(p Point) bool { return bounds.Contains(p) && polygon.contains(p, bands[band(p.Lat)]) }
}
