package kernel

import "github.com/fvsbench/fvsbench/algorithms/graph"

// quickRules is how many rules, the first of the table, ReduceQuickly tries. On
// road networks the others cost more time than they save dynamic programming.
const quickRules = 3

// ReduceQuickly is ReduceFurther without rules 8-11.
func ReduceQuickly(g *graph.Graph) *Kernel {
	r := newReducer(g, nil, true)
	defer r.Release()
	r.further, r.swept = true, true
	try := func(v int32) {
		if r.marks[v]&removed != 0 || !r.survey(v, &r.site) {
			return
		}
		for _, rule := range rules[:quickRules] {
			if r.site.kind&rule.sites != 0 && rule.apply(r, &r.site) {
				r.applyBasic()
				return
			}
		}
	}
	for v := range int32(len(r.rows)) {
		for try(v); len(r.changed) > 0; {
			u, _ := r.pop(&r.changed, inChanged)
			try(u)
		}
	}
	return r.kernel(g)
}
