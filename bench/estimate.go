package bench

import (
	"cmp"
	"math"
	"time"

	"github.com/fvsbench/fvsbench/datasets"
)

// An estimator tells how long the remaining runs will take. A run is expected
// to take as long as its entry did on the same graph, or else in proportion to
// its graph's size, at the pace of its entry on that class of graphs.
type estimator struct {
	kinds   map[runKind]*kindState
	entries map[entryKind]*pace
	classes map[string]*pace
	onClass map[entryOnClass]*pace
	overall pace
	fastest float64 // seconds of the shortest run: what starting one costs
}

type entryKind struct {
	label     string
	timeLimit float64
}

type entryOnClass struct {
	entryKind
	class string
}

// A runKind is the runs of one entry on one graph.
type runKind struct {
	entryOnClass
	graph datasets.Source
}

type kindState struct {
	pace
	left    int
	size    float64 // of the graph
	timeout float64
	share   float64 // of the machine, that one run holds
}

// A pace sums up finished runs.
type pace struct{ runs, seconds, size float64 }

func (p *pace) add(seconds, size float64) {
	p.runs, p.seconds, p.size = p.runs+1, p.seconds+seconds, p.size+size
}

// rate returns the seconds a vertex or edge. It leans on prior until the runs
// are large enough to show it above the noise of starting them.
func (p *pace) rate(start, prior float64) float64 {
	const priorSize = 20_000
	return (max(p.seconds-p.runs*start, 0) + prior*priorSize) / (p.size + priorSize)
}

func kindOf(j *job) runKind {
	return runKind{entryOnClass{entryKind{j.Record.Label, j.Record.TimeLimit}, j.Record.Class}, j.Source}
}

func newEstimator() *estimator {
	return &estimator{
		kinds:   map[runKind]*kindState{},
		entries: map[entryKind]*pace{},
		classes: map[string]*pace{},
		onClass: map[entryOnClass]*pace{},
	}
}

// expect adds a run that will hold a share of the machine.
func (e *estimator) expect(j *job, share float64) {
	kind := kindOf(j)
	if e.kinds[kind] == nil {
		e.kinds[kind] = &kindState{size: float64(j.Graph.Vertices + j.Graph.Edges), timeout: j.Record.Timeout, share: share}
		e.entries[kind.entryKind] = cmp.Or(e.entries[kind.entryKind], new(pace))
		e.classes[kind.class] = cmp.Or(e.classes[kind.class], new(pace))
		e.onClass[kind.entryOnClass] = cmp.Or(e.onClass[kind.entryOnClass], new(pace))
	}
	e.kinds[kind].left++
}

// drop takes out a run that will not take place.
func (e *estimator) drop(j *job) { e.kinds[kindOf(j)].left-- }

func (e *estimator) finish(j *job, took time.Duration) {
	e.drop(j)
	kind, seconds := kindOf(j), took.Seconds()
	state := e.kinds[kind]
	e.fastest = min(cmp.Or(e.fastest, seconds), seconds)
	state.add(seconds, state.size)
	if kind.timeLimit == 0 {
		e.overall.add(seconds, state.size)
		e.classes[kind.class].add(seconds, state.size)
	} else if seconds >= kind.timeLimit {
		return // it says nothing of the pace
	}
	e.entries[kind.entryKind].add(seconds, state.size)
	e.onClass[kind.entryOnClass].add(seconds, state.size)
}

func (e *estimator) seconds(kind runKind, state *kindState) float64 {
	const (
		typicalRate = 2e-6 // of hybrid, with loading
		// Finishing early on one graph says little of a graph much larger.
		comparable = 4
	)
	entry := e.entries[kind.entryKind]
	switch {
	case state.runs > 0:
		return state.seconds / state.runs
	case kind.timeLimit > 0 && (entry.runs == 0 || state.size > comparable*entry.size/entry.runs):
		return e.fastest + kind.timeLimit
	}
	rate := entry.rate(e.fastest, e.overall.rate(e.fastest, typicalRate))
	// An entry's pace differs a hundredfold between classes. On one that it has
	// not met, the geometric mean with the pace of the other entries there comes close.
	rate = math.Sqrt(rate * e.classes[kind.class].rate(e.fastest, rate))
	rate = e.onClass[kind.entryOnClass].rate(e.fastest, rate)
	return e.fastest + min(rate*state.size, cmp.Or(kind.timeLimit, state.timeout))
}

// remaining returns the time until all is done, given how long the runs in
// progress have taken.
func (e *estimator) remaining(running map[*job]time.Duration) time.Duration {
	var total, longest float64
	waiting := map[runKind]int{}
	for j, elapsed := range running {
		if kind := kindOf(j); !j.LoadOnly {
			left := max(e.seconds(kind, e.kinds[kind])-elapsed.Seconds(), 0)
			total, longest = total+left*e.kinds[kind].share, max(longest, left)
			waiting[kind]--
		}
	}
	for kind, state := range e.kinds {
		if n := state.left + waiting[kind]; n > 0 {
			each := e.seconds(kind, state)
			total, longest = total+float64(n)*each*state.share, max(longest, each)
		}
	}
	const century = 100 * 365 * 24 * 3600 // a Duration holds little more
	return time.Duration(min(max(total, longest), century) * float64(time.Second))
}
