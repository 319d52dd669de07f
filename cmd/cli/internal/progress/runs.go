package progress

import (
	"fmt"
	"time"

	"github.com/vbauerster/mpb/v8/decor"
)

// Unless it is verbose, a display stays within these numbers of lines.
const (
	fewRuns     = 50 // off a terminal, so few get a line each
	steps       = 20 // and more get this many lines
	mostNotable = 20
)

// Remaining sets the time that the rest of the runs will likely take.
func (d *Display) Remaining(left time.Duration) { d.end.Store(new(time.Now().Add(left))) }

func (d *Display) estimate() string {
	end := d.end.Load()
	if end == nil || time.Until(*end) < time.Second {
		return ""
	}
	return fmt.Sprintf(", about %s left", time.Until(*end).Round(time.Second))
}

// Runs shows that done of total runs have ended, the latest with that outcome.
func (d *Display) Runs(done, total int, outcome string, notable bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if notable {
		d.notable++
	}
	count := fmt.Sprintf("[%d/%d] ", done, total)
	switch {
	case outcome == "":
	case d.Verbose || !d.terminal && total <= fewRuns || notable && d.notable <= mostNotable:
		d.println(count + outcome)
	case notable && d.notable == mostNotable+1:
		d.println(count + "further runs without a result are listed in the report, and by --verbose")
	case !d.terminal && done*steps/total > (done-1)*steps/total:
		d.println(count + "runs done" + d.estimate())
	}
	if !d.terminal || total == 0 {
		return
	}
	if d.runs == nil {
		start := time.Now()
		d.runs = d.addBar(0, decor.CountersNoUnit("%d/%d runs"), decor.Any(func(decor.Statistics) string {
			return time.Since(start).Round(time.Second).String() + d.estimate()
		}))
	}
	d.runs.SetTotal(int64(total), false)
	d.runs.SetCurrent(int64(done))
}
