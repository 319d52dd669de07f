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
	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

type verifyFlags struct {
	graphFlags
	certificate, graphDir string
	asJSON                bool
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
graph and its record, list the records that have none, and exit with status 1 on
a mismatch.`,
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
	cmd.Flags().BoolVar(&f.asJSON, "json", false, "print the result as one JSON object")
	return cmd
}

func (f *verifyFlags) verifySolution(cmd *cobra.Command, graphArg, path string) error {
	if f.graphDir != "" {
		return usagef("--graphs applies only to a results directory")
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
	result := verdict{Size: len(solution)}
	if cmd.Flags().Changed("certificate") {
		bound, err := checkCertificate(data, f.certificate)
		if err != nil {
			return err
		}
		result.CertifiedBound, result.Gap, result.Optimal = &bound, new(float64(result.Size-bound)/float64(max(result.Size, 1))), new(bound == result.Size)
	}
	if f.asJSON {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(result)
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), result)
	return err
}

// A verdict is what holds of a solution. All but Size need a certificate.
type verdict struct {
	Size           int      `json:"size"`
	CertifiedBound *int     `json:"certified_bound,omitempty"`
	Gap            *float64 `json:"gap,omitempty"`
	Optimal        *bool    `json:"optimal,omitempty"`
}

func (v verdict) String() string {
	text := fmt.Sprintf("feasible: size %d", v.Size)
	if v.CertifiedBound != nil {
		if text += fmt.Sprintf(", certified bound %d, gap %.2f%%", *v.CertifiedBound, 100**v.Gap); *v.Optimal {
			text += " (optimal)"
		}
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

// verify is algorithms.Verify with the cycle spelled out in the input's names.
func verify(data *datasets.Dataset, solution []int32) error {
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
		if flag.Name != "graphs" && flag.Name != "json" {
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
	if err = f.printVerification(cmd.OutOrStdout(), found); err == nil && len(found.Problems) > 0 {
		err = fmt.Errorf("%s does not verify: %s", dir, found.Problems[0])
	}
	return err
}

func (f *verifyFlags) printVerification(out io.Writer, found *bench.Verification) error {
	if f.asJSON {
		without := []string{}
		for _, run := range found.Without {
			without = append(without, run.String())
		}
		return json.NewEncoder(out).Encode(struct {
			Solutions    int      `json:"solutions"`
			Certificates int      `json:"certificates"`
			Problems     []string `json:"problems"`
			Without      []string `json:"without_solution"`
		}{found.Solutions, found.Certificates, append([]string{}, found.Problems...), without})
	}
	_, err := fmt.Fprintf(out, "solutions verified: %d, certificates verified: %d, problems: %d, records with no solution kept: %d\n%s%s",
		found.Solutions, found.Certificates, len(found.Problems), len(found.Without),
		section("No solution kept (--json lists all)", found.Without, (*bench.Record).String),
		section("Problems", found.Problems, strings.TrimSpace))
	return err
}
