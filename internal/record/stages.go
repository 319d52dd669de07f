package record

// A Kernel is the reduction in front of a run's algorithm. Only Without is known
// before the run.
type Kernel struct {
	Without  string  `json:"without,omitempty"` // the rules left out, with commas between them
	Vertices int     `json:"vertices"`
	Edges    int     `json:"edges"`
	Taken    int     `json:"taken"`   // vertices that the rules put in the solution
	Offset   float64 `json:"offset"`  // their cost: the graph's optimum less the kernel's
	Seconds  float64 `json:"seconds"` // part of the run's
}

// A Start is the run whose solution another started from.
type Start struct {
	Label string `json:"label"`
	Key   string `json:"key"`
	// Configuration is a hash of that run's Configuration.
	Configuration string `json:"configuration"`

	// These are known once that run has ended.
	Size    int      `json:"size"`
	Cost    *float64 `json:"cost,omitempty"`
	Seconds float64  `json:"seconds"` // that run's TotalSeconds
}

// TotalSeconds returns the time of the run and of all that led up to its start.
func (r *Record) TotalSeconds() float64 {
	if r.Initial == nil {
		return r.Seconds
	}
	return r.Seconds + r.Initial.Seconds
}
