package cli

import (
	"encoding/json"
	"fmt"

	"github.com/spf13/cobra"
)

type liftFlags struct {
	graphFlags
	undo, output string
	json         bool
}

func liftCommand() *cobra.Command {
	var f liftFlags
	cmd := &cobra.Command{
		Use:   "lift GRAPH SOLUTION",
		Short: "Turn a solution of a kernel into one of its graph",
		Long: `Turn any feedback vertex set of the kernel that 'fvsbench kernel' wrote into a
verified one of GRAPH, and print one vertex a line. It is larger, or costs more,
by at most the kernel's offset. SOLUTION may be - for standard input.`,
		Example: `  fvsbench kernel synthroad:n=2000 -o kernel.txt --undo kernel.undo
  fvsbench solve kernel.txt -a 2approx -o kernel.solution
  fvsbench lift synthroad:n=2000 kernel.solution --undo kernel.undo -o solution.txt`,
		Args: cobra.ExactArgs(2),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0], args[1]) },
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVar(&f.undo, "undo", "", "the `file` that 'fvsbench kernel --undo' wrote")
	flags.StringVarP(&f.output, "output", "o", "", "write the vertices to this `file`")
	flags.BoolVar(&f.json, "json", false, "print the summary as JSON, with the vertices unless they go to a file")
	return cmd
}

func (f *liftFlags) run(cmd *cobra.Command, graphArg, solutionArg string) error {
	if !isFile(f.undo) {
		return usagef("--undo needs the file that 'fvsbench kernel --undo' wrote")
	}
	if err := checkOutputs(cmd, f.output); err != nil {
		return err
	}
	data, err := f.load(cmd, graphArg)
	if err != nil {
		return err
	}
	kernel, written, err := readUndo(f.undo, data)
	if err != nil {
		return err
	}
	solution, err := readSolution(cmd, written, graphArg, solutionArg)
	if err != nil {
		return fmt.Errorf("reading a solution of the kernel: %w", err)
	}
	if err := verify(written, solution); err != nil {
		return fmt.Errorf("%s is no solution of the kernel: %w", solutionArg, err)
	}
	lifted, err := kernel.Lift(solution)
	if err != nil {
		return fmt.Errorf("%s: %w", f.undo, err)
	}
	if err := writeSolution(cmd, data, lifted, f.output, f.json); err != nil {
		return err
	}
	s := liftSummary{Size: len(lifted), KernelSize: len(solution), Offset: exactCost(data.Graph, kernel.Offset)}
	if data.Graph.Weighted() {
		s.Cost, s.KernelCost = exactCost(data.Graph, data.Graph.Cost(lifted)), exactCost(data.Graph, kernel.Graph.Cost(solution))
	}
	if f.json && !isFile(f.output) {
		s.Solution = vertexNames(data, lifted)
	}
	return printSummary(cmd, s, f.json)
}

// A liftSummary is what lift says about its answer.
type liftSummary struct {
	Size       int         `json:"size"`
	Cost       json.Number `json:"cost,omitempty"`
	KernelSize int         `json:"kernel_size"`
	KernelCost json.Number `json:"kernel_cost,omitempty"`
	Offset     json.Number `json:"offset"`
	Solution   []string    `json:"solution,omitzero"`
}

func (s liftSummary) String() string {
	if s.Cost != "" {
		return fmt.Sprintf("lift: cost %s, size %d, verified (cost %s in the kernel, offset %s)", s.Cost, s.Size, s.KernelCost, s.Offset)
	}
	return fmt.Sprintf("lift: size %d, verified (size %d in the kernel, offset %s)", s.Size, s.KernelSize, s.Offset)
}
