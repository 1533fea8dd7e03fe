package gui

import (
	"errors"
	"slices"

	"fyne.io/fyne/v2/container"

	"seispattern/assets/locale"
)

// addEntry adds a text box for each binding, side by side, such as the two ends
// of a range.
func addEntry[M, T any](f *form[M], label, help locale.Message, c codec[T], bindings ...binding[M, T]) *field[M] {
	boxes := container.NewGridWithColumns(len(bindings))
	row := f.add(label, help, boxes)
	shown := make([]string, len(bindings)) // the model's values, as last seen
	row.retry = func() {
		values, errs := make([]T, len(bindings)), make([]error, len(bindings))
		for i, e := range row.entries {
			values[i], errs[i] = c.parse(e.Text)
		}
		row.commit(errors.Join(errs...), func(m *M) {
			for i, b := range bindings {
				b.set(m, values[i])
			}
		})
	}
	for range bindings {
		e := f.app.newEntry(func() { f.explain(help) })
		e.OnChanged = func(string) { row.retry() }
		row.entries = append(row.entries, e)
		boxes.Add(e)
	}
	row.show = func() {
		for i, b := range bindings {
			text := c.format(b.get(f.model.read()))
			if text == shown[i] {
				continue // leave what is being typed
			}
			shown[i] = text
			if typed, err := c.parse(row.entries[i].Text); err != nil || c.format(typed) != text {
				row.entries[i].SetText(text)
				row.problem.setText("")
			}
		}
	}
	return row
}

// option is one value of a choice.
type option[T any] struct {
	value T
	label locale.Message
}

// addChoice adds a drop-down list. A value that is not listed, such as an unset one, shows as the first.
func addChoice[M any, T comparable](f *form[M], label, help locale.Message, options []option[T], b binding[M, T]) *field[M] {
	list := f.app.newDropDown(nil, nil)
	for _, o := range options {
		list.Options = append(list.Options, o.label.In(f.app.lang))
	}
	row := f.add(label, help, list)
	row.retry = func() {
		row.commit(nil, func(m *M) { b.set(m, options[max(0, list.SelectedIndex())].value) })
	}
	list.OnChanged = func(string) { row.retry() }
	row.show = func() {
		value := b.get(f.model.read())
		if i := max(0, slices.IndexFunc(options, func(o option[T]) bool { return o.value == value })); i != list.SelectedIndex() {
			list.SetSelectedIndex(i)
		}
	}
	return row
}

// addCheck adds a check box. Its label is not wrapped, so keep it short.
func addCheck[M any](f *form[M], label, help locale.Message, b binding[M, bool]) *field[M] {
	check := f.app.newCheck(label, help, nil)
	row := f.add(locale.Message{}, help, check)
	check.OnChanged = func(on bool) { row.commit(nil, func(m *M) { b.set(m, on) }) }
	row.show = func() { check.SetChecked(b.get(f.model.read())) }
	return row
}

// not binds the opposite of a switch.
func not[M any](b binding[M, bool]) binding[M, bool] {
	return binding[M, bool]{func(m *M) bool { return !b.get(m) }, func(m *M, on bool) { b.set(m, !on) }}
}
