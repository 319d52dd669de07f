package progress

import (
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

// Search shows a solver's clock and its best size and bound, which improve
// reports. A terminal gets one line that changes; any other output gets a line
// every few seconds in which something improved. stop ends the display.
func (d *Display) Search() (improve func(size, lowerBound int), stop func()) {
	const eraseLine = "\r\x1b[K"
	interval := 5 * time.Second
	if d.terminal {
		interval = 200 * time.Millisecond
	}
	var best atomic.Pointer[[2]int]
	var printer sync.WaitGroup
	stopped := make(chan struct{})
	printer.Go(func() {
		var shown *[2]int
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
				text += fmt.Sprintf(": size %d, lower bound %d", latest[0], latest[1])
			}
			if d.terminal {
				fmt.Fprint(d.out, eraseLine, text)
			} else if latest != shown {
				d.Note(text)
			}
			shown = latest
		}
	})
	improve = func(size, lowerBound int) { best.Store(&[2]int{size, lowerBound}) }
	return improve, func() {
		close(stopped)
		printer.Wait()
	}
}
