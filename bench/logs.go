package bench

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
	"github.com/fvsbench/fvsbench/internal/study"
)

// readLogs gives the records of s what the patterns of their labels find in
// their logs. It returns a warning for each pattern that finds nothing at all.
func readLogs(s *study.Study, byLabel map[string]solverlog.Patterns) (warnings []string) {
	s.Metrics = map[string][]string{}
	for _, label := range slices.Sorted(maps.Keys(byLabel)) {
		patterns := byLabel[label]
		s.Metrics[label] = slices.Sorted(maps.Keys(patterns.Metrics))
		matcher, err := patterns.Compile()
		if err != nil {
			warnings = append(warnings, fmt.Sprintf("%s: %v", label, err))
			continue
		}
		found, solved, traced := map[string]float64{}, false, false
		for i := range s.Experiment.Records {
			if r := &s.Experiment.Records[i]; r.Label == label {
				readLog(r, store.ReadLog(s.Dir, r), matcher)
				maps.Copy(found, r.Metrics)
				solved, traced = solved || r.Status == record.OK, traced || r.TraceUnverified
			}
		}
		const hint = "%s: the pattern of %s finds no number in any run's standard error"
		for _, name := range s.Metrics[label] {
			if _, ok := found[name]; solved && !ok {
				warnings = append(warnings, fmt.Sprintf(hint, label, "metrics."+name))
			}
		}
		if solved && patterns.Trace != "" && !traced {
			warnings = append(warnings, fmt.Sprintf(hint, label, "trace"))
		}
	}
	return warnings
}

func readLog(r *record.Record, log solverlog.Log, matcher *solverlog.Matcher) {
	r.Metrics, r.Trace = matcher.Metrics(log), matcher.Trace(log)
	if k := r.Kernel; k != nil { // the solver saw the kernel, and started after it
		for i := range r.Trace {
			r.Trace[i].Size += int(k.Offset)
			r.Trace[i].Seconds += k.Seconds
		}
	}
	if r.TraceUnverified = len(r.Trace) > 0; r.TraceUnverified && r.Size != nil {
		// It ends with the verified answer, whatever the solver has claimed.
		end := max(r.Seconds, r.Trace[len(r.Trace)-1].Seconds)
		r.Trace = append(r.Trace, record.Sample{Seconds: end, Size: *r.Size, LowerBound: r.LowerBound})
	}
}
