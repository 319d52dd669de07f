package experiments

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/internal/record"
)

// defaultTimeout is what a run gets, beyond any time limit, if the spec is silent.
const defaultTimeout = time.Hour

// settings are those of an entry on one class, with every override applied.
type settings struct {
	settingsText
	origin        map[string]keyPath // where each parameter was set
	timeLimitPath keyPath
}

func (e *expansion) settings(n *entry, class string) settings {
	s := settings{origin: map[string]keyPath{}}
	s.Seeds, s.Threads, s.Repeats, s.TimeLimit, s.Params = seedList{1}, 1, 1, []duration{0}, grid{}
	s.override(e.text.limitsText)
	s.apply(n.settingsText, n.path)
	s.apply(n.Class[class], n.path.key("class").key(class))
	if e.quick {
		s.override(e.text.Quick.limitsText)
		s.apply(n.Quick.settingsText, n.path.key("quick"))
	}
	// A command may be random without taking a seed, so its own seeds count as repeats.
	if !n.algorithm.Randomized && (n.command == nil || !n.command.Uses("seed") && n.Seeds == nil) {
		s.Seeds = seedList{0}
	} else if n.Repeats == 0 && n.Class[class].Repeats == 0 && (!e.quick || n.Quick.Repeats == 0) {
		s.Repeats = 1 // seeds repeat it, unless its own entry asks for more
	}
	return s
}

func (s *settings) apply(layer settingsText, path keyPath) {
	s.override(layer.limitsText)
	for name, values := range layer.Params {
		s.Params[name], s.origin[name] = values, path.key("params").key(name)
	}
	if layer.TimeLimit != nil {
		s.TimeLimit, s.timeLimitPath = layer.TimeLimit, path.key("time_limit")
	}
}

// certify reports whether the runs give certificates. A command says so itself.
func (s settings) certify(n *entry) bool {
	if n.command != nil {
		return n.command.Uses(certificatePlaceholder) && s.Params[certificatePlaceholder] == nil
	}
	return s.Certificates != nil && *s.Certificates
}

// size returns the number of runs on one graph.
func (s settings) size() float64 {
	return s.Params.size() * float64(len(s.TimeLimit)) * float64(len(s.Seeds)) * float64(s.Repeats)
}

// templates returns the runs on one graph, without the graph, and with their
// sweeps numbered from 1.
func (e *expansion) templates(n *entry, s settings) (runs []Run, err error) {
	if err := e.checkSettings(n, s); err != nil {
		return nil, err
	}
	seen, sweeps := map[string]bool{}, map[string]int{}
	for params := range s.Params.combinations() {
		if n.command == nil {
			params, err = n.algorithm.Resolve(params)
			if mistake, ok := errors.AsType[*algorithms.ParamError](err); ok && s.origin[mistake.Param] != nil {
				return nil, e.errorAt(s.origin[mistake.Param], "%v", err)
			} else if err != nil {
				return nil, e.errorAt(n.path.key("params"), "%v", err)
			}
		}
		others := maps.Clone(record.Params(params))
		delete(others, n.StopOnFailure)
		for _, limit := range s.TimeLimit {
			configuration := fmt.Sprintf("%q %d", params, limit)
			if seen[configuration] {
				continue
			}
			seen[configuration] = true
			for i := range len(s.Seeds) * int(s.Repeats) {
				seed, repeat := s.Seeds[i/int(s.Repeats)], i%int(s.Repeats)
				run := Run{
					Label: n.label, Algorithm: cmp.Or(n.Name, record.CommandAlgorithm), Command: n.command, Params: params, Seed: seed, Repeat: repeat,
					TimeLimit: time.Duration(limit), Timeout: time.Duration(cmp.Or(s.Timeout, limit+duration(defaultTimeout))),
					Memory: int64(s.Memory), Threads: int(s.Threads), Certify: s.certify(n),
				}
				if n.StopOnFailure != "" {
					sweep := fmt.Sprint(others, limit, seed, repeat)
					sweeps[sweep] = cmp.Or(sweeps[sweep], len(sweeps)+1)
					run.Sweep = sweeps[sweep]
				}
				runs = append(runs, run)
			}
		}
	}
	return runs, nil
}

func (e *expansion) checkSettings(n *entry, s settings) error {
	if longest := slices.Max(s.TimeLimit); longest > 0 {
		if n.command == nil && !n.algorithm.Anytime {
			return e.errorAt(s.timeLimitPath, "%s has no answer before it finishes, so it takes timeout, not time_limit", n.Name)
		}
		if s.Timeout > 0 && longest >= s.Timeout {
			return e.errorAt(s.timeLimitPath, "time_limit %s must be below the timeout, %s", time.Duration(longest), time.Duration(s.Timeout))
		}
	}
	if n.StopOnFailure != "" {
		if err := e.checkName(n.path.key("stop_on_failure"), "swept parameter", n.StopOnFailure, slices.Sorted(maps.Keys(s.Params))); err != nil {
			return err
		}
	}
	if n.command != nil {
		return e.checkPlaceholders(n, s)
	}
	return nil
}
