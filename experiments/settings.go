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
	limitsText
	space         space
	sample        count // 0 for the whole space
	sampleSeed    uint64
	samplePath    keyPath
	timeLimits    []duration
	timeLimitPath keyPath
}

// A layer is one of the tables that give an entry its settings.
type layer struct {
	settingsText
	path keyPath
}

// layers returns what applies to an entry on a class. Later ones prevail.
func (e *expansion) layers(n *entry, class string) []layer {
	layers := []layer{
		{settingsText{limitsText: e.text.limitsText}, nil},
		{n.settingsText, n.path},
		{n.Class[class], n.path.key("class").key(class)},
	}
	if e.quick {
		layers = append(layers,
			layer{settingsText{limitsText: e.text.Quick.limitsText}, keyPath{"quick"}},
			layer{n.Quick.settingsText, n.path.key("quick")})
	}
	return layers
}

func (e *expansion) settings(n *entry, class string) settings {
	layers := e.layers(n, class)
	s := settings{space: spaceOf(layers, n.path.key("params")), sampleSeed: 1, timeLimits: []duration{0}}
	s.Seeds, s.Threads, s.Repeats = seedList{1}, 1, 1
	for _, l := range layers {
		s.override(l.limitsText)
		if l.TimeLimit != nil {
			s.timeLimits, s.timeLimitPath = l.TimeLimit, l.path.key("time_limit")
		}
		if l.Sample > 0 {
			s.sample, s.samplePath = l.Sample, l.path.key("sample")
		}
		if l.SampleSeed != nil {
			s.sampleSeed = uint64(*l.SampleSeed)
		}
	}
	switch {
	case n.takesSeeds():
		if n.Repeats == 0 && n.Class[class].Repeats == 0 && (!e.quick || n.Quick.Repeats == 0) {
			s.Repeats = 1 // seeds repeat it, unless its own entry asks for more
		}
	case n.initial != nil:
		s.Seeds = e.settings(n.initial, class).Seeds
	default:
		s.Seeds = seedList{0}
	}
	return s
}

// takesSeeds reports whether the entry runs once for each seed. A command may be
// random without taking a seed, so its own seeds count as repeats.
func (n *entry) takesSeeds() bool {
	return n.algorithm.Randomized || n.command != nil && (n.command.Uses("seed") || n.Seeds != nil)
}

// spaceOf merges the parameters of layers, key by key. Of their settings, only
// the last list counts.
func spaceOf(layers []layer, path keyPath) space {
	base := subspace{grid{}, map[string]keyPath{}, path}
	all := space{base}
	for _, l := range layers {
		if l.Settings != nil {
			all = make(space, len(l.Settings))
			for i, setting := range l.Settings {
				all[i] = base.with(setting, l.path.key("settings").index(i))
				all[i].path = l.path.key("settings").index(i)
			}
		}
		base = base.with(l.Params, l.path.key("params"))
		for i := range all {
			all[i] = all[i].with(l.Params, l.path.key("params"))
		}
	}
	return all
}

// certify reports whether the runs give certificates. A command says so itself.
func (s settings) certify(n *entry) bool {
	if n.command != nil {
		return s.fills(n, certificatePlaceholder)
	}
	return s.Certificates != nil && *s.Certificates
}

// size returns the number of runs on one graph.
func (s settings) size() float64 {
	points := s.space.size()
	if s.sample > 0 {
		points = min(points, float64(s.sample))
	}
	return points * float64(len(s.timeLimits)) * float64(len(s.Seeds)) * float64(s.Repeats)
}

// templates returns the runs on one graph, without the graph, and with their
// sweeps numbered from 1.
func (e *expansion) templates(n *entry, s settings) (runs []Run, err error) {
	if err := e.checkSettings(n, s); err != nil {
		return nil, err
	}
	choices, err := e.chooseParams(n, s)
	if err != nil {
		return nil, err
	}
	run := Run{
		Label: n.label, Algorithm: cmp.Or(n.Name, record.CommandAlgorithm), Command: n.command,
		Memory: int64(s.Memory), Threads: int(s.Threads), Certify: s.certify(n),
	}
	run.Kernel, run.KernelWithout = s.Kernel.settings()
	sweeps := map[string]int{}
	for _, chosen := range choices {
		run.Params, run.Defaulted = chosen.params, chosen.defaulted
		others := maps.Clone(run.Params)
		delete(others, n.StopOnFailure)
		for _, limit := range distinct(s.timeLimits) {
			run.TimeLimit, run.Timeout = time.Duration(limit), time.Duration(cmp.Or(s.Timeout, limit+duration(defaultTimeout)))
			for _, run.Seed = range s.Seeds {
				for run.Repeat = range int(s.Repeats) {
					if n.StopOnFailure != "" {
						sweep := fmt.Sprint(others, limit, run.Seed, run.Repeat)
						sweeps[sweep] = cmp.Or(sweeps[sweep], len(sweeps)+1)
						run.Sweep = sweeps[sweep]
					}
					runs = append(runs, run)
				}
			}
		}
	}
	return runs, nil
}

// A choice is the parameters at one point of a space.
type choice struct {
	point
	params    map[string]string // checked, and with their defaults
	defaulted []string
}

// chooseParams returns the distinct parameter values of the whole space, or of
// a sample of it, in the order in which the spec gives them.
func (e *expansion) chooseParams(n *entry, s settings) (choices []choice, err error) {
	points := s.space.points()
	if s.sample > 0 {
		points = s.space.draws(s.sampleSeed)
	}
	seen := map[string]bool{}
	for p := range points {
		c, err := e.choose(n, s.space, p)
		if err != nil {
			return nil, err
		}
		if text := fmt.Sprintf("%q", c.params); !seen[text] {
			seen[text], choices = true, append(choices, c)
		}
		if len(choices) == int(s.sample) {
			break
		}
	}
	slices.SortFunc(choices, func(a, b choice) int { return slices.Compare(a.point, b.point) })
	return choices, nil
}

func (e *expansion) choose(n *entry, all space, p point) (c choice, err error) {
	part := all[p[0]]
	c = choice{point: p, params: part.choose(p[1:])}
	if n.command != nil {
		return c, nil
	}
	c.params, err = n.algorithm.Resolve(c.params)
	if mistake, ok := errors.AsType[*algorithms.ParamError](err); ok && part.origin[mistake.Param] != nil {
		return c, e.errorAt(part.origin[mistake.Param], "%v", err)
	} else if err != nil {
		return c, e.errorAt(part.path, "%v", err)
	}
	for _, name := range slices.Sorted(maps.Keys(c.params)) {
		if part.grid[name] == nil {
			c.defaulted = append(c.defaulted, name)
		}
	}
	return c, nil
}

func (e *expansion) checkSettings(n *entry, s settings) error {
	if longest := slices.Max(s.timeLimits); longest > 0 {
		if n.command == nil && !n.algorithm.Anytime {
			return e.errorAt(s.timeLimitPath, "%s has no answer before it finishes, so it takes timeout, not time_limit", n.Name)
		}
		if s.Timeout > 0 && longest >= s.Timeout {
			return e.errorAt(s.timeLimitPath, "time_limit %s must be below the timeout, %s", time.Duration(longest), time.Duration(s.Timeout))
		}
	}
	if n.StopOnFailure != "" {
		if err := e.checkName(n.path.key("stop_on_failure"), "swept parameter", n.StopOnFailure, s.space.names()); err != nil {
			return err
		}
	}
	if kernel, _ := s.Kernel.settings(); kernel && s.certify(n) {
		return e.errorAt(n.path.key("kernel"), "a certificate for the kernel is none for the graph, so an entry cannot have both kernel and certificates; set one of them to false in it")
	}
	if n.command != nil {
		return e.checkPlaceholders(n, s)
	}
	return nil
}
