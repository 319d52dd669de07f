package worker

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"syscall"
	"time"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/solverlog"
)

// RoleVariable is set in the environment of this program when it is started to
// serve another instance of itself. Role is its value in a worker.
const (
	RoleVariable = "FVSBENCH_ROLE"
	Role         = "worker"
)

// Launch executes job in a new worker. Whatever the solver does is a Result. An
// error means that the run did not take place, and should be tried again.
func Launch(ctx context.Context, job Job) (*Result, error) {
	program, err := process.Executable()
	if err != nil {
		return nil, err
	}
	var replies bytes.Buffer
	crash := solverlog.NewRecorder(logEnd)
	cmd := exec.CommandContext(ctx, program)
	cmd.Args = []string{os.Args[0], Role, job.Record.String()} // only for ps to show
	cmd.Env = append(os.Environ(), RoleVariable+"="+Role)
	cmd.Stdout, cmd.Stderr = &replies, crash
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} // Ctrl-C is for the runner to handle
	lifeline, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	cmd.Cancel, cmd.WaitDelay = lifeline.Close, 10*time.Second
	cpus := job.CPUs
	if job.Command != nil {
		cpus = nil // the worker pins the solver, and watches it from elsewhere
	}
	if err := process.StartOn(cmd, cpus); err != nil {
		return nil, fmt.Errorf("cannot start a worker: %w", err)
	}
	started := time.Now()
	_ = json.NewEncoder(lifeline).Encode(job) // a worker that does not read it fails below
	exit := cmd.Wait()

	var said message
	for decoder := json.NewDecoder(&replies); decoder.Decode(&said) == nil; {
		continue // each message adds its fields
	}
	result := said.Result
	switch {
	case said.Suspended:
		return nil, ErrSuspended
	case said.Fault != "":
		return nil, errors.New(said.Fault)
	case result == nil:
		process.KillGroup(said.Group)
		_ = os.RemoveAll(said.Scratch)
		if ctx.Err() != nil || process.EndedBy(cmd.ProcessState, syscall.SIGTERM, syscall.SIGINT) { // before it could catch them
			return nil, errInterrupted
		}
		result = &Result{Record: job.Record, Log: crash.Log()}
		if lack := runtimeShortage(result.Log.Text); lack != "" {
			return nil, errors.New("the system refused a worker what it needs: " + lack)
		}
		result.Record.Status = record.Error
		result.Record.Reason = fmt.Sprintf("the worker crashed (%v)%s", exit, quoteLine(firstLine(result.Log.Text)))
		if process.EndedBy(cmd.ProcessState, syscall.SIGKILL) {
			result.Doubt = doubtKilled
		}
	}
	result.Record.Started, result.Record.Finished = started.UTC(), time.Now().UTC()
	return result, nil
}
