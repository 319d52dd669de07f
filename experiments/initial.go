package experiments

import "slices"

// findInitials gives each entry the one whose solution it starts from.
func (e *expansion) findInitials(labels []string) error {
	for _, n := range e.entries {
		if n.Initial == "" {
			continue
		}
		path := n.path.key("initial")
		if err := e.checkName(path, "label", n.Initial, labels); err != nil {
			return err
		}
		i := slices.IndexFunc(e.entries, func(other *entry) bool { return other.label == n.Initial })
		if i < 0 {
			return e.errorAt(path, "%s is left out of the quick mode, so this entry needs quick = false too", n.Initial)
		}
		if n.command == nil && !n.algorithm.Anytime {
			return e.errorAt(path, "%s cannot start from a given solution", n.Name)
		}
		for earlier := e.entries[i]; earlier != nil; earlier = earlier.initial {
			if earlier == n {
				return e.errorAt(path, "%s would start from its own solution", n.label)
			}
		}
		n.initial = e.entries[i]
	}
	return nil
}

// linkInitials gives each of an entry's templates the one that it starts from.
func (e *expansion) linkInitials(n *entry) error {
	if n.initial == nil {
		return nil
	}
	path, linked := n.path.key("initial"), map[string]bool{}
	for _, g := range e.graphs {
		if !n.admits(g) {
			continue
		}
		if !n.initial.admits(g) {
			return e.errorAt(path, "%s does not run on %s, so it has no solution to start from there", n.Initial, g.Name)
		}
		if linked[g.class] {
			continue
		}
		linked[g.class] = true
		if err := e.pairBySeed(n, n.templates[g.class], n.initial.templates[g.class]); err != nil {
			return err
		}
	}
	return nil
}

// pairBySeed starts each run from the source of its seed, or from the only one.
func (e *expansion) pairBySeed(n *entry, runs, sources []Run) error {
	path, bySeed := n.path.key("initial"), map[uint64]*Run{}
	for i, source := range sources {
		if source.Repeat > 0 {
			continue
		}
		if bySeed[source.Seed] != nil {
			return e.errorAt(path, "%s has several parameter values or time limits, so it gives no one solution to start from; add an entry that has one", n.Initial)
		}
		bySeed[source.Seed] = &sources[i]
	}
	for i := range runs {
		source := bySeed[runs[i].Seed]
		if len(bySeed) == 1 {
			source = &sources[0]
		}
		if source == nil {
			return e.errorAt(path, "%s has no run with the seed %d to start from; give both entries the same seeds, or give it only one", n.Initial, runs[i].Seed)
		}
		runs[i].Initial = source
	}
	return nil
}

// on returns a template, and those that it starts from, as runs on g.
func (r Run) on(g *Graph) Run {
	r.Graph = g
	if r.Initial != nil {
		r.Initial = new(r.Initial.on(g))
	}
	return r
}
