package experiments

import (
	"maps"
	"slices"
)

// warnOfIdleKeys notes the keys about runs that have no effect in either mode.
func warnOfIdleKeys(full, quick *expansion) {
	graphs := slices.Concat(full.graphs, quick.graphs)
	for _, n := range full.entries {
		full.warnOfIdleSeeds(n)
		for _, class := range slices.Sorted(maps.Keys(n.Class)) {
			if !slices.ContainsFunc(graphs, func(g classified) bool { return g.class == class }) {
				full.warnAt(n.path.key("class").key(class), "class.%s has no effect: the spec has no graph of that class", class)
			}
		}
		if !slices.ContainsFunc(graphs, n.admits) {
			full.warnAt(n.path.key("classes"), "%s has no runs: the spec has no graph of these classes", n.label)
		}
		full.warnOfIdleSweeps(n)
	}
	full.warnOfIdleDefaults()
	if full.text.Quick.Scale != nil && !slices.ContainsFunc(full.graphs, isScalable) {
		full.warnAt(keyPath{"quick", "scale"}, "scale has no effect: only generated graphs are scaled")
	}
}

func (e *expansion) warnOfIdleSeeds(n *entry) {
	layers := n.ownLayers()
	sampled := slices.ContainsFunc(layers, func(l layer) bool { return l.Sample > 0 })
	for _, l := range layers {
		if l.Seeds != nil && !n.takesSeeds() {
			e.warnAt(l.path.key("seeds"), "seeds has no effect: %s takes no seed; to time it several times, use repeats", n.label)
		}
		if l.SampleSeed != nil && !sampled {
			e.warnAt(l.path.key("sample_seed"), "sample_seed has no effect without sample")
		}
	}
}

func (e *expansion) warnOfIdleSweeps(n *entry) {
	var largest float64
	var samplePath keyPath
	sampled, swept := false, false
	for _, class := range n.classes {
		s := e.settings(n, class)
		if s.sample > 0 {
			largest, samplePath = max(largest, s.space.size()), s.samplePath
			sampled = sampled || float64(s.sample) < s.space.size()
		}
		runs := n.templates[class]
		swept = swept || slices.ContainsFunc(runs, func(r Run) bool { return r.Params[n.StopOnFailure] != runs[0].Params[n.StopOnFailure] })
	}
	if samplePath != nil && !sampled {
		e.warnAt(samplePath, "sample has no effect: there are only %.0f settings, and all of them run", largest)
	}
	if n.StopOnFailure != "" && !swept {
		e.warnAt(n.path.key("stop_on_failure"), "stop_on_failure has no effect: %s has only one value", n.StopOnFailure)
	}
}

// warnOfIdleDefaults notes the top-level keys that no entry takes.
func (e *expansion) warnOfIdleDefaults() {
	some := func(test func(*entry) bool) bool { return slices.ContainsFunc(e.entries, test) }
	if len(e.text.Seeds) > 1 && !some((*entry).takesSeeds) {
		e.warnAt(keyPath{"seeds"}, "seeds has no effect: no entry takes a seed; to time runs several times, use repeats")
	}
	if e.text.Repeats > 1 && !some(func(n *entry) bool { return !n.takesSeeds() }) {
		e.warnAt(keyPath{"repeats"}, "repeats has no effect here: every entry takes seeds; give more seeds, or set repeats in an entry")
	}
	canCertify := func(n *entry) bool { return n.command == nil || n.command.Uses(certificatePlaceholder) }
	if wanted := e.text.Certificates; wanted != nil && *wanted && !some(canCertify) {
		e.warnAt(keyPath{"certificates"}, "certificates has no effect: a command gives them only through the placeholder {certificate}")
	}
}
