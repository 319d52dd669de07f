package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

type solveFlags struct {
	graphFlags
	options                    algorithms.Options
	algorithm, initial, output string
	certificate                string
	params                     []string
	json                       bool
}

func solveCommand() *cobra.Command {
	var f solveFlags
	cmd := &cobra.Command{
		Use:   "solve GRAPH",
		Short: "Find a feedback vertex set",
		Long: `Find a feedback vertex set, verify it, and print one vertex a line. A summary
goes to standard error. On Ctrl-C or SIGTERM, auto, exact and has print their
best solution so far.`,
		Example: `  fvsbench solve triangu:n=10000 --time-limit 1s -o solution.txt
  fvsbench solve grid:rows=30,cols=40 -a ptas -p r=40 -p variant=minimal --json
  fvsbench solve grid:rows=30,cols=40 -p work=0.1 -s 7    # repeatable`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	f.addTo(cmd)
	flags := cmd.Flags()
	flags.StringVarP(&f.algorithm, "algorithm", "a", "auto", "the `algorithm`; see 'fvsbench list'")
	flags.StringArrayVarP(&f.params, "param", "p", nil, "a parameter of the algorithm as `key=value`; may be repeated")
	flags.Uint64VarP(&f.options.Seed, "seed", "s", 1, "the `seed` of the random choices")
	flags.DurationVar(&f.options.TimeLimit, "time-limit", 0, "stop solving after this `time`, such as 30s (default: 10s for auto, else none)")
	flags.IntVar(&f.options.Threads, "threads", 0, "use at most `N` cores (default: all)")
	flags.StringVar(&f.initial, "initial", "", "start from the solution in this `file`")
	flags.StringVarP(&f.output, "output", "o", "", "write the vertices to this `file`")
	flags.StringVar(&f.certificate, "certificate", "", "write a proof of the lower bound to this `file`, for 'fvsbench verify'")
	flags.BoolVar(&f.json, "json", false, "print the summary as JSON in place of the vertices")
	var names []string
	for _, a := range algorithms.List() {
		names = append(names, cobra.CompletionWithDesc(a.Name, a.Summary))
	}
	completeFlag(cmd, "algorithm", names)
	return cmd
}

// check reads the flags into f.options and returns the algorithm with all its parameters.
func (f *solveFlags) check() (algorithm algorithms.Algorithm, resolved record.Params, err error) {
	if algorithm, err = algorithms.Lookup(f.algorithm); err != nil {
		return algorithm, nil, err
	}
	f.options.Params = map[string]string{}
	for _, pair := range strings.FieldsFunc(strings.Join(f.params, ","), func(r rune) bool { return r == ',' }) {
		key, value, ok := strings.Cut(pair, "=")
		if _, repeated := f.options.Params[key]; !ok || repeated {
			return algorithm, nil, fmt.Errorf("-p %s: want key=value, and each key once", pair)
		}
		f.options.Params[key] = value
	}
	switch {
	case f.options.TimeLimit < 0 || f.options.Threads < 0:
		err = errors.New("--time-limit and --threads cannot be negative")
	case f.initial != "" && !algorithm.Anytime:
		err = fmt.Errorf("--initial: %s cannot start from a given solution", algorithm.Name)
	case f.json && f.output == standardStream:
		err = errors.New("--json takes standard output, so -o needs a file")
	case f.certificate == standardStream:
		err = errors.New("--certificate needs a file of its own")
	default:
		resolved, err = algorithm.Resolve(f.options.Params)
	}
	return algorithm, resolved, err
}

func (f *solveFlags) run(cmd *cobra.Command, graphArg string) error {
	algorithm, params, err := f.check()
	if err != nil {
		return usageError{err}
	}
	toFile := f.output != "" && f.output != standardStream
	f.options.Certify = f.certificate != ""
	if err := checkOutputs(cmd, f.output, f.certificate); err != nil {
		return err
	}
	ctx := cmd.Context()
	if algorithm.Anytime {
		// A signal during loading still gets an answer: the first one found.
		ctx, _ = interruptible(ctx)
	}
	data, err := f.load(cmd, graphArg)
	if err != nil {
		return err
	}
	if f.initial != "" {
		if f.options.Initial, err = readSolution(cmd, data, graphArg, f.initial); err != nil {
			return err
		}
		if err := verify(data, f.options.Initial); err != nil {
			return fmt.Errorf("%s: %w", f.initial, err)
		}
	}
	result, err := f.solve(ctx, cmd.ErrOrStderr(), data)
	if err != nil {
		return err
	}

	write := func(w io.Writer) error { return data.WriteSolution(w, result.Solution) }
	if toFile {
		if err = writeOutput(f.output, write); err != nil && write(cmd.OutOrStdout()) == nil {
			err = fmt.Errorf("%w; the solution went to standard output instead", err)
		}
	} else if !f.json {
		err = write(cmd.OutOrStdout())
	}
	if f.options.Certify {
		err = errors.Join(err, writeOutput(f.certificate, func(w io.Writer) error {
			_, err := w.Write(result.Certificate)
			return err
		}))
	}
	if err != nil {
		return err
	}
	s := summarize(f.algorithm, params, f.options.Seed, data, result)
	if f.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(s)
	}
	cmd.PrintErrln(s)
	return nil
}

func (f *solveFlags) solve(ctx context.Context, stderr io.Writer, data *datasets.Dataset) (*algorithms.Result, error) {
	improve, stop := progress.New(stderr).Search()
	defer stop()
	f.options.Progress = func(s algorithms.Sample) { improve(s.Size, s.LowerBound) }
	result, err := algorithms.Solve(ctx, data.Graph, f.algorithm, f.options)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%s did not finish in %s, and has no answer before it does", f.algorithm, f.options.TimeLimit)
	}
	return result, err
}

// A summary is what solve says about its answer.
type summary struct {
	Algorithm  string                 `json:"algorithm"`
	Params     record.Params          `json:"params"`
	Seed       uint64                 `json:"seed"`
	Vertices   int                    `json:"vertices"`
	Edges      int                    `json:"edges"`
	Size       int                    `json:"size"`
	LowerBound int                    `json:"lower_bound"`
	Certified  *int                   `json:"certified_bound,omitempty"`
	Gap        float64                `json:"gap"` // as a share of the size
	Optimal    bool                   `json:"optimal"`
	Seconds    float64                `json:"seconds"`
	Stats      map[string]int         `json:"stats,omitempty"`
	Iterations []algorithms.Iteration `json:"iterations,omitempty"`
	Trace      []algorithms.Sample    `json:"trace,omitempty"`
}

func summarize(algorithm string, params record.Params, seed uint64, data *datasets.Dataset, r *algorithms.Result) summary {
	size := len(r.Solution)
	var certified *int
	if r.Certificate != nil {
		certified = &r.CertifiedBound
	}
	return summary{
		Algorithm: algorithm, Params: params, Seed: seed,
		Vertices: data.Graph.NumVertices(), Edges: data.Graph.NumEdges(),
		Size: size, LowerBound: r.LowerBound, Certified: certified, Gap: float64(size-r.LowerBound) / float64(max(size, 1)), Optimal: r.Optimal,
		Seconds: r.Elapsed.Round(time.Microsecond).Seconds(), Stats: r.Stats, Iterations: r.Iterations, Trace: r.Trace,
	}
}

func (s summary) String() string {
	quality := fmt.Sprintf("lower bound %d, gap %.2f%%", s.LowerBound, 100*s.Gap)
	if s.Optimal {
		quality = "optimal"
	}
	if s.Certified != nil {
		quality += fmt.Sprintf(", certified bound %d", *s.Certified)
	}
	return fmt.Sprintf("%s: size %d, %s, %.3f s (%d vertices, %d edges)", s.Algorithm, s.Size, quality, s.Seconds, s.Vertices, s.Edges)
}
