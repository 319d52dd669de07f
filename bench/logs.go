package bench

import (
	"fmt"
	"maps"
	"slices"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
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
	r.Metrics, r.Trace = matcher.Metrics(log), matcher.Trace(log, r.WeightsHash != "")
	worker.LiftTrace(r)
	r.TraceUnverified = len(r.Trace) > 0
	if r.TraceUnverified && r.Size != nil {
		r.Trace = append(r.Trace, worker.FinalSample(r)) // whatever the solver has claimed
	}
}
