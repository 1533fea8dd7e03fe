// SeisPattern analyses patterns of seismicity.
package main

import (
	"context"
	"os"

	"seispattern/analysis/batch"
)

func main() { os.Exit(batch.Main(context.Background(), os.Args[1:], os.Stdout, os.Stderr)) }
