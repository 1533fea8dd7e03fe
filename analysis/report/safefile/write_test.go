package safefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"testing"

	"seispattern/assets/locale"
)

func text(content string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	}
}

// oldFile returns a file that holds "old", alone in its folder.
func oldFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "会商.toml")
	if err := Write(path, text("old")); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %.20q, want %q (error %v)", got, want, err)
	}
}

func wantAlone(t *testing.T, path, want string) {
	t.Helper()
	wantContent(t, path, want)
	if files, _ := os.ReadDir(filepath.Dir(path)); len(files) != 1 {
		t.Errorf("the folder holds %v", files)
	}
}

func wantMessage(t *testing.T, err error, id string) {
	t.Helper()
	if err == nil || locale.Of(err).ID() != id {
		t.Errorf("got error %v, want %s", err, id)
	}
}

func TestWriteReplaces(t *testing.T) {
	path := oldFile(t)
	if err := Write(path, text("new")); err != nil {
		t.Fatal(err)
	}
	wantAlone(t, path, "new")
}

func TestFailedWriterLeavesOldFile(t *testing.T) {
	path, failure := oldFile(t), errors.New("cancelled")
	err := Write(path, func(w io.Writer) error { return errors.Join(text("half")(w), failure) })
	if !errors.Is(err, failure) {
		t.Errorf("got error %v", err)
	}
	wantAlone(t, path, "old")
}

func TestPanicLeavesOldFile(t *testing.T) {
	path := oldFile(t)
	defer func() {
		if recover() == nil {
			t.Error("the panic was swallowed")
		}
		wantAlone(t, path, "old")
	}()
	_ = Write(path, func(io.Writer) error { panic("bug") })
}

func TestRefusals(t *testing.T) {
	path := oldFile(t)
	folder := filepath.Dir(path)
	wantMessage(t, Write(folder, text("new")), "file.is_folder")
	wantMessage(t, Write(filepath.Join(folder, "gone", "a.csv"), text("new")), "file.no_folder")
	wantMessage(t, Write(filepath.Join(path, "a.csv"), text("new")), "file.no_folder")
	if err := os.Chmod(path, 0o444); err != nil {
		t.Fatal(err)
	}
	wantMessage(t, Write(path, text("new")), "file.read_only")
	wantAlone(t, path, "old")
}
