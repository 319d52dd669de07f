package cache

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unsafe"

	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets/internal/labelled"
)

// A Version is a layout of an entry.
//
// An entry is a sequence of arrays, each stored as its length in bytes, its
// memory, and the CRC-32C of that memory. They are, in order: the entry's own
// file name, the notes, the two arrays of the graph, the four of its names, and
// the points, which come last so that most readers can stop before them. From
// version 2 on, the arrays of a graph's annotations precede the points.
//
// The name guards against another version and against a file copied to the
// wrong place. A machine of the other byte order misreads the first length, and
// so takes the entry for damaged.
type Version int

// The versions in use. Generated and published graphs have no annotations, and keep the first.
const (
	Plain     Version = 1
	Annotated Version = 2 // with weights, and what inserting intersections did
)

func (v Version) suffix() string { return fmt.Sprintf(".v%d.bin", v) }

var (
	castagnoli = crc32.MakeTable(crc32.Castagnoli)
	errDamaged = errors.New("damaged cache entry")
)

type element interface {
	byte | int32 | int64 | graph.Cost | labelled.Point
}

func memory[T element](array []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(array))), len(array)*int(unsafe.Sizeof(array[0])))
}

func write(w io.Writer, name string, g *labelled.Graph) error {
	start := make([]int32, 1, g.NumVertices()+1)
	ends := make([]int32, 0, 2*g.NumEdges())
	for v := range int32(g.NumVertices()) {
		ends = append(ends, g.Neighbors(v)...)
		start = append(start, int32(len(ends)))
	}
	text := cmp.Or(g.Names.Text, new(labelled.Table))
	arrays := [][]byte{
		[]byte(name), []byte(strings.Join(g.Notes, "\n")), memory(start), memory(ends),
		memory([]int32{g.Names.Numbered, g.Names.First}), memory(g.Names.IDs), text.Bytes, memory(text.Ends),
	}
	if strings.HasSuffix(name, Annotated.suffix()) {
		arrays = append(arrays, annotations(g)...)
	}
	for _, array := range append(arrays, memory(g.Points)) {
		length := binary.NativeEndian.AppendUint64(nil, uint64(len(array)))
		sum := binary.NativeEndian.AppendUint32(nil, crc32.Checksum(array, castagnoli))
		for _, part := range [][]byte{length, array, sum} {
			if _, err := w.Write(part); err != nil {
				return err
			}
		}
	}
	return nil
}

func read(path string, drawn bool) (*labelled.Graph, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	info, err := f.Stat()
	if err != nil {
		return nil, err
	}
	d := &decoder{r: f, size: uint64(info.Size())}
	if string(next[byte](d)) != filepath.Base(path) {
		return nil, errDamaged
	}
	g := new(labelled.Graph)
	g.Notes = slices.Collect(strings.FieldsFuncSeq(string(next[byte](d)), func(r rune) bool { return r == '\n' }))
	start, ends, numbers := next[int32](d), next[int32](d), next[int32](d)
	g.Names.IDs = next[int32](d)
	g.Names.Text = &labelled.Table{Bytes: next[byte](d), Ends: next[int64](d)}
	var weights []graph.Cost
	decimals := unweighted
	if strings.HasSuffix(path, Annotated.suffix()) {
		weights, decimals = d.annotations(g)
	} else {
		for _, note := range g.Notes { // all that the first version kept of it
			_, _ = fmt.Sscanf(note, "inserted %d vert", &g.Inserted)
		}
	}
	if drawn {
		g.Points = next[labelled.Point](d)
	}
	if d.damaged || len(numbers) != 2 {
		return nil, errDamaged
	}
	g.Names.Numbered, g.Names.First = numbers[0], numbers[1]
	g.Graph, err = graph.FromRows(start, ends)
	if err == nil && decimals != unweighted {
		g.Graph, err = g.WithWeights(weights, decimals)
	}
	return g, err
}

// unweighted stands in place of the decimals of a graph without weights.
const unweighted = -1

func annotations(g *labelled.Graph) [][]byte {
	var weights []graph.Cost
	decimals := unweighted
	if g.Weighted() {
		decimals = g.Decimals()
		for v := range int32(g.NumVertices()) {
			weights = append(weights, g.Weight(v))
		}
	}
	merged := cmp.Or(g.Merged, new(labelled.Table))
	return [][]byte{memory([]int32{g.PerDegree, g.Inserted, int32(decimals)}), memory(weights), merged.Bytes, memory(merged.Ends), memory(g.MergedInto)}
}

func (d *decoder) annotations(g *labelled.Graph) (weights []graph.Cost, decimals int) {
	numbers, weights := next[int32](d), next[graph.Cost](d)
	g.Merged = &labelled.Table{Bytes: next[byte](d), Ends: next[int64](d)}
	g.MergedInto = next[int32](d)
	if len(numbers) != 3 {
		d.damaged = true
		return nil, unweighted
	}
	g.PerDegree, g.Inserted = numbers[0], numbers[1]
	return weights, int(numbers[2])
}

type decoder struct {
	r       io.Reader
	size    uint64 // of the file, which bounds what a damaged length can allocate
	damaged bool
}

// next returns the next array, or nil if it is empty or the entry is damaged.
func next[T element](d *decoder) []T {
	var length uint64
	if d.damaged || binary.Read(d.r, binary.NativeEndian, &length) != nil || length > d.size {
		d.damaged = true
		return nil
	}
	var array []T
	if length > 0 {
		array = make([]T, length/uint64(unsafe.Sizeof(array[0])))
	}
	var sum uint32
	_, err := io.ReadFull(d.r, memory(array))
	d.damaged = err != nil || uint64(len(memory(array))) != length ||
		binary.Read(d.r, binary.NativeEndian, &sum) != nil || sum != crc32.Checksum(memory(array), castagnoli)
	return array
}
