package gui

import (
	"math"
	"testing"
)

// Fyne stretches a line of text to whole pixels, which blurs it unless it has that height already.
func TestALineOfTextIsWholePixelsHigh(t *testing.T) {
	newUI(t)
	if height := float64(textSize("震级 magnitude").Height); math.Ceil(height)-height > 0.05 {
		t.Errorf("a line is %g pixels high", height)
	}
}
