package bench

import (
	"context"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/store"
	"github.com/fvsbench/fvsbench/experiments"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// buildSolvers runs each distinct build command once, in its spec's directory.
func buildSolvers(ctx context.Context, root *experiments.Spec, results string, opts Options) error {
	seen, built := map[*experiments.Command]bool{}, map[string]bool{}
	for _, spec := range withIncluded(root) {
		for _, run := range spec.Runs {
			c := run.Command
			if c == nil || c.Build == nil || seen[c] {
				continue
			}
			seen[c] = true
			if id := fmt.Sprintf("%q %q", spec.Dir, c.Build); !built[id] {
				built[id] = true
				if err := awaitIdle(results); err != nil {
					return err
				}
				opts.notef("building %s: %s", run.Label, strings.Join(c.Build, " "))
				if err := build(ctx, c.Build, spec.Dir); err != nil && opts.OptionalBuild && ctx.Err() == nil {
					opts.notef("warning: the build of %s failed, so it runs as it was kept: %v", run.Label, err)
				} else if err != nil {
					return fmt.Errorf("the build of %s failed, so nothing was run: %w", run.Label, err)
				}
			}
		}
	}
	return nil
}

// awaitIdle refuses a results directory in use, since a build would change the
// solver under its runs.
func awaitIdle(results string) error {
	if !exists(results) {
		return nil
	}
	s, err := store.Open(results, lockPatience)
	if err != nil {
		return err
	}
	return s.Close()
}

// build returns an error that ends with what the command printed.
func build(ctx context.Context, args []string, dir string) error {
	const outputEnd = 16 << 10
	output := solverlog.NewRecorder(outputEnd)
	cmd := exec.CommandContext(ctx, args[0], args[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = dir, output, output
	cmd.WaitDelay = time.Second // a build tool's daemon may keep the output open
	switch err := cmd.Run(); {
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return nil
	case cmd.Process == nil && strings.Contains(args[0], " "):
		return fmt.Errorf(`%w; no shell is used, so list each argument: ["make", "-C", "solver"]`, err)
	default:
		return fmt.Errorf("%w%s", err, strings.TrimRight("\n"+string(output.Log().Text), "\n"))
	}
}
