package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/algorithms/graph"
	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

type verifyFlags struct {
	graphFlags
	certificate, graphDir string
	asJSON, complete      bool
}

func verifyCommand() *cobra.Command {
	var f verifyFlags
	cmd := &cobra.Command{
		Use:   "verify {GRAPH SOLUTION | DIR}",
		Short: "Check a solution and its certificate, or all that a results directory keeps",
		Long: `Check that removing the vertices in SOLUTION, one a line, leaves no cycle.
If one is left, print it and exit with status 1. With --certificate, also check
a proof of a lower bound, and name the step if it fails. Either may be compressed.

Given a results directory, check every kept solution and certificate against its
graph and its record, list the records that have none and the planned runs that
have no record, and exit with status 1 on a mismatch.`,
		Example: `  fvsbench solve grid:rows=9,cols=9 -a hybrid -o solution.txt --certificate proof.txt
  fvsbench verify grid:rows=9,cols=9 solution.txt --certificate proof.txt
  fvsbench run greedy --quick --out results/greedy
  fvsbench verify results/greedy`,
		Args: cobra.RangeArgs(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 1 {
				return f.verifyResults(cmd, args[0])
			}
			return f.verifySolution(cmd, args[0], args[1])
		},
	}
	f.addTo(cmd)
	cmd.Flags().StringVar(&f.certificate, "certificate", "", "also check the proof of a lower bound in this `file`")
	cmd.Flags().StringVar(&f.graphDir, "graphs", "", "a `directory` with the graph files that DIR has no copy of")
	cmd.Flags().BoolVar(&f.complete, "complete", false, "also exit with 1 if a planned run of DIR has no record")
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "print the result as one JSON object")
	return cmd
}

func (f *verifyFlags) verifySolution(cmd *cobra.Command, graphArg, path string) error {
	if f.graphDir != "" || f.complete {
		return usagef("--graphs and --complete apply only to a results directory")
	}
	data, err := f.load(cmd, graphArg)
	if err != nil {
		return err
	}
	solution, err := readSolution(cmd, data, graphArg, path)
	if err != nil {
		return err
	}
	if err := verify(data, solution); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	result := newVerdict(data.Graph, solution)
	if cmd.Flags().Changed("certificate") {
		bound, err := checkCertificate(data, f.certificate)
		if err != nil {
			return err
		}
		if err := result.certify(graph.Cost(bound)); err != nil {
			return fmt.Errorf("%s: %w", f.certificate, err)
		}
	}
	if f.asJSON {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(result)
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), result)
	return err
}

// A verdict is what holds of a solution. On a weighted graph, Gap and Optimal
// refer to its cost.
type verdict struct {
	Size        int         `json:"size"`
	Cost        json.Number `json:"cost,omitempty"`
	Undeletable *int        `json:"undeletable,omitempty"` // of the graph's vertices

	// These need a certificate.
	CertifiedBound     json.Number `json:"certified_bound,omitempty"`
	CertifiedCostBound json.Number `json:"certified_cost_bound,omitempty"`
	Gap                *float64    `json:"gap,omitempty"`
	Optimal            *bool       `json:"optimal,omitempty"`

	graph *graph.Graph
	cost  graph.Cost // the size, without weights
}

func newVerdict(g *graph.Graph, solution []int32) verdict {
	v := verdict{Size: len(solution), graph: g, cost: g.Cost(solution)}
	if g.Weighted() {
		v.Cost, v.Undeletable = json.Number(g.FormatCost(v.cost)), new(0)
		for u := range int32(g.NumVertices()) {
			if !g.Deletable(u) {
				*v.Undeletable++
			}
		}
	}
	return v
}

// certify adds the bound of a certificate that has passed the checker.
func (v *verdict) certify(bound graph.Cost) error {
	text := v.graph.FormatCost(bound)
	if bound > v.cost {
		return fmt.Errorf("the certificate claims a bound of %s, which the solution refutes with %s", text, v.graph.FormatCost(v.cost))
	}
	if v.graph.Weighted() {
		v.CertifiedCostBound = json.Number(text)
	} else {
		v.CertifiedBound = json.Number(text)
	}
	v.Gap, v.Optimal = new(float64(v.cost-bound)/float64(max(v.cost, 1))), new(bound == v.cost)
	return nil
}

func (v verdict) String() string {
	text, bound := fmt.Sprintf("feasible: size %d", v.Size), "certified bound "+v.CertifiedBound
	if v.graph.Weighted() {
		text, bound = fmt.Sprintf("%s, cost %s", text, v.Cost), "certified cost bound "+v.CertifiedCostBound
	}
	if v.Gap != nil {
		text += fmt.Sprintf(", %s, gap %.2f%%", bound, 100**v.Gap)
	}
	if v.Optimal != nil && *v.Optimal {
		text += " (optimal)"
	}
	if v.Undeletable != nil && *v.Undeletable > 0 {
		text += fmt.Sprintf("; undeletable vertices, all kept: %d", *v.Undeletable)
	}
	return text
}

func checkCertificate(data *datasets.Dataset, path string) (bound int, err error) {
	file, err := os.Open(path)
	if err != nil {
		return 0, err
	}
	defer file.Close()
	text, err := textfile.Unpack(file)
	if err == nil {
		bound, err = algorithms.CheckCertificate(data.Graph, text)
	}
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	return bound, nil
}

// verify is algorithms.Verify with what is wrong spelled out in the input's names.
func verify(data *datasets.Dataset, solution []int32) error {
	var undeletable []string
	for _, v := range solution {
		if !data.Graph.Deletable(v) {
			undeletable = append(undeletable, data.Name(v))
		}
	}
	if undeletable != nil {
		return fmt.Errorf("not a feedback vertex set; it has undeletable vertices: %s", strings.Join(undeletable, " "))
	}
	err := algorithms.Verify(data.Graph, solution)
	survivor, ok := errors.AsType[*algorithms.CycleError](err)
	if !ok {
		return err
	}
	names := make([]string, len(survivor.Cycle))
	for i, v := range survivor.Cycle {
		names[i] = data.Name(v)
	}
	return fmt.Errorf("not a feedback vertex set; this cycle survives: %s", strings.Join(names, " "))
}

func (f *verifyFlags) verifyResults(cmd *cobra.Command, dir string) (err error) {
	if info, err := os.Stat(dir); err != nil || !info.IsDir() {
		return usagef("%s is not a directory; usage: %s", dir, cmd.UseLine())
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name != "graphs" && flag.Name != "json" && flag.Name != "complete" {
			err = usagef("--%s applies only to a graph and a solution", flag.Name)
		}
	})
	if err != nil {
		return err
	}
	display := progress.New(cmd.ErrOrStderr())
	found, err := bench.Verify(cmd.Context(), dir, f.graphDir, bench.Options{Download: display.Download})
	display.Close()
	if err != nil {
		return err
	}
	switch err := f.printVerification(cmd.OutOrStdout(), found); {
	case err != nil:
		return err
	case len(found.Problems) > 0:
		return fmt.Errorf("%s does not verify: %s", dir, found.Problems[0])
	case f.complete && found.Planned == 0:
		return fmt.Errorf("%s has no plan, so nothing says whether it is complete", dir)
	case f.complete && len(found.Missing) > 0:
		return fmt.Errorf("%s is not complete: %d of its %d planned runs have no record", dir, len(found.Missing), found.Planned)
	}
	return nil
}

func (f *verifyFlags) printVerification(out io.Writer, found *bench.Verification) error {
	if f.asJSON {
		return json.NewEncoder(out).Encode(struct {
			Solutions    int      `json:"solutions"`
			Certificates int      `json:"certificates"`
			Problems     []string `json:"problems"`
			Without      []string `json:"without_solution"`
			Planned      int      `json:"planned"`
			Missing      []string `json:"without_record"`
		}{found.Solutions, found.Certificates, append([]string{}, found.Problems...), runNames(found.Without), found.Planned, runNames(found.Missing)})
	}
	planned := fmt.Sprintf("planned runs with no record: %d of %d", len(found.Missing), found.Planned)
	if found.Planned == 0 {
		planned = "there is no plan, so runs may be missing"
	}
	_, err := fmt.Fprintf(out, "solutions verified: %d, certificates verified: %d, problems: %d, records with no solution kept: %d\n%s\n%s%s%s",
		found.Solutions, found.Certificates, len(found.Problems), len(found.Without), planned,
		section("No record (--json lists all)", found.Missing, (*bench.Record).String),
		section("No solution kept (--json lists all)", found.Without, (*bench.Record).String),
		section("Problems", found.Problems, strings.TrimSpace))
	return err
}

func runNames(runs []*bench.Record) []string {
	names := make([]string, len(runs))
	for i, run := range runs {
		names[i] = run.String()
	}
	return names
}
