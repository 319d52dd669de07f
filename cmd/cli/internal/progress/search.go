package progress

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// Search shows a solver's clock and its best so far, which improve
// describes. A terminal gets one line that changes; any other output gets a line
// every few seconds in which something improved. stop ends the display.
func (d *Display) Search() (improve func(best string), stop func()) {
	const eraseLine = "\r\x1b[K"
	interval := 5 * time.Second
	if d.terminal {
		interval = 200 * time.Millisecond
	}
	var best atomic.Pointer[string]
	var printer sync.WaitGroup
	stopped := make(chan struct{})
	printer.Go(func() {
		var shown *string
		for start, tick := time.Now(), time.Tick(interval); ; {
			select {
			case <-stopped:
				if d.terminal {
					fmt.Fprint(d.out, eraseLine)
				}
				return
			case <-tick:
			}
			text, latest := fmt.Sprintf("%.1f s", time.Since(start).Seconds()), best.Load()
			if latest != nil {
				text += ": " + *latest
			}
			if d.terminal {
				fmt.Fprint(d.out, eraseLine, text)
			} else if latest != shown {
				d.Note(text)
			}
			shown = latest
		}
	})
	improve = func(text string) { best.Store(&text) }
	return improve, func() {
		close(stopped)
		printer.Wait()
	}
}
