// Package osm extracts the road network of an OpenStreetMap file.
package osm

import (
	"fmt"
	"io"
	"math"
	"slices"
)

// Digits is the number of decimal places of a degree that OpenStreetMap keeps.
const Digits = 7

// A Node is a point, in units of the last decimal place.
type Node struct {
	ID       int64
	Lon, Lat int32
}

// nowhere is the longitude and latitude of a node that the file does not place.
const nowhere = math.MinInt32

// The limits on one element. OpenStreetMap itself allows 2,000 nodes in a way.
const (
	maxList = 2_000_000 // nodes of a way, or of a group of PBF
	maxTags = 10_000
)

// A Visitor takes either the nodes or the ways from a file. The other functions are nil.
type Visitor struct {
	Node func(Node)

	Wanted  func(Tags) bool
	Road    func(nodes []int64) // a way that is wanted; nodes is valid during the call
	Deleted func()              // counts an element that an editor marked so
}

// A Decoder goes through a file once: XML or PBF. Its errors start with name.
type Decoder func(r io.Reader, name string, v Visitor) error

// Roads is a road network.
type Roads struct {
	Nodes    []Node     // those on a segment, by ascending id
	Segments [][2]int32 // indices of consecutive nodes of a way
	Ways     int
	Missing  int // nodes of ways that the file lacks
	Deleted  int // nodes and ways that are marked so
}

// Read returns the wanted ways of the file that open returns. It goes through the
// file twice, for the ways and then for their nodes, so that its memory
// follows the roads and not the whole extract.
func Read(open func() (io.Reader, error), name string, decode Decoder, wanted func(Tags) bool) (*Roads, error) {
	pass := func(v Visitor) error {
		r, err := open()
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		return decode(r, name, v)
	}
	var refs []int64
	var ends []int // of each way in refs
	deleted := 0
	err := pass(Visitor{Wanted: wanted, Deleted: func() { deleted++ }, Road: func(nodes []int64) {
		refs = append(refs, nodes...)
		ends = append(ends, len(refs))
	}})
	if err != nil {
		return nil, err
	}

	ids := slices.Clone(refs)
	slices.Sort(ids)
	ids = slices.Compact(ids)
	nodes, present := make([]Node, len(ids)), make([]bool, len(ids))
	roads := &Roads{Ways: len(ends), Missing: len(ids), Deleted: deleted}
	err = pass(Visitor{Node: func(n Node) {
		if i, wanted := slices.BinarySearch(ids, n.ID); wanted && !present[i] {
			nodes[i], present[i] = n, true
			roads.Missing--
		}
	}})
	if err != nil {
		return nil, err
	}

	start := 0
	for _, end := range ends {
		previous := -1
		for _, id := range refs[start:end] {
			i, _ := slices.BinarySearch(ids, id)
			if previous >= 0 && previous != i && present[previous] && present[i] {
				roads.Segments = append(roads.Segments, [2]int32{int32(previous), int32(i)})
			}
			previous = i
		}
		start = end
	}
	roads.keepJoined(nodes)
	return roads, nil
}

// keepJoined sets r.Nodes to those that r.Segments join, and renumbers these.
func (r *Roads) keepJoined(nodes []Node) {
	number := make([]int32, len(nodes))
	for _, s := range r.Segments {
		number[s[0]], number[s[1]] = 1, 1
	}
	r.Nodes = nodes[:0]
	for i, joined := range number {
		if joined == 1 {
			number[i], r.Nodes = int32(len(r.Nodes)), append(r.Nodes, nodes[i])
		}
	}
	for i, s := range r.Segments {
		r.Segments[i] = [2]int32{number[s[0]], number[s[1]]}
	}
}
