package safefile

import (
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"seispattern/assets/locale"
)

const troubleVariable = "SAFEFILE_TEST_TROUBLE"

// TestMain lets a test run one write in a child process that gets into trouble.
func TestMain(m *testing.M) {
	trouble := os.Getenv(troubleVariable)
	if trouble == "" {
		os.Exit(m.Run())
	}
	var err error
	switch {
	case trouble == "full":
		err = syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1000, Max: 1000})
	case trouble == "read-only" && os.Getuid() == 0:
		err = syscall.Setuid(65534) // root may write anywhere
	}
	if err == nil {
		err = Write(os.Args[1], func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			if trouble == "killed" {
				return syscall.Kill(os.Getpid(), syscall.SIGKILL)
			}
			return nil
		})
	}
	if err != nil {
		fmt.Print(locale.Of(err).ID())
	}
}

func writeInTrouble(t *testing.T, path, trouble string) (messageID string, err error) {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	child := exec.Command(self, filepath.Base(path))
	child.Dir, child.Env = filepath.Dir(path), append(os.Environ(), troubleVariable+"="+trouble)
	out, err := child.Output()
	return string(out), err
}

func TestFullDisk(t *testing.T) {
	path := oldFile(t)
	if id, err := writeInTrouble(t, path, "full"); id != "file.disk_full" {
		t.Errorf("got %q, %v", id, err)
	}
	wantAlone(t, path, "old")
	wantMessage(t, explain(path, &os.PathError{Err: syscall.ENOSPC}), "file.disk_full")
}

func TestReadOnlyFolder(t *testing.T) {
	path := oldFile(t)
	if err := os.Chmod(filepath.Dir(path), 0o555); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = os.Chmod(filepath.Dir(path), 0o755) })
	if id, err := writeInTrouble(t, path, "read-only"); id != "file.folder_read_only" {
		t.Errorf("got %q, %v", id, err)
	}
	wantAlone(t, path, "old")
}

func TestKilledProcess(t *testing.T) {
	path := oldFile(t)
	if _, err := writeInTrouble(t, path, "killed"); err == nil || !strings.Contains(err.Error(), "killed") {
		t.Errorf("the child ended with %v", err)
	}
	wantContent(t, path, "old")
}

func TestKeepsPermissionsAndLinks(t *testing.T) {
	path := oldFile(t)
	link := filepath.Join(filepath.Dir(path), "link")
	if err := errors.Join(os.Chmod(path, 0o640), os.Symlink(filepath.Base(path), link), Write(link, text("new"))); err != nil {
		t.Fatal(err)
	}
	wantContent(t, path, "new")
	if info, err := os.Stat(path); err != nil || info.Mode() != 0o640 {
		t.Errorf("got %v, %v", info, err)
	}
	if err := errors.Join(os.Remove(path), Write(link, text("again"))); err != nil {
		t.Fatal(err)
	}
	wantContent(t, path, "again")
}

func TestPipeIsWrittenToAndKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		t.Fatal(err)
	}
	done := make(chan error)
	go func() { done <- Write(path, text("new")) }()
	wantContent(t, path, "new")
	if err := <-done; err != nil {
		t.Error(err)
	}
}

func TestNameTooLong(t *testing.T) {
	wantMessage(t, Write(filepath.Join(t.TempDir(), strings.Repeat("a", 300)), text("new")), "file.bad_name")
}
