package docx

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"seispattern/assets/locale"
)

func TestWideTablesFitThePageAndKeepEveryColumn(t *testing.T) {
	var columns []Column
	for n := range 40 {
		columns = append(columns, Column{Head: fmt.Sprint("列 ", n), Cells: []string{strings.Repeat("9", n*n%50)}})
		kept := columns[:1:1]
		for _, block := range blocks(columns) {
			total := 0
			for i, width := range widths(block) {
				if total += width; width < block[i].narrowest() {
					t.Errorf("%d columns: %s is squeezed to %d", n+1, block[i].Head, width)
				}
			}
			if total > tableWidth || block[0].Head != columns[0].Head {
				t.Errorf("%d columns: a block from %s is %d wide", n+1, block[0].Head, total)
			}
			kept = append(kept, block[1:]...)
		}
		if !slices.EqualFunc(kept, columns, func(a, b Column) bool { return a.Head == b.Head }) {
			t.Errorf("%d columns became %d", n+1, len(kept))
		}
	}
}

func TestSubscriptsAreLowered(t *testing.T) {
	got := runs("D" + locale.SubscriptStart + "q" + locale.SubscriptEnd + " < 2")
	if !strings.Contains(got, `"subscript"/></w:rPr><w:t xml:space="preserve">q</w:t>`) || !strings.Contains(got, `<w:r><w:t xml:space="preserve"> &lt; 2<`) {
		t.Error(got)
	}
}

func TestTallPictureShrinksInProportion(t *testing.T) {
	d := New(io.Discard)
	d.Picture(nil, 16, 2*maxPictureHeight, Caption{})
	if want := `<wp:extent cx="2880000" cy="7380000"/>`; !strings.Contains(d.body.String(), want) {
		t.Error(d.body.String())
	}
}
