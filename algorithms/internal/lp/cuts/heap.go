package cuts

// A heap yields vertices by ascending key. A vertex whose key changes is
// pushed again, and the caller skips its outdated items.
type heap []item

type item struct {
	key    float64
	vertex int32
}

func (h *heap) push(key float64, vertex int32) {
	items := append(*h, item{})
	i := len(items) - 1
	for ; i > 0 && items[(i-1)/2].key > key; i = (i - 1) / 2 {
		items[i] = items[(i-1)/2]
	}
	items[i], *h = item{key, vertex}, items
}

func (h *heap) pop() item {
	items := *h
	n := len(items) - 1
	top, last, i := items[0], items[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && items[child+1].key < items[child].key {
			child++
		}
		if items[child].key >= last.key {
			break
		}
		items[i], i = items[child], child
	}
	items[i], *h = last, items[:n]
	return top
}
