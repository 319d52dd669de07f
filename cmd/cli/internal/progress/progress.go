// Package progress shows how far work has come: as bars on a terminal, and as
// plain lines anywhere else.
package progress

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"

	"github.com/fvsbench/fvsbench/internal/terminal"
)

// A Display owns an output while work goes on. It is safe for concurrent use.
type Display struct {
	Verbose bool // print the outcome of every run; set it before use

	out      io.Writer
	terminal bool

	mu        sync.Mutex
	bars      *mpb.Progress // nil until there is a bar to show
	downloads map[string]*mpb.Bar
	runs      *mpb.Bar
	notable   int // runs so far

	end atomic.Pointer[time.Time] // when the runs will likely be done; the bar reads it without mu
}

// New returns a display on out. Close it before writing to out again.
func New(out io.Writer) *Display {
	d := &Display{out: out, downloads: map[string]*mpb.Bar{}}
	if terminal.Is(out) && os.Getenv("TERM") != "dumb" {
		d.out, d.terminal = terminal.Unfiltered(out), true
	}
	return d
}

// Close removes the bars.
func (d *Display) Close() {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.bars == nil {
		return
	}
	for _, bar := range d.downloads {
		if bar != nil {
			bar.Abort(true)
		}
	}
	if d.runs != nil {
		d.runs.Abort(true)
	}
	d.bars.Wait()
	d.bars = nil
}

// Note prints a line above the bars.
func (d *Display) Note(text string) {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.println(text)
}

func (d *Display) println(text string) {
	if d.bars != nil {
		fmt.Fprintln(terminal.NewFilter(d.bars), text)
	} else {
		fmt.Fprintln(terminal.NewFilter(d.out), text)
	}
}

func (d *Display) addBar(total int64, before, after decor.Decorator) *mpb.Bar {
	if d.bars == nil {
		d.bars = mpb.New(mpb.WithOutput(d.out), mpb.WithWidth(40))
	}
	return d.bars.AddBar(total, mpb.BarRemoveOnComplete(), mpb.PrependDecorators(before), mpb.AppendDecorators(after))
}

// Download shows that done of a file's total bytes have arrived.
func (d *Display) Download(file string, done, total int64) {
	d.mu.Lock()
	defer d.mu.Unlock()
	bar, seen := d.downloads[file]
	if !seen {
		if d.terminal {
			bar = d.addBar(total, decor.Name(file), decor.CountersKibiByte("% .1f / % .1f"))
		} else {
			d.println("downloading " + file)
		}
		d.downloads[file] = bar
	}
	if bar != nil {
		bar.SetCurrent(done)
	}
}
