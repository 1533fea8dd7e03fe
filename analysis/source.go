package analysis

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"path/filepath"
	"slices"

	"seispattern/analysis/hierarchy"
	"seispattern/assets/locale"
	"seispattern/geodata/catalog"
)

// File is a catalogue file and the choices needed to read it.
type File struct {
	Path string `toml:"path,omitempty"`
	catalog.Options
}

// Source says where a study's catalogue comes from. With no path it is the
// synthetic demo catalogue.
type Source struct {
	File
	// More are further files, merged with the first.
	More []File `toml:"more,omitempty"`
	// Events and Fingerprint describe the catalogue as it was when the study was saved.
	Events      int    `toml:"events,omitempty"`
	Fingerprint string `toml:"fingerprint,omitempty"`
}

// Files returns the source's files; the demo has none.
func (s Source) Files() []File {
	if s.Path == "" {
		return nil
	}
	return append([]File{s.File}, s.More...)
}

// SetFiles replaces the source's files.
func (s *Source) SetFiles(files []File) {
	s.File, s.More = File{}, nil
	if len(files) > 0 {
		s.File, s.More = files[0], append(s.More, files[1:]...)
	}
}

// Label names the source without its folders.
func (s Source) Label() locale.Message {
	switch {
	case s.Path == "":
		return locale.M("study.demo_catalog")
	case len(s.More) > 0:
		return locale.M("study.several_files", len(s.More), filepath.Base(s.Path))
	}
	return locale.Verbatim(filepath.Base(s.Path))
}

func (s Source) validate() error {
	for _, file := range s.More {
		if file.Path == "" || s.Path == "" {
			return locale.M("study.more_without_path")
		}
		if err := file.Validate(); err != nil {
			return err
		}
	}
	return s.Validate()
}

// FileError says which of a source's files could not be read.
type FileError struct {
	// Index is the file's position in [Source.Files].
	Index int
	Err   error
}

func (e *FileError) Error() string { return e.Err.Error() }

// Unwrap returns the reader's error.
func (e *FileError) Unwrap() error { return e.Err }

// Open reads the catalogue. An error in one file is a [*FileError].
func (s Source) Open(ctx context.Context, progress Progress) (*catalog.Catalog, error) {
	files := s.Files()
	if len(files) == 0 {
		return hierarchy.Demo(), nil
	}
	parts := make([]*catalog.Catalog, len(files))
	for i, file := range files {
		var err error
		task := locale.M("study.reading", filepath.Base(file.Path))
		if parts[i], err = catalog.Read(ctx, file.Path, file.Options, progress.of(task)); err != nil {
			return nil, &FileError{i, err}
		}
	}
	if len(parts) == 1 {
		return parts[0], nil
	}
	merged, err := catalog.Merge(parts...)
	if _, asked := errors.AsType[*catalog.Ambiguity](err); asked {
		return nil, &FileError{slices.IndexFunc(parts, func(c *catalog.Catalog) bool { return c.Clock == catalog.Unstated }), err}
	}
	return merged, err
}

// Fingerprint returns a short digest of the events' times, positions and magnitudes.
func Fingerprint(c *catalog.Catalog) string {
	digest := fnv.New64a()
	var record []byte
	for _, e := range c.Events {
		record = binary.LittleEndian.AppendUint64(record[:0], uint64(e.Time))
		for _, x := range [...]float64{e.Lon, e.Lat, e.Depth, e.Magnitude} {
			if math.IsNaN(x) {
				x = math.Inf(1)
			}
			record = binary.LittleEndian.AppendUint64(record, math.Float64bits(x))
		}
		digest.Write(record)
	}
	return fmt.Sprintf("%016x", digest.Sum64())
}

// Change says that the catalogue, which now has this many events and this
// fingerprint, is not the one that the study was saved with. It is the zero
// message when they are the same or nothing was recorded.
func (s Source) Change(events int, fingerprint string) locale.Message {
	if s.Fingerprint == "" || s.Fingerprint == fingerprint {
		return locale.Message{}
	}
	return locale.M("study.catalog_changed", s.Events, events)
}
