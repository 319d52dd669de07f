package cli

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/datasets"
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

const weightsText = `weights         %s to %s
total weight    %s
undeletable     %d
weights hash    %s
`

// A weightSummary describes the finite weights of a graph, and counts the others.
type weightSummary struct {
	Least       json.Number `json:"min_weight"`
	Most        json.Number `json:"max_weight"`
	Total       json.Number `json:"total_weight"`
	Undeletable int         `json:"undeletable"`
	WeightsHash string      `json:"weights_hash"`
}

// weightsOf returns nil for an unweighted graph.
func weightsOf(data *datasets.Dataset) *weightSummary {
	g := data.Graph
	if !g.Weighted() {
		return nil
	}
	least, most, total, undeletable := graph.Undeletable, graph.Cost(0), graph.Cost(0), 0
	for v := range int32(g.NumVertices()) {
		if g.Deletable(v) {
			least, most, total = min(least, g.Weight(v)), max(most, g.Weight(v)), total+g.Weight(v)
		} else {
			undeletable++
		}
	}
	number := func(c graph.Cost) json.Number { return json.Number(g.FormatCost(c)) }
	return &weightSummary{number(min(least, most)), number(most), number(total), undeletable, data.WeightsHash()}
}

func infoCommand() *cobra.Command {
	var f graphFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:     "info GRAPH",
		Short:   "Describe a graph",
		Long:    "Print a graph's size, components, planarity, degrees, weights and content hash.",
		Example: "  fvsbench info random:n=1000,m=2500,seed=1 --json",
		Args:    cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			data, err := f.load(cmd, args[0])
			if err != nil {
				return err
			}
			i := struct {
				shape
				Planar        bool   `json:"planar"`
				Hash          string `json:"hash"`
				Inserted      int    `json:"inserted_crossings,omitempty"`
				FirstInserted string `json:"first_crossing,omitempty"`
				*weightSummary
			}{shape: shapeOf(data.Graph), Planar: algorithms.IsPlanar(data.Graph), Hash: data.Hash(), Inserted: data.Inserted(), weightSummary: weightsOf(data)}
			if i.Inserted > 0 {
				i.FirstInserted = data.Name(int32(i.Vertices - i.Inserted))
			}
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(i)
			}
			planar := "no"
			if i.Planar {
				planar = "yes"
			}
			text := fmt.Sprintf(infoText, i.Vertices, i.Edges, i.Components, planar,
				i.MinDegree, i.MaxDegree, i.Isolated, i.SelfLoops, i.ParallelEdges, i.CycleRank, i.Hash)
			if i.Inserted > 0 {
				text += fmt.Sprintf("crossings       %d inserted, named %s to %s\n", i.Inserted, i.FirstInserted, data.Name(int32(i.Vertices-1)))
			}
			if w := i.weightSummary; w != nil {
				text += fmt.Sprintf(weightsText, w.Least, w.Most, w.Total, w.Undeletable, w.WeightsHash)
			}
			_, err = io.WriteString(cmd.OutOrStdout(), text)
			return err
		},
	}
	f.addTo(cmd)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}
