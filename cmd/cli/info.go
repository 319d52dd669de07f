package cli

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
)

const infoText = `vertices        %d
edges           %d
components      %d
planar          %s
degree          %d to %d
isolated        %d
self-loops      %d
parallel edges  %d
cycle rank      %d
hash            %s
`

func infoCommand() *cobra.Command {
	var f graphFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "info GRAPH",
		Short:   "Describe a graph",
		Long:    "Print a graph's size, components, planarity, degrees and content hash.",
		Example: "  fvsbench info random:n=1000,m=2500,seed=1 --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			data, err := f.load(cmd, args[0])
			if err != nil {
				return err
			}
			i := struct {
				shape
				Planar bool   `json:"planar"`
				Hash   string `json:"hash"`
			}{shapeOf(data.Graph), algorithms.IsPlanar(data.Graph), data.Hash()}
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(i)
			}
			planar := "no"
			if i.Planar {
				planar = "yes"
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), infoText, i.Vertices, i.Edges, i.Components, planar,
				i.MinDegree, i.MaxDegree, i.Isolated, i.SelfLoops, i.ParallelEdges, i.CycleRank, i.Hash)
			return err
		},
	}
	f.addTo(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}
