package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
)

const graphHelp = `

GRAPH is a file, - for standard input, an instance (NY, grid1, pace13) or a
generator (grid:rows=30,cols=40). 'fvsbench list' shows them all. FILE#7 is the
seventh graph of a file that holds many.`

// standardStream stands for standard input or output in place of a path.
const standardStream = "-"

// graphFlags say how to read the GRAPH argument of a command.
type graphFlags struct {
	reading     datasets.Source // without the graph's name
	weightRange string
	weightSeed  uint64
	keepDrawing bool
}

func (f *graphFlags) addTo(cmd *cobra.Command) {
	cmd.Long += graphHelp
	cmd.ValidArgsFunction = orFiles(instanceNames)
	flags, s := cmd.Flags(), &f.reading
	flags.StringVar(&s.Format, "format", "", "the file's `format` (default: recognised by its content)")
	flags.StringVar(&s.Columns, "columns", "", "the ends `U,V` of an edge in a table: headings, or positions from 1")
	flags.IntVar(&s.Index, "index", 0, "read graph `N`, from 1, of a file that holds many")
	flags.BoolVar(&s.Multigraph, "multigraph", false, "keep repeated edges, as cycles of length two")
	flags.BoolVar(&s.DropLoops, "drop-loops", false, "leave out self-loops, such as the diagonal of a matrix")
	flags.StringVar(&s.Coords, "coords", "", "a `file` of coordinates; inserts a vertex at every crossing")
	flags.StringVar(&s.CoordColumns, "coord-columns", "", "the columns `NAME,X,Y` of the file of coordinates")
	flags.BoolVar(&s.Crossings, "crossings", false, "insert a vertex at every crossing, by the coordinates in the graph's own file")
	flags.StringVar(&s.Names, "names", "", "the `attribute` of GraphML or GML that names the vertices")
	flags.StringVar(&s.OSMWays, "osm-ways", "", "the `ways` of OpenStreetMap: drive, walk, bike, or a tag such as power=line (default: every highway)")
	flags.StringVar(&s.Weights, "weights", "", "a `file` with each vertex and its weight; inf makes a vertex undeletable")
	flags.StringVar(&s.WeightColumns, "weight-columns", "", "the columns `NAME,WEIGHT` of the file of weights")
	flags.StringVar(&s.WeightsFrom, "weights-from", "", "the `attribute` of GraphML or GML that holds the weights; weight for METIS")
	flags.StringVar(&f.weightRange, "random-weights", "", "draw whole weights from the range `MIN..MAX`")
	flags.Uint64Var(&f.weightSeed, "weight-seed", 1, "the `seed` of --random-weights")
	flags.StringVar(&s.CrossingWeight, "crossing-weight", "", "the `weight` of the vertices inserted at crossings, such as 1 or inf")
	completeFlag(cmd, "osm-ways", []string{"drive", "walk", "bike"})
	completeFlag(cmd, "format", formatNames(append(datasets.Formats(), datasets.ReadOnlyFormats()...)...))
}

// load reads the graph and prints what was merged or ignored on the way.
func (f *graphFlags) load(cmd *cobra.Command, arg string) (*datasets.Dataset, error) {
	source, err := datasets.Parse(arg)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err == nil {
		named := source
		source = f.reading
		source.Builtin, source.Path, source.Index = named.Builtin, named.Path, cmp.Or(source.Index, named.Index)
		source.RandomWeights, err = f.randomWeights(cmd)
		err = cmp.Or(err, source.Check())
	}
	if cmd.Flags().Changed("index") && f.reading.Index == 0 {
		err = errors.New("--index counts from 1")
	}
	if err != nil {
		return nil, usageError{err}
	}
	display := progress.New(cmd.ErrOrStderr())
	data, err := datasets.Load(cmd.Context(), source, datasets.Options{
		Coordinates: f.keepDrawing, Stdin: cmd.InOrStdin(), Progress: display.Download, Waiting: display.Note,
	})
	display.Close()
	if failure, ok := errors.AsType[*datasets.UnavailableError](err); ok {
		advice := datasets.DownloadAdvice([]*datasets.UnavailableError{failure}, datasets.Options{})
		return nil, fmt.Errorf("%s is unavailable (%w).\n%s", failure.Instance, failure.Err, advice)
	}
	if err != nil {
		return nil, err
	}
	printNotes(cmd, source.Name(), data.Notes)
	return data, nil
}

func (f *graphFlags) randomWeights(cmd *cobra.Command) (r datasets.WeightRange, err error) {
	if f.weightRange == "" {
		if cmd.Flags().Changed("weight-seed") {
			err = errors.New("--weight-seed needs --random-weights")
		}
		return r, err
	}
	least, most, _ := strings.Cut(f.weightRange, "..")
	var errMin, errMax error
	r.Min, errMin = strconv.ParseInt(least, 10, 64)
	r.Max, errMax = strconv.ParseInt(most, 10, 64)
	if errMin != nil || errMax != nil || r.Max == 0 {
		return r, fmt.Errorf("--random-weights: want two whole numbers such as 1..100, the second above 0, not %q", f.weightRange)
	}
	r.Seed = f.weightSeed
	return r, nil
}

func printNotes(cmd *cobra.Command, subject string, notes []string) {
	for _, note := range notes {
		cmd.PrintErrf("%s: %s\n", subject, note)
	}
}

// readSolution reads the vertices listed at path, for the graph given as graphArg.
func readSolution(cmd *cobra.Command, data *datasets.Dataset, graphArg, path string) ([]int32, error) {
	if path == standardStream {
		if graphArg == standardStream {
			return nil, usagef("the graph and the solution cannot both come from standard input")
		}
		return data.ReadSolution(cmd.InOrStdin(), "stdin")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return data.ReadSolution(file, path)
}

func instanceNames() (names []string) {
	for _, class := range datasets.Classes() {
		names = append(names, class.Instances...)
	}
	return names
}

func formatNames(formats ...datasets.Format) (names []string) {
	for _, format := range formats {
		names = append(names, format.Name)
	}
	return names
}
