package experiments

import (
	"maps"
	"regexp"
	"slices"

	"github.com/fvsbench/fvsbench/internal/solverlog"
)

var metricName = regexp.MustCompile(`^[A-Za-z_]\w*$`)

// checkPatterns checks what an entry wants taken from its solver's log.
func (e *expansion) checkPatterns(n *entry) error {
	for _, name := range slices.Sorted(maps.Keys(n.Metrics)) {
		path := n.path.key("metrics").key(name)
		if !metricName.MatchString(name) {
			return e.errorAt(path, "%q cannot name a metric; use letters, digits and _, and start with a letter", name)
		}
		if _, err := solverlog.MetricPattern(n.Metrics[name]); err != nil {
			return e.errorAt(path, "%s: %v", name, err)
		}
	}
	if n.Trace != "" {
		if _, err := solverlog.TracePattern(n.Trace); err != nil {
			return e.errorAt(n.path.key("trace"), "trace: %v", err)
		}
	}
	return nil
}
