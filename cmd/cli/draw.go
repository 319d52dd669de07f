package cli

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/internal/layout"
	"github.com/fvsbench/fvsbench/reports"
)

func drawCommand() *cobra.Command {
	f := graphFlags{keepDrawing: true}
	var output string
	var degrees bool
	var corners []float64
	cmd := &cobra.Command{
		Use:   "draw GRAPH [SOLUTION]",
		Short: "Draw a graph that has coordinates, with a solution",
		Long:  "Draw a graph that has coordinates, or a window of it, and mark a solution.",
		Example: `  fvsbench solve synthroad:n=500 -a hybrid -o solution.txt
  fvsbench draw synthroad:n=500 solution.txt -o roads.png
  fvsbench draw grid:rows=30,cols=40 --window 0,0,10,10 -o corner.svg`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			var drawing reports.Drawing
			if drawing.Window, err = window(corners); err != nil {
				return err
			}
			if !slices.Contains(layout.Formats, strings.ToLower(strings.TrimPrefix(filepath.Ext(output), "."))) {
				return usagef("-o %s: the extension must be one of %s", output, strings.Join(layout.Formats, ", "))
			}
			if err := checkOutputs(cmd, output); err != nil {
				return err
			}
			data, err := f.load(cmd, args[0])
			if err != nil {
				return err
			}
			if !data.HasCoordinates() {
				return fmt.Errorf("%s has no coordinates; give a file of them with --coords", args[0])
			}
			drawing.Graph, drawing.Position, drawing.UnitsPerDegree = data.Graph, data.Position, data.UnitsPerDegree()
			if degrees && drawing.UnitsPerDegree == 0 {
				drawing.UnitsPerDegree = 1
			}
			if len(args) == 2 {
				if drawing.Solution, err = readSolution(cmd, data, args[0], args[1]); err != nil {
					return err
				}
				if err := verify(data, drawing.Solution); err != nil {
					cmd.PrintErrf("%s: %v\n", args[1], err)
				}
			}
			if err := reports.Draw(output, drawing); err != nil {
				return err
			}
			cmd.PrintErrln("wrote", output)
			return nil
		},
	}
	f.addTo(cmd)
	cmd.Flags().StringVarP(&output, "output", "o", "graph.png", "the picture's `file`: ."+strings.Join(layout.Formats, ", ."))
	cmd.Flags().BoolVar(&degrees, "degrees", false, "take x and y for longitude and latitude, where the file does not say so")
	cmd.Flags().Float64SliceVar(&corners, "window", nil, "show only the rectangle `x0,y0,x1,y1` of the graph's coordinates")
	return cmd
}

func window(c []float64) (*reports.Window, error) {
	if len(c) == 0 {
		return nil, nil
	}
	if len(c) == 4 {
		if area := math.Abs((c[2] - c[0]) * (c[3] - c[1])); area > 0 && !math.IsInf(area, 0) {
			return &reports.Window{X0: c[0], Y0: c[1], X1: c[2], Y1: c[3]}, nil
		}
	}
	return nil, usagef("--window: want x0,y0,x1,y1, two opposite corners of a rectangle")
}
