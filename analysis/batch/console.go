package batch

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"seispattern/assets/locale"
)

// console is where a command speaks to its user.
type console struct {
	out, err io.Writer
	lang     locale.Language

	mutex sync.Mutex
	task  string
	bar   *progressbar.ProgressBar
}

// say prints a line on standard error.
func (c *console) say(m locale.Message) {
	c.endProgress()
	fmt.Fprintln(c.err, m.In(c.lang))
}

// warn prints a warning on standard error.
func (c *console) warn(m locale.Message) { c.say(locale.M("batch.warning", m)) }

// progress is an analysis.Progress: a bar with the time left on a terminal, and
// elsewhere a line for each task.
func (c *console) progress(task locale.Message, done, total int) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if text := task.In(c.lang); text != c.task {
		c.clearBar()
		c.task = text
		if file, ok := c.err.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			c.bar = progressbar.NewOptions(1000, progressbar.OptionSetWriter(c.err), progressbar.OptionSetDescription(text),
				progressbar.OptionThrottle(100*time.Millisecond), progressbar.OptionSetWidth(20), progressbar.OptionClearOnFinish())
		} else {
			fmt.Fprintln(c.err, text+"…")
		}
	}
	if c.bar != nil && total > 0 {
		_ = c.bar.Set(min(999, int(1000*float64(done)/float64(total)))) // a bar that cannot be drawn stops no work
	}
}

func (c *console) endProgress() {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.clearBar()
}

func (c *console) clearBar() {
	if c.bar != nil {
		_ = c.bar.Finish()
	}
	c.bar, c.task = nil, ""
}
