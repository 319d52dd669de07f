package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/algorithms"
	"github.com/fvsbench/fvsbench/cmd/cli/internal/progress"
	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/memory"
	"github.com/fvsbench/fvsbench/internal/record"
)

type solveFlags struct {
	graphFlags
	options                    algorithms.Options
	algorithm, initial, output string
	certificate                string
	params                     []string
	memory                     string
	json, verbose              bool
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
  fvsbench solve grid:rows=30,cols=40 -p work=0.1 -s 7    # repeatable
  fvsbench solve grid:rows=30,cols=40 -p work=0.1 -p without=faces,bpd --verbose`,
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
	flags.StringVar(&f.memory, "memory", "", "have auto and exact keep within this `size`, such as 300MiB")
	flags.BoolVar(&f.json, "json", false, "print the summary as JSON, with the vertices unless they go to a file")
	flags.BoolVarP(&f.verbose, "verbose", "v", false, "end with what each method cost and earned")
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
	if f.options.Params, err = parseParams(f.params); err != nil {
		return algorithm, nil, err
	}
	if f.memory != "" {
		if err := (*memory.Size)(&f.options.Memory).UnmarshalText([]byte(f.memory)); err != nil {
			return algorithm, nil, fmt.Errorf("--memory: %w", err)
		}
	}
	switch {
	case f.options.TimeLimit < 0 || f.options.Threads < 0:
		err = errors.New("--time-limit and --threads cannot be negative")
	case f.initial != "" && !algorithm.Anytime:
		err = fmt.Errorf("--initial: %s cannot start from a given solution", algorithm.Name)
	case f.certificate == standardStream:
		err = errors.New("--certificate needs a file of its own")
	default:
		resolved, err = algorithm.Resolve(f.options.Params)
	}
	return algorithm, resolved, err
}

// parseParams reads flags such as "r=20,variant=minimal" and "without=faces,bpd".
// After a comma, what has no = continues the value before it.
func parseParams(flags []string) (map[string]string, error) {
	params := map[string]string{}
	for _, flag := range flags {
		last := ""
		for piece := range strings.FieldsFuncSeq(flag, func(r rune) bool { return r == ',' }) {
			key, value, isPair := strings.Cut(piece, "=")
			_, repeated := params[key]
			switch {
			case !isPair && last != "":
				params[last] += "," + piece
			case !isPair || repeated:
				return nil, fmt.Errorf("-p %s: want key=value, and each key once", piece)
			default:
				params[key], last = value, key
			}
		}
	}
	return params, nil
}

func (f *solveFlags) run(cmd *cobra.Command, graphArg string) error {
	algorithm, params, err := f.check()
	if err != nil {
		return usageError{err}
	}
	f.options.Certify = f.certificate != ""
	if err := checkOutputs(cmd, f.output, f.certificate); err != nil {
		return err
	}
	if f.options.Memory > 0 {
		defer memory.LimitHeap(f.options.Memory)()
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
	err = writeSolution(cmd, data, result.Solution, f.output, f.json)
	if f.options.Certify {
		err = errors.Join(err, writeOutput(f.certificate, func(w io.Writer) error {
			_, err := w.Write(result.Certificate)
			return err
		}))
	}
	if err != nil {
		return err
	}
	s := summarize(f.algorithm, params, f.options.Seed, data.Graph, result)
	if f.json && !isFile(f.output) {
		s.Solution = vertexNames(data, result.Solution)
	}
	if err := printSummary(cmd, s, f.json); err != nil || !f.verbose {
		return err
	}
	return printMethods(cmd.ErrOrStderr(), data.Graph, result)
}

// isFile reports whether the value of an output flag names a file.
func isFile(output string) bool { return output != "" && output != standardStream }

// writeSolution writes the vertices to output, or else to standard output unless
// JSON takes that.
func writeSolution(cmd *cobra.Command, data *datasets.Dataset, solution []int32, output string, asJSON bool) error {
	write := func(w io.Writer) error { return data.WriteSolution(w, solution) }
	switch {
	case isFile(output):
		err := writeOutput(output, write)
		if err != nil && write(cmd.OutOrStdout()) == nil {
			err = fmt.Errorf("%w; the solution went to standard output instead", err)
		}
		return err
	case asJSON:
		return nil
	}
	return write(cmd.OutOrStdout())
}

func (f *solveFlags) solve(ctx context.Context, stderr io.Writer, data *datasets.Dataset) (*algorithms.Result, error) {
	improve, stop := progress.New(stderr).Search()
	defer stop()
	f.options.Progress = func(s algorithms.Sample) { improve(describeSample(data.Graph, s)) }
	result, err := algorithms.Solve(ctx, data.Graph, f.algorithm, f.options)
	if errors.Is(err, context.DeadlineExceeded) {
		err = fmt.Errorf("%s did not finish in %s, and has no answer before it does", f.algorithm, f.options.TimeLimit)
	}
	return result, err
}
