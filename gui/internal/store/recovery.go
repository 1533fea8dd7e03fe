package store

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"syscall"
	"time"

	"seispattern/analysis"
)

// Unsaved work is an ordinary study file, named after the process that it
// belongs to, so that one window never takes another's. Its first line is a
// comment with the path that the study had.
const (
	draftFolder = "unsaved"
	draftHead   = "# unsaved changes to "
)

var ownDraft = filepath.Join(draftFolder, fmt.Sprintf("%d-%d.toml", os.Getpid(), time.Now().Unix()))

// Draft is unsaved work that a process left behind.
type Draft struct {
	Study *analysis.Study
	// Path is the study's own file, or empty if it never had one.
	Path    string
	Written time.Time

	file string
}

// KeepDraft stores this process's unsaved study.
func (f Folder) KeepDraft(study *analysis.Study, path string) error {
	text, err := study.Encode("")
	if err != nil {
		return err
	}
	return f.Write(ownDraft, func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "%s%q\n%s", draftHead, path, text)
		return err
	})
}

// DropDraft removes this process's unsaved study, if there is one.
func (f Folder) DropDraft() error { return Draft{file: f.Path(ownDraft)}.Remove() }

// Remove deletes the draft.
func (d Draft) Remove() error {
	if err := os.Remove(d.file); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// Abandoned returns the latest draft whose process has ended.
func (f Folder) Abandoned() (latest Draft, found bool) {
	entries, _ := os.ReadDir(f.Path(draftFolder)) // no folder, no drafts
	for _, entry := range entries {
		number, _, _ := strings.Cut(entry.Name(), "-")
		name := filepath.Join(draftFolder, entry.Name())
		if pid, err := strconv.Atoi(number); err != nil || name == ownDraft || pid != os.Getpid() && alive(pid) {
			continue
		}
		if draft, err := readDraft(f.Path(name)); err != nil {
			f.Log(name + ": " + err.Error())
		} else if draft.Written.After(latest.Written) {
			latest, found = draft, true
		}
	}
	return latest, found
}

func readDraft(file string) (Draft, error) {
	info, err := os.Stat(file)
	if err != nil {
		return Draft{}, err
	}
	data, err := os.ReadFile(file)
	if err != nil {
		return Draft{}, err
	}
	draft := Draft{Written: info.ModTime(), file: file}
	head, _, _ := strings.Cut(string(data), "\n")
	draft.Path, _ = strconv.Unquote(strings.TrimPrefix(head, draftHead)) // without it the study is untitled
	draft.Study, err = analysis.ParseStudy(data)
	return draft, err
}

func alive(pid int) bool {
	process, err := os.FindProcess(pid)
	if err != nil {
		return false
	}
	defer process.Release() //nolint:errcheck // nothing can be done about a leaked handle
	return runtime.GOOS == "windows" || process.Signal(syscall.Signal(0)) == nil
}
