// Package lists stores many short lists of ids in two flat slices.
package lists

import "github.com/fvsbench/fvsbench/algorithms/internal/base/scratch"

// Lists is a list of lists. The zero value is empty.
type Lists struct {
	Start []int32 // list i is Items[Start[i]:Start[i+1]]
	Items []int32
}

// Count returns the number of lists.
func (l *Lists) Count() int32 { return int32(max(len(l.Start)-1, 0)) }

// At returns list i.
func (l *Lists) At(i int32) []int32 { return l.Items[l.Start[i]:l.Start[i+1]] }

// Reset removes all lists and keeps their storage.
func (l *Lists) Reset() { l.Start, l.Items = append(l.Start[:0], 0), l.Items[:0] }

// End makes a list of the items appended since the last one, or since Reset.
func (l *Lists) End() { l.Start = append(l.Start, int32(len(l.Items))) }

// Invert makes l the n lists in which list j holds i, in ascending order, as
// often as list i of from holds j.
func (l *Lists) Invert(from *Lists, n int32) {
	l.Start, l.Items = scratch.Zeroed(l.Start, int(n)+1), scratch.Resized(l.Items, len(from.Items))
	for _, j := range from.Items {
		l.Start[j]++
	}
	for j := range n {
		l.Start[j+1] += l.Start[j]
	}
	// Filling each list from its end leaves Start at its beginning.
	for i := from.Count() - 1; i >= 0; i-- {
		for _, j := range from.At(i) {
			l.Start[j]--
			l.Items[l.Start[j]] = i
		}
	}
}
