// Package mapview draws the epicentre map, quickly into pixels for the window
// and through gonum/plot for print, from one description.
package mapview

// Layer is a map layer.
type Layer struct{}
