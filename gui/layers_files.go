package gui

import (
	"maps"
	"slices"

	"seispattern/analysis"
	"seispattern/analysis/figure"
	"seispattern/analysis/figure/mapview"
	"seispattern/assets/locale"
	"seispattern/geodata/layer"
	"seispattern/gui/internal/live"
)

// layerFiles keeps the map's layers in step with the study. It remembers what it
// has read, so that a change of look reads nothing again.
type layerFiles struct {
	app  *app
	slot *live.Slot
	read map[layerSource]layerFile
	// asked is what the map has been, or is being, given.
	asked []analysis.Layer
}

type layerSource struct{ path, encoding string }

// layerFile is a layer, or why it could not be read.
type layerFile struct {
	layer *layer.Layer
	err   error
}

func newLayerFiles(a *app) *layerFiles {
	return &layerFiles{app: a, slot: a.newSlot(0), read: map[layerSource]layerFile{}}
}

// of returns a layer's file, which is the zero one until it has been read.
func (f *layerFiles) of(l analysis.Layer) layerFile { return f.read[layerSource{l.Path, l.Encoding}] }

// follow reads and styles the study's layers, if they have changed. A file that
// cannot be read is left off the map, and the user is told once.
func (f *layerFiles) follow() {
	a, wanted := f.app, f.app.study.Layers
	if slices.Equal(wanted, f.asked) {
		return
	}
	f.asked = wanted
	known := maps.Clone(f.read)
	f.slot.Start(func(job *live.Job) {
		read := map[layerSource]layerFile{}
		var styled []mapview.Layer
		var problems []locale.Message
		for _, l := range wanted {
			source := layerSource{l.Path, l.Encoding}
			file, found := known[source]
			if !found {
				file.layer, file.err = layer.Read(l.Path, l.Encoding)
			}
			switch read[source] = file; {
			case l.Hidden:
			case file.err == nil:
				styled = append(styled, figure.StyleLayer(file.layer, l))
			case !found:
				problems = append(problems, locale.Of(file.err))
			}
		}
		job.Publish(func() {
			f.read = read
			a.setLayers(styled)
			if len(problems) > 0 {
				a.showError(locale.M("layer.left_off", locale.Sentences(problems...)))
			}
		})
	})
}

// readThen reads a file afresh, and calls done with its number of features
// unless that fails.
func (f *layerFiles) readThen(path string, done func(features int)) {
	var read *layer.Layer
	f.app.background(func(*live.Job, analysis.Progress) (err error) {
		read, err = layer.Read(path, "")
		return err
	}, func() {
		maps.DeleteFunc(f.read, func(source layerSource, _ layerFile) bool { return source.path == path })
		f.read[layerSource{path, ""}], f.asked = layerFile{layer: read}, nil
		done(len(read.Features))
		f.follow() // the study is unchanged if the file is back where it was
	})
}

// addDroppedLayers adds the files that can only be layers, and reports whether there were any.
func (a *app) addDroppedLayers(paths []string) (found bool) {
	for _, path := range paths {
		if hasExtension(path, []string{".shp", ".gmt"}) {
			a.addLayer(path)
			found = true
		}
	}
	return found
}
