package gui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"seispattern/analysis"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
	"seispattern/gui/platform"
)

// layerSection is the side bar's list of the user's layers, with the settings of one of them.
type layerSection struct {
	app   *app
	files *layerFiles
	// index is the position of the layer whose settings are on show.
	index int

	picker  *dropDown
	form    *form[analysis.Layer]
	problem *note
	// details is hidden while there is no layer, and locate while its file is fine.
	details, locate fyne.CanvasObject
}

func newLayersSection(a *app) fyne.CanvasObject {
	s := &layerSection{app: a, files: newLayerFiles(a), picker: a.newDropDown(nil, nil), problem: newNote("", errorText)}
	a.layerSection = s
	s.picker.PlaceHolder = a.t("layer.none")
	s.picker.OnChanged = func(string) {
		s.index = s.picker.SelectedIndex()
		s.update()
	}
	s.locate = widget.NewButton(a.t("layer.locate"), s.chooseReplacement)
	s.buildForm()
	s.details = container.NewVBox(s.problem, s.locate, s.form.content)
	remove := a.newTool("", theme.DeleteIcon(), locale.M("layer.remove_tip"), s.remove)
	buttons := container.NewHBox(a.newTool("", theme.ContentAddIcon(), locale.M("layer.add_tip"), a.chooseLayer), remove)
	a.watch(func() {
		s.files.follow()
		s.update()
		setEnabled(remove, len(a.study.Layers) > 0)
	})
	return container.NewVBox(container.NewBorder(nil, nil, nil, buttons, s.picker), s.details)
}

// active returns the layer on show, or the zero one if there is none.
func (s *layerSection) active() *analysis.Layer {
	if layers := s.app.study.Layers; s.index < len(layers) {
		return &layers[s.index]
	}
	return &analysis.Layer{}
}

func (s *layerSection) update() {
	layers := s.app.study.Layers
	s.index = max(0, min(s.index, len(layers)-1))
	names, selected := make([]string, len(layers)), ""
	for i, l := range layers {
		if names[i] = fmt.Sprintf("%d. %s", i+1, filepath.Base(l.Path)); i == s.index {
			selected = names[i]
		}
	}
	showOptions(s.picker, names, selected)
	problem := ""
	if err := s.files.of(*s.active()).err; err != nil {
		problem = s.app.lang.Explain(err)
	}
	s.problem.setText(problem)
	setVisible(s.locate, problem != "")
	setVisible(s.details, len(layers) > 0)
	s.form.refresh()
}

// showOptions changes a list without taking that for the user's choice.
func showOptions(list *dropDown, options []string, selected string) {
	if !slices.Equal(options, list.Options) || selected != list.Selected {
		list.Options, list.Selected = options, selected
		list.Refresh()
	}
}

// otherLayerColour is where a colour of the user's own starts from.
const otherLayerColour = "#808000"

// layerColours are given to new layers in turn. The first is also that of a layer with none.
func layerColours() []option[string] {
	return []option[string]{
		{"#a0522d", locale.M("layer.brown")}, {"#333333", locale.M("layer.black")}, {"#0072b2", locale.M("layer.blue")},
		{"#009e73", locale.M("layer.green")}, {"#8e44ad", locale.M("layer.purple")}, {"#d7191c", locale.M("layer.red")},
		{"#e69f00", locale.M("layer.orange")}, {"#999999", locale.M("layer.grey")},
	}
}

func hasOwnColour(l *analysis.Layer) bool {
	return l.Colour != "" && !slices.ContainsFunc(layerColours(), func(o option[string]) bool { return o.value == l.Colour })
}

func (s *layerSection) buildForm() {
	a := s.app
	f := &form[analysis.Layer]{app: a, content: container.NewVBox(), labelShare: 0.32, explain: a.status.say}
	s.form, f.model.read = f, s.active
	f.model.edit = func(gesture string, change func(*analysis.Layer)) error {
		return a.edit(fmt.Sprint(gesture, s.index), func(study *analysis.Study) { change(&study.Layers[s.index]) })
	}
	addCheck(f, locale.M("layer.show"), locale.M("layer.show_help"), not(at(func(l *analysis.Layer) *bool { return &l.Hidden })))
	colour := at(func(l *analysis.Layer) *string { return &l.Colour })
	colours := append(layerColours(), option[string]{otherLayerColour, locale.M("layer.other_colour")})
	addChoice(f, locale.M("layer.colour"), locale.M("layer.colour_help"), colours, binding[analysis.Layer, string]{func(l *analysis.Layer) string {
		if hasOwnColour(l) {
			return otherLayerColour
		}
		return l.Colour
	}, colour.set})
	addEntry(f, locale.M("layer.rgb"), locale.M("layer.rgb_help"), layerColourCodec, colour).when(hasOwnColour)
	addEntry(f, locale.M("layer.width"), locale.M("layer.width_help"), numberCodec, at(func(l *analysis.Layer) *float64 { return &l.Width })).placeholder("0.7")
	s.addLabelChoice()
	encodings := []option[string]{{"", locale.M("layer.automatic")}}
	for _, name := range catalog.Encodings() {
		encodings = append(encodings, option[string]{name, locale.Verbatim(strings.ToUpper(name))})
	}
	addChoice(f, locale.M("layer.encoding"), locale.M("layer.encoding_help"), encodings, at(func(l *analysis.Layer) *string { return &l.Encoding })).
		when(func(l *analysis.Layer) bool { return l.Labels || l.Encoding != "" })
}

// layerColourCodec refuses the empty text, which would hide its own field.
var layerColourCodec = codec[string]{textCodec.format, func(text string) (string, error) {
	return "#" + strings.TrimPrefix(narrow(text), "#"), nil
}}

// addLabelChoice offers no labels, or each attribute of the layer's file, the likeliest first.
func (s *layerSection) addLabelChoice() {
	list, none := s.app.newDropDown(nil, nil), s.app.t("layer.no_labels")
	row := s.form.add(locale.M("layer.labels"), locale.M("layer.labels_help"), list)
	list.OnChanged = func(attribute string) {
		row.commit(nil, func(l *analysis.Layer) {
			if l.Labels = list.SelectedIndex() > 0; l.Labels {
				l.LabelBy = attribute
			}
		})
	}
	row.show = func() {
		options, selected := []string{none}, none
		if read := s.files.of(*s.active()).layer; read != nil {
			if options = append(options, read.Attributes...); read.Label != "" {
				options = slices.Insert(slices.DeleteFunc(options, func(name string) bool { return name == read.Label }), 1, read.Label)
			}
			switch l := s.active(); {
			case l.Labels && slices.Contains(read.Attributes, l.LabelBy):
				selected = l.LabelBy
			case l.Labels && read.Label != "":
				selected = read.Label
			}
		}
		showOptions(list, options, selected)
	}
}

func (a *app) chooseLayer() {
	a.choose(platform.Request{Title: a.t("layer.add_title"), Extensions: layerExtensions}, a.addLayer)
}

var layerExtensions = []string{".shp", ".geojson", ".json", ".gmt", ".txt", ".dat", ".csv", ".xy"}

// addLayer adds a file to the study once it has been read.
func (a *app) addLayer(path string) {
	a.layerSection.files.readThen(path, func(features int) {
		colours, first := layerColours(), len(a.study.Layers)
		a.apply(func(s *analysis.Study) {
			s.Layers = append(s.Layers, analysis.Layer{Path: path, Colour: colours[first%len(colours)].value})
		})
		a.layerSection.index = first
		a.layerSection.update()
		a.status.say(locale.M("layer.added", features, filepath.Base(path)))
	})
}

// chooseReplacement gives the active layer another file and keeps its look.
func (s *layerSection) chooseReplacement() {
	a, old := s.app, s.active().Path
	a.choose(platform.Request{Title: a.t("layer.add_title"), Extensions: layerExtensions}, func(path string) {
		s.files.readThen(path, func(int) {
			a.apply(func(study *analysis.Study) {
				for i := range study.Layers {
					if l := &study.Layers[i]; l.Path == old {
						l.Path = path
					}
				}
			})
		})
	})
}

func (s *layerSection) remove() {
	s.app.apply(func(study *analysis.Study) { study.Layers = slices.Delete(study.Layers, s.index, s.index+1) })
}
