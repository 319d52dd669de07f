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
// Raise it whenever the same file gives another graph. Published instances and
// the formats that leave nothing to infer are still at the first.
const firstReader, currentReader = "1", "2"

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
	if f.WeightsFrom != "" || f.Names != "" || f.OSMWays != "" {
		options += fmt.Sprintf(" %q %q %q", f.WeightsFrom, f.Names, f.OSMWays)
	}
	info := Info{Vertices: survey.Vertices, Edges: survey.Edges}
	info.Identity = identity(slices.Concat([]string{"file", currentReader, f.Format, formats.Hint(f.Path), multigraph, options}, sums)...)
	if f == (userFile{Path: f.Path, Format: f.Format, Multigraph: f.Multigraph, Coords: f.Coords}) {
		former := identity(slices.Concat([]string{"file", firstReader, f.Format, formats.FormerHint(f.Path), multigraph}, sums)...)
		if survey.Unrevised && (f.Coords == "" || hasDIMACSCoordinates(f.Coords)) {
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
	if last.source != f || !os.SameFile(last.file, file) || last.file.Size() != file.Size() || !last.file.ModTime().Equal(file.ModTime()) {
		// A file written within the last tick of the clock may change without a new time.
		const tick = 50 * time.Millisecond
		settled := time.Since(file.ModTime()).Abs() > tick && f.Coords == ""
		last.source = userFile{}
		if last.info, err = f.stat(); err != nil {
			return Info{}, err
		}
		if settled {
			last.source, last.file = f, file
		}
	}
	return Info{Identity: identity(last.info.Identity, strconv.Itoa(index)), Vertices: last.info.Vertices, Edges: last.info.Edges}, nil
}
