// Package cli is the fvsbench command line, for programs that add algorithms of
// their own to it. docs/commands.md is its manual.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/spf13/cobra"

	"github.com/fvsbench/fvsbench/bench"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/memory"
	"github.com/fvsbench/fvsbench/internal/terminal"
	"github.com/fvsbench/fvsbench/internal/version"
)

// Exit statuses.
const (
	exitDone   = 0
	exitFailed = 1
	exitUsage  = 2
)

// Main runs the command that the program's arguments name, and exits. The runner
// starts the program again for each run, so main must reach Main every time.
func Main() {
	memory.PaceCollector()
	bench.ServeWorker()
	os.Exit(fvsbench(os.Stdin, os.Stdout, os.Stderr, os.Args[1:]))
}

// fvsbench runs a command line and returns its exit status.
func fvsbench(stdin io.Reader, stdout, stderr io.Writer, args []string) int {
	stdout, stderr = terminal.NewFilter(stdout), terminal.NewFilter(stderr)
	root := rootCommand(stdout)
	root.SetIn(stdin)
	root.SetErr(stderr)
	root.SetArgs(args)
	parsed := false
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		parsed = true
		keepDataExact(cmd)
	}

	cmd, err := root.ExecuteC()
	if err == nil {
		return exitDone
	}
	fmt.Fprintln(stderr, "fvsbench:", err)
	if !parsed {
		fmt.Fprintf(stderr, "usage: %s\nSee '%s --help'.\n", cmd.UseLine(), cmd.CommandPath())
		return exitUsage
	}
	if errors.As(err, new(usageError)) || errors.As(err, new(*experiments.Error)) {
		return exitUsage
	}
	return exitFailed
}

func rootCommand(stdout io.Writer) *cobra.Command {
	root := &cobra.Command{
		Use:   "fvsbench",
		Short: "Solve and benchmark minimum feedback vertex set on large planar graphs",
		Example: `  fvsbench solve grid:rows=30,cols=40 --time-limit 1s
  fvsbench reproduce --quick`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.AddCommand(
		runCommand(), reproduceCommand(), statusCommand(), reportCommand(), compareCommand(), mergeCommand(),
		solveCommand(), verifyCommand(), kernelCommand(), liftCommand(), infoCommand(), convertCommand(), drawCommand(), fetchCommand(), listCommand(),
	)
	root.SetOut(stdout)
	root.SetFlagErrorFunc(suggestFlag)
	addCompletion(root)
	return root
}

var errInterrupted = errors.New("interrupted; the same command resumes")

// A usageError is a mistake on the command line.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

// interruptible returns a context that ends on Ctrl-C, SIGTERM or a hang-up.
// A later signal ends the program at once.
func interruptible(ctx context.Context) (context.Context, context.CancelFunc) {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(ctx, signals...)
	// Wrappers such as timeout(1) deliver one signal twice in quick succession.
	context.AfterFunc(ctx, func() { time.AfterFunc(time.Second, stop) })
	return ctx, stop
}
