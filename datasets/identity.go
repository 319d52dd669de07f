package datasets

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"sync"
	"time"

	"github.com/fvsbench/fvsbench/datasets/internal/download"
	"github.com/fvsbench/fvsbench/datasets/internal/formats"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/scan"
	"github.com/fvsbench/fvsbench/datasets/internal/formats/table"
)

// A reader's version enters the identity of every graph that comes from a file.
// Raise it whenever the same file gives another graph. A format stays at the last
// version that changed its reading, and published instances are still at the first.
const firstReader, secondReader, currentReader = "1", "2", "3"

func (f userFile) stat() (Info, error) {
	if f.Index > 0 {
		return f.statMember()
	}
	var sums []string
	for _, path := range f.paths() {
		if _, err := regularSize(path); err != nil {
			return Info{}, err
		}
		sum, err := download.Sum(path)
		if err != nil {
			return Info{}, err
		}
		sums = append(sums, sum)
	}
	survey, err := formats.SurveyFile(f.Path, scan.Options{Format: f.Format, Columns: f.Columns})
	if err != nil {
		return Info{}, err
	}

	multigraph := strconv.FormatBool(f.Multigraph)
	options := fmt.Sprintf("%q %q %t %t", f.Columns, f.CoordColumns, f.DropLoops, f.Crossings && f.Coords == "")
	recent := f.WeightsFrom != "" || f.Names != "" || f.OSMWays != ""
	if recent {
		options += fmt.Sprintf(" %q %q %q", f.WeightsFrom, f.Names, f.OSMWays)
	}
	info := Info{Vertices: survey.Vertices, Edges: survey.Edges}
	by := func(reader string) string {
		return identity(slices.Concat([]string{"file", reader, f.Format, formats.Hint(f.Path), multigraph, options}, sums)...)
	}
	fixedColumns := f.Coords == "" || hasDIMACSCoordinates(f.Coords)
	switch {
	case recent:
		info.Identity = by(currentReader)
	case survey.Settled && fixedColumns:
		info.Identity = by(secondReader)
	default:
		info.Identity, info.PreviousIdentity = by(currentReader), by(secondReader)
	}
	if f == (userFile{Path: f.Path, Format: f.Format, Multigraph: f.Multigraph, Coords: f.Coords}) {
		former := identity(slices.Concat([]string{"file", firstReader, f.Format, formats.FormerHint(f.Path), multigraph}, sums)...)
		if survey.Unrevised && fixedColumns {
			info.Identity = former
		} else {
			info.FormerIdentity = former
		}
	}
	return info, nil
}

func hasDIMACSCoordinates(path string) bool {
	f, err := os.Open(path)
	if err != nil {
		return false
	}
	defer f.Close()
	return table.HasDIMACSCoordinates(f)
}

// lastCollection spares hashing a file again for each of its thousands of graphs.
var lastCollection struct {
	sync.Mutex
	source userFile
	file   os.FileInfo
	info   Info
}

// statMember derives the identity of one graph from that of its file.
func (f userFile) statMember() (Info, error) {
	index := f.Index
	f.Index = 0
	file, err := os.Stat(f.Path)
	if err != nil {
		return Info{}, err
	}
	last := &lastCollection
	last.Lock()
	defer last.Unlock()
	if last.source != f || !isUnchanged(last.file, file) {
		settled := isSettled(file) && f.Coords == ""
		last.source = userFile{}
		if last.info, err = f.stat(); err != nil {
			return Info{}, err
		}
		if settled {
			last.source, last.file = f, file
		}
	}
	info := Info{Identity: identity(last.info.Identity, strconv.Itoa(index)), Vertices: last.info.Vertices, Edges: last.info.Edges}
	if last.info.PreviousIdentity != "" {
		info.PreviousIdentity = identity(last.info.PreviousIdentity, strconv.Itoa(index))
	}
	return info, nil
}

func isUnchanged(before, now os.FileInfo) bool {
	return os.SameFile(before, now) && before.Size() == now.Size() && before.ModTime().Equal(now.ModTime())
}

// isSettled is false for a file written within the last tick of the clock, which may change without a new time.
func isSettled(file os.FileInfo) bool {
	const tick = 50 * time.Millisecond
	return time.Since(file.ModTime()).Abs() > tick
}
