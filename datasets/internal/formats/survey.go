package formats

import (
	"bufio"
	"bytes"
	"io"
	"os"

	"github.com/fvsbench/fvsbench/datasets/internal/formats/codes"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/lines"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A Survey is what the start of a file tells about it. Faults of the content are left to Read.
type Survey struct {
	Vertices, Edges int64 // estimates for one of its graphs, which ignore what a header claims
	Unrevised       bool  // the first release read the same graph from it, if any
	Settled         bool  // the second release did
}

// SurveyFile looks at the first megabytes of a file.
func SurveyFile(path string, o scan.Options) (s Survey, err error) {
	f, err := os.Open(path)
	if err != nil {
		return s, err
	}
	defer f.Close()
	size, err := f.Seek(0, io.SeekEnd)
	if err != nil {
		return s, err
	}
	content := io.NewSectionReader(f, 0, size)
	o.Name = path
	p, format, err := start(content, o)
	if err != nil {
		return s, nil //nolint:nilerr // Read reports it
	}
	s.Unrevised, s.Settled = format.is(unrevised), format.is(unrevised|settled)
	if s.Unrevised && format.Name != "multi" {
		// The first release misread DIMACS without a p line, or with that of a hypergraph.
		h := scan.Head{Parser: p}
		h.ReadLines()
		s.Unrevised = lines.FindProblemLine(&h) >= 0 && lines.IsDIMACS(&h)
	}

	const bytesPerNode, smallGraph = 15, 1 << 20 // the first is Andorra's
	switch {
	case format.members != nil && size < smallGraph:
		if g, err := format.members(p)(false); err == nil {
			s.Vertices, s.Edges = int64(g.NumVertices()), int64(g.NumEdges())
		}
	case format.members != nil:
		count, _ := format.members(p).Skip(codes.Unlimited)
		s.Vertices, s.Edges = size/int64(max(count, 1)), size/int64(max(count, 1))
	case format.is(binary):
		s.Vertices, s.Edges = size/bytesPerNode, size/bytesPerNode
	default:
		lines, blanks := countText(p)
		used, _ := content.Seek(0, io.SeekCurrent)
		scale := float64(size) / float64(max(used, 1))
		// A line holds one edge, or one vertex with both ends of its share of the edges.
		s.Vertices, s.Edges = int64(scale*float64(lines)), int64(scale*float64(max(lines, blanks/3)))
	}
	return s, nil
}

func countText(p *scan.Parser) (lines, blanks int) {
	const sampleSize = 4 << 20
	for size := 0; size < sampleSize && p.Scan(); size += len(p.Line()) + 1 {
		lines++
		blanks += bytes.Count(p.Line(), []byte(" ")) + bytes.Count(p.Line(), []byte("\t"))
	}
	return lines, blanks
}

// IsWeighted reports whether a file is in a format whose weights are always read.
func IsWeighted(path, format string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	_, found, err := start(f, scan.Options{Name: path, Format: format})
	return err == nil && found.is(weighted)
}

// IsSlow reports whether a file is compressed or in a format that takes long to parse.
func IsSlow(path, format string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	r := bufio.NewReader(f)
	magic, _ := r.Peek(16)
	if textfile.IsPacked(magic) {
		return true
	}
	_, found, err := start(r, scan.Options{Name: path, Format: format})
	return err == nil && found.is(slow)
}

// Count returns the number of graphs in r. It is 1 unless the format holds
// many, also if the file is one that Read refuses.
func Count(r io.Reader, o scan.Options) (int, error) {
	p, format, err := start(r, o)
	if err != nil || format.members == nil {
		return 1, nil //nolint:nilerr // Read reports it
	}
	return format.members(p).Skip(codes.Unlimited)
}
