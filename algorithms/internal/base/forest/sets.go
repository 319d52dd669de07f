package forest

// Sets is a union-find structure. An entry is its element's parent, or minus
// the size of its set at a root.
type Sets []int32

// NewSets returns n singleton sets.
func NewSets(n int) Sets {
	s := make(Sets, n)
	s.Reset()
	return s
}

// Reset makes every element a singleton again.
func (s Sets) Reset() {
	for i := range s {
		s[i] = -1
	}
}

// Find returns the representative of v's set.
func (s Sets) Find(v int32) int32 {
	for s[v] >= 0 {
		parent := s[v]
		if s[parent] < 0 {
			return parent
		}
		s[v] = s[parent]
		v = s[parent]
	}
	return v
}

// Union merges the sets of u and v and reports whether they were different.
func (s Sets) Union(u, v int32) bool {
	u, v = s.Find(u), s.Find(v)
	if u == v {
		return false
	}
	if s[u] > s[v] {
		u, v = v, u
	}
	s[u] += s[v]
	s[v] = u
	return true
}
