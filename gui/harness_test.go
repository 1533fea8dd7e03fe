package gui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/gui/internal/store"
)

// ui is the whole window on Fyne's test driver. The test's goroutine is the UI
// thread: what the background posts runs only within until and settle.
type ui struct {
	*app
	tb     testing.TB
	posted chan func()
	// longest is the longest that one posted function has taken.
	longest time.Duration
}

// newUI returns the window in English, before anything is opened.
func newUI(tb testing.TB) *ui { return newUIAt(tb, store.Folder(tb.TempDir())) }

func newUIAt(tb testing.TB, home store.Folder) *ui {
	u := &ui{tb: tb, posted: make(chan func(), 10_000)}
	u.app = newApp(test.NewTempApp(tb), home, locale.English, func(f func()) { u.posted <- f })
	tb.Cleanup(func() {
		for _, slot := range append(u.slots, u.loading, u.selecting, u.drafting) {
			slot.Cancel()
		}
		u.settle()
		if log, _ := os.ReadFile(home.LogPath()); len(log) > 0 {
			tb.Errorf("the log holds:\n%s", log)
		}
	})
	return u
}

// openUI returns the window on the demo catalogue with a study given as TOML,
// and the panel of the study's first analysis on show with its result.
func openUI(tb testing.TB, text string) *ui {
	tb.Helper()
	study, err := analysis.ParseStudy([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	u := newUI(tb)
	for i, kind := range analysis.Kinds() {
		if study.Has(kind) {
			u.tabs.SelectIndex(i)
			break
		}
	}
	u.openStudy(study, "", func() {})
	u.settle()
	return u
}

// until runs the UI thread until a condition holds.
func (u *ui) until(done func() bool) {
	u.tb.Helper()
	for deadline := time.Now().Add(5 * time.Minute); !done(); {
		select {
		case f := <-u.posted:
			start := time.Now()
			f()
			u.longest = max(u.longest, time.Since(start))
		case <-time.After(time.Millisecond):
			if time.Now().After(deadline) {
				u.tb.Fatal("the window never got there")
			}
		}
	}
}

// settle runs the UI thread until all background work is done and shown.
func (u *ui) settle() {
	u.tb.Helper()
	u.until(func() bool { return u.pool.Idle() && len(u.posted) == 0 })
}

// walk visits what is visible within an object.
func walk(object fyne.CanvasObject, visit func(fyne.CanvasObject)) {
	if object == nil || !object.Visible() {
		return
	}
	visit(object)
	var children []fyne.CanvasObject
	switch o := object.(type) {
	case *fyne.Container:
		children = o.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(o).Objects()
	}
	for _, child := range children {
		walk(child, visit)
	}
}

// front returns the topmost dialog, or else the window's content.
func (u *ui) front() fyne.CanvasObject {
	if top := u.window.Canvas().Overlays().Top(); top != nil {
		return top
	}
	return u.window.Content()
}

// text returns the text of the labels and notes in front.
func (u *ui) text() string {
	var texts []string
	walk(u.front(), func(object fyne.CanvasObject) {
		switch o := object.(type) {
		case *note:
			texts = append(texts, o.text)
		case *widget.Label:
			texts = append(texts, o.Text)
		}
	})
	return strings.Join(texts, "\n")
}

// expect fails unless the text in front contains want.
func (u *ui) expect(want string) {
	u.tb.Helper()
	if text := u.text(); !strings.Contains(text, want) {
		u.tb.Fatalf("%q is not on show:\n%s", want, text)
	}
}

// press taps the button in front that has this label, and settles.
func (u *ui) press(label string) {
	u.tb.Helper()
	var found *widget.Button
	walk(u.front(), func(object fyne.CanvasObject) {
		button, _ := object.(*widget.Button)
		if tool, ok := object.(*toolButton); ok {
			button = &tool.Button
		}
		if button != nil && button.Text == label && found == nil {
			found = button
		}
	})
	if found == nil || found.Disabled() {
		u.tb.Fatalf("there is no button %q to press:\n%s", label, u.text())
	}
	found.OnTapped()
	u.settle()
}

// choosePath types a path into the open file dialog and accepts it.
func (u *ui) choosePath(path string) {
	u.tb.Helper()
	u.settle()
	var name *entry
	walk(u.front(), func(object fyne.CanvasObject) {
		if e, ok := object.(*entry); ok && e.OnSubmitted != nil {
			name = e
		}
	})
	if name == nil {
		u.tb.Fatalf("no file dialog is open:\n%s", u.text())
	}
	name.SetText(path)
	name.OnSubmitted(path)
	u.settle()
}

// row returns the objects of the form row within an object that has this label.
func (u *ui) row(within fyne.CanvasObject, label string) (objects []fyne.CanvasObject) {
	u.tb.Helper()
	walk(within, func(object fyne.CanvasObject) {
		if c, ok := object.(*fyne.Container); ok && objects == nil && len(c.Objects) == 2 {
			if l, ok := c.Objects[0].(*tipLabel); ok && l.text == label {
				walk(c.Objects[1], func(o fyne.CanvasObject) { objects = append(objects, o) })
			}
		}
	})
	if objects == nil {
		u.tb.Fatalf("there is no field %q", label)
	}
	return objects
}

// fill types into the boxes, or picks from the list, of the visible field in front that has this label, and settles.
func (u *ui) fill(label string, texts ...string) {
	u.tb.Helper()
	for _, object := range u.row(u.front(), label) {
		if input, ok := object.(*entry); ok && len(texts) > 0 {
			input.SetText(texts[0])
			texts = texts[1:]
		} else if list, ok := object.(*dropDown); ok {
			if list.SetSelected(texts[0]); list.Selected != texts[0] {
				u.tb.Fatalf("%q offers %q, not %q", label, list.Options, texts[0])
			}
		}
	}
	u.settle()
}

// writeFile makes a file in a temporary folder and returns its path.
func writeFile(tb testing.TB, name, content string) string {
	tb.Helper()
	path := filepath.Join(tb.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		tb.Fatal(err)
	}
	return path
}
