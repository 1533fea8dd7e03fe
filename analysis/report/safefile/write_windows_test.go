package safefile

import (
	"os"
	"testing"
)

// Like Word, os.Open does not let others delete the file that it holds.
func TestFileOpenElsewhere(t *testing.T) {
	path := oldFile(t)
	held, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	wantMessage(t, Write(path, text("new")), "file.in_use")
	wantAlone(t, path, "old")
}
