package branchwidth

// A choice is an immutable set of deleted vertices: 0 is the empty set, and any
// other is 1 + an index into a history.
type choice int32

// A history stores the sets behind all entries, sharing common parts.
type history struct {
	unions []union
	joins  []pastJoin
}

// A union is two earlier sets and some of the vertices that its join eliminated.
type union struct {
	parts   [2]choice
	deleted uint32
}

type pastJoin struct {
	firstUnion int
	eliminated []int32
}

// begin starts the unions of a join.
func (h *history) begin(eliminated []int32) {
	h.joins = append(h.joins, pastJoin{len(h.unions), eliminated})
}

func (h *history) add(u union) choice {
	if u.deleted == 0 && (u.parts[0] == 0 || u.parts[1] == 0) {
		return u.parts[0] | u.parts[1]
	}
	h.unions = append(h.unions, u)
	return choice(len(h.unions))
}

// vertices returns the members of c.
func (h *history) vertices(c choice) []int32 {
	vertices := []int32{}
	for stack := []choice{c}; len(stack) > 0; {
		c, stack = stack[len(stack)-1], stack[:len(stack)-1]
		if c == 0 {
			continue
		}
		u, join := h.unions[c-1], len(h.joins)-1
		for h.joins[join].firstUnion >= int(c) {
			join--
		}
		for i := range positions(u.deleted) {
			vertices = append(vertices, h.joins[join].eliminated[i])
		}
		stack = append(stack, u.parts[:]...)
	}
	return vertices
}
