// Package solverlog keeps what an outside solver logs, and finds numbers in it.
package solverlog

import (
	"bytes"
	"fmt"
	"regexp"
	"sort"
	"time"
)

// A Log is what is kept of a stream: its start, its end, and when they came.
type Log struct {
	Text     []byte
	Arrivals []Arrival
}

// An Arrival says that the first Bytes of a log's text were there after Seconds.
type Arrival struct {
	Bytes   int64   `json:"bytes"`
	Seconds float64 `json:"seconds"`
}

// arrival returns when the text up to offset was there, if that is known.
func (l Log) arrival(offset int) (seconds float64, known bool) {
	i := sort.Search(len(l.Arrivals), func(i int) bool { return l.Arrivals[i].Bytes >= int64(offset) })
	if i == len(l.Arrivals) {
		return 0, false
	}
	return l.Arrivals[i].Seconds, true
}

const gapFormat = "\n[%d bytes left out]\n"

// cutLines matches the mark of a gap with the two lines that it may have cut.
var cutLines = regexp.MustCompile(`.*\n\[\d+ bytes left out\]\n.*`)

// wholeLines returns the text, with all offsets as they are, in which every line
// ends with \n alone and no number is cut short.
func (l Log) wholeLines() []byte {
	text := bytes.ReplaceAll(l.Text, []byte("\r"), []byte("\n"))
	if !bytes.Contains(text, []byte(" bytes left out]\n")) {
		return text
	}
	return cutLines.ReplaceAllFunc(text, func(cut []byte) []byte { return bytes.Repeat([]byte("\n"), len(cut)) })
}

// A Recorder makes a Log of a stream of any length.
type Recorder struct {
	end        int // the bytes to keep of either end
	start      time.Time
	head, tail []byte
	total      int64
	arrivals   []Arrival // by offsets in the whole stream
	batchEnd   float64   // writes until then join the last arrival
}

// NewRecorder starts the clock of a log that keeps end bytes of either end.
func NewRecorder(end int) *Recorder { return &Recorder{end: end, start: time.Now()} }

func (r *Recorder) Write(p []byte) (int, error) {
	r.total += int64(len(p))
	room := min(r.end-len(r.head), len(p))
	r.head, r.tail = append(r.head, p[:room]...), append(r.tail, p[room:]...)
	if len(r.tail) > 2*r.end {
		r.tail = append(r.tail[:0], r.tail[len(r.tail)-r.end:]...)
	}

	// Times within 1% or a millisecond are merged, which leaves about 1,000 for an hour.
	now := time.Since(r.start).Seconds()
	if now >= r.batchEnd {
		r.arrivals, r.batchEnd = append(r.arrivals, Arrival{}), 1.01*now+0.001
	}
	r.arrivals[len(r.arrivals)-1] = Arrival{r.total, now}
	return len(p), nil
}

// Log returns what has been kept.
func (r *Recorder) Log() Log {
	text, tail := bytes.Clone(r.head), r.tail[max(len(r.tail)-r.end, 0):]
	if omitted := r.total - int64(len(text)+len(tail)); omitted > 0 {
		text = fmt.Appendf(text, gapFormat, omitted)
	}
	log, head := Log{Text: append(text, tail...)}, int64(len(r.head))
	for _, a := range r.arrivals {
		if a.Bytes > head {
			a.Bytes = max(int64(len(log.Text))-(r.total-a.Bytes), head)
		}
		log.Arrivals = append(log.Arrivals, a)
	}
	return log
}
