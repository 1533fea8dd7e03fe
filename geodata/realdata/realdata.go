// Package realdata finds real catalogues, layers and reference results for
// tests and benchmarks. They may not be redistributed, so they lie in a folder
// named shared beside the checkout, and tests that need them skip without it.
package realdata

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file such as "catalogs/china_strong.eqt", or skips
// the test when it is absent.
func Path(tb testing.TB, name string) string {
	tb.Helper()
	_, source, _, _ := runtime.Caller(0)
	path := filepath.Join(filepath.Dir(source), "..", "..", "..", "shared", filepath.FromSlash(name))
	if _, err := os.Stat(path); err != nil {
		tb.Skipf("skipped: needs the real data file ../shared/%s", name)
	}
	return path
}
