package anneal

// A meeting is a climb that ran into an earlier one. All fields index the trail.
type meeting struct {
	from, to int32 // the later climb, which stopped short of at
	first    int32 // where the earlier climb began
	at       int32
}

// putBack tries to return x to the forest, alone or in exchange for another
// vertex. It climbs from each neighbour until a root or an earlier climb.
func (c *Chain) putBack(x int32) {
	c.rewindClock()
	var (
		nodes, trail = c.nodes, c.trail
		base, length = c.clock, int32(0)
		begins       [mostClimbs]int32
		trees        [mostClimbs]int32 // the first climb in the same tree
		climbs       int32
		deepest      meeting
		meetings     int32
		atDeepest    int32
		tree         int32
	)
	if c.degree[x] > mostClimbs {
		return
	}
	for _, u := range c.graph.Neighbors(x) {
		if u == x {
			meetings, atDeepest = 2, 0 // nothing but x breaks a loop
			break
		}
		if nodes[u].parent == taken {
			continue
		}
		from := length
		for ; u != root && nodes[u].visit < base; u = nodes[u].parent {
			nodes[u].visit, trail[length] = base+length, u
			length++
		}
		begins[climbs], trees[climbs] = from, climbs
		if u != root {
			at, earlier := nodes[u].visit-base, climbs-1
			for begins[earlier] > at {
				earlier--
			}
			trees[climbs] = trees[earlier]
			switch first := begins[earlier]; {
			case meetings > 0 && tree != trees[earlier]:
				atDeepest = -mostClimbs // cycles in two trees share no vertex
			case meetings > 0 && at == deepest.at:
				atDeepest++
			case meetings == 0 || first > deepest.first || first == deepest.first && at < deepest.at:
				deepest, atDeepest = meeting{from, length, first, at}, 1
			}
			tree = trees[earlier]
			// One vertex breaks every cycle only if all meetings but one are there.
			meetings++
			if atDeepest < meetings-1 {
				break
			}
		}
		climbs++
	}
	c.clock += length
	c.steps += int64(4 + length/4 + c.graph.Degree(x)/16)

	y := x
	switch {
	case meetings == 0:
		c.insert(x)
	case meetings == 1:
		y = c.pickOnCycle(x, trail[deepest.first:deepest.at+1], trail[deepest.from:deepest.to])
	case atDeepest >= meetings-1:
		y = c.pickOnCycle(x, trail[deepest.at:deepest.at+1], nil)
	}
	if y != x {
		c.take(y)
		c.insert(x)
		c.steps += int64(4 + length/4)
	}
}

// mostClimbs limits the forest neighbours of a vertex that may be put back.
// With more, they are all but never in different trees.
const mostClimbs = 16

// pickOnCycle draws the vertex to leave out, among x and two paths of forest
// vertices, with the odds of a heat bath.
func (c *Chain) pickOnCycle(x int32, left, right []int32) int32 {
	row, weight := c.graph.Neighbors(x), &c.odds.weight
	own := weight[min(c.degree[x], topDegree)]
	for _, u := range row {
		c.degree[u]++
	}
	total := own
	for _, path := range [2][]int32{left, right} {
		for _, v := range path {
			if c.graph.Deletable(v) {
				total += weight[min(c.degree[v], topDegree)]
			}
		}
	}
	chosen := x
	if ticket := c.random.IntN(total) - own; ticket >= 0 {
	draw:
		for _, path := range [2][]int32{left, right} {
			for _, v := range path {
				if !c.graph.Deletable(v) {
					continue
				}
				ticket -= weight[min(c.degree[v], topDegree)]
				if ticket < 0 {
					chosen = v
					break draw
				}
			}
		}
	}
	for _, u := range row {
		c.degree[u]--
	}
	return chosen
}
