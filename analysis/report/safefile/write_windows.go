package safefile

import (
	"errors"
	"os"
	"syscall"
	"time"

	"golang.org/x/sys/windows"
)

func isFull(code syscall.Errno) bool {
	return code == windows.ERROR_DISK_FULL || code == windows.ERROR_HANDLE_DISK_FULL || code == windows.ERROR_DISK_QUOTA_EXCEEDED
}

func isInUse(code syscall.Errno) bool {
	return code == windows.ERROR_SHARING_VIOLATION || code == windows.ERROR_LOCK_VIOLATION
}

func isReadOnly(code syscall.Errno) bool { return code == windows.ERROR_WRITE_PROTECT }

func isBadName(code syscall.Errno) bool {
	return code == windows.ERROR_INVALID_NAME || code == windows.ERROR_FILENAME_EXCED_RANGE
}

// rename tries for half a second, since virus scanners hold new files briefly.
// Windows says "access denied" when the target is open in Word; the folder has
// just taken the temporary file, so that is reported as a file in use.
func rename(from, to string) error {
	for range 10 {
		err := os.Rename(from, to)
		if !errors.Is(err, windows.ERROR_ACCESS_DENIED) && !errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
			return err
		}
		time.Sleep(50 * time.Millisecond)
	}
	return windows.ERROR_SHARING_VIOLATION
}
