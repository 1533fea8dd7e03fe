//go:build unix

package safefile

import (
	"os"
	"path/filepath"
	"syscall"
)

func isFull(code syscall.Errno) bool {
	return code == syscall.ENOSPC || code == syscall.EDQUOT || code == syscall.EFBIG
}

func isInUse(code syscall.Errno) bool    { return code == syscall.EBUSY || code == syscall.ETXTBSY }
func isReadOnly(code syscall.Errno) bool { return code == syscall.EROFS }
func isBadName(code syscall.Errno) bool  { return code == syscall.ENAMETOOLONG }

// rename also syncs the folder, where the file system allows it, so that the
// new name survives a power cut.
func rename(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		folder.Close()
	}
	return nil
}
