package crossing

// A segment is the rest of an edge that the sweep has reached. It is also a
// node of a treap (Seidel and Aragon, 1996) ordered from bottom to top.
type segment struct {
	from, to     *site
	last         int32 // the latest vertex found on it
	priority     uint32
	below, above *segment
}

// split divides a treap into the segments that pass under, through and over a
// point. side is positive for a segment under the point and zero through it.
func split(t *segment, side func(*segment) int) (under, through, over *segment) {
	underEnd, overEnd := &under, &over
	for t != nil {
		switch s := side(t); {
		case s > 0:
			*underEnd, underEnd, t = t, &t.above, t.above
		case s < 0:
			*overEnd, overEnd, t = t, &t.below, t.below
		default:
			*underEnd, t.below, _ = split(t.below, side)
			_, t.above, *overEnd = split(t.above, side)
			return under, t, over
		}
	}
	*underEnd, *overEnd = nil, nil
	return under, nil, over
}

// join returns the treap of lower's segments followed by upper's.
func join(lower, upper *segment) *segment {
	var root *segment
	end := &root
	for lower != nil && upper != nil {
		if lower.priority > upper.priority {
			*end, end, lower = lower, &lower.above, lower.above
		} else {
			*end, end, upper = upper, &upper.below, upper.below
		}
	}
	*end = lower
	if lower == nil {
		*end = upper
	}
	return root
}

func (t *segment) top() *segment {
	for t != nil && t.above != nil {
		t = t.above
	}
	return t
}

func (t *segment) bottom() *segment {
	for t != nil && t.below != nil {
		t = t.below
	}
	return t
}
