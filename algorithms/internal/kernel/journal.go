package kernel

// A journal lists, oldest first, how each rule moves a solution off the vertices
// it removes and onto those it takes. The commonest entry is a bare pair of
// vertices (see noteMove); the others start with a tag. All ids are those of the
// original graph.
type journal []int32

// Tags of journal entries.
const (
	detour   int32 = -1 - iota
	swapPair       // two or more vertices of the gadget give way to w1 and w2
	swapPath       // the same unless w1 is among them; a third one cuts the path
)

// noteMove records that to can replace from.
func (r *Reducer) noteMove(from, to int32) {
	if r.journaled {
		r.journal = append(r.journal, from, to)
	}
}

// noteDetour records that v can replace u, or w can if v is already there.
func (r *Reducer) noteDetour(u, v, w int32) {
	if r.journaled {
		r.journal = append(r.journal, detour, u, v, w)
	}
}

// noteSwap records a gadget of w1, w2 and inner, tagged swapPair or swapPath.
func (r *Reducer) noteSwap(tag, w1, w2 int32, inner ...int32) {
	if r.journaled {
		r.journal = append(append(r.journal, tag, int32(2+len(inner)), w1, w2), inner...)
	}
}

// replay turns a solution of the original graph into one that costs no more,
// has every taken vertex, and solves the kernel.
func (j journal) replay(in []bool) {
	for rest := j; len(rest) > 0; {
		switch tag := rest[0]; tag {
		case detour:
			if u, v, w := rest[1], rest[2], rest[3]; in[v] {
				move(in, u, w)
			} else {
				move(in, u, v)
			}
			rest = rest[4:]
		case swapPair, swapPath:
			gadget := rest[2 : 2+rest[1]]
			if tag == swapPair {
				swapForEnds(in, gadget)
			} else if !in[gadget[0]] && swapForEnds(in, gadget) > 2 {
				in[gadget[2]] = true
			}
			rest = rest[2+len(gadget):]
		default:
			move(in, rest[0], rest[1])
			rest = rest[2:]
		}
	}
}

func move(in []bool, from, to int32) {
	if in[from] {
		in[from], in[to] = false, true
	}
}

// swapForEnds returns how many vertices of gadget are in a solution, and if
// there are two or more, replaces them by the gadget's first two.
func swapForEnds(in []bool, gadget []int32) int {
	spent := 0
	for _, v := range gadget {
		if in[v] {
			spent++
		}
	}
	if spent >= 2 {
		for i, v := range gadget {
			in[v] = i < 2
		}
	}
	return spent
}
