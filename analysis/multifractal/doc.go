// Package multifractal estimates the generalised dimensions D_q of epicentres,
// for one set of points or through time in sliding windows.
//
// There are three estimators. [Slope] is the standard fixed-mass one and gives a
// dimension. [Published] is the fixed-mass method of Jiang and Wei, whose value
// is an index that depends on the unit of length, here km. [Radius] is the
// fixed-radius counterpart of Slope.
//
// [Compute] gives D_q(t) as a [Series]; one set of points is a single window.
// From a Series come a window's scaling plot and spectrum, and the shuffled test
// that tells whether a change is more than chance.
package multifractal
