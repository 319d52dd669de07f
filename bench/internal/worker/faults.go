package worker

import (
	"bytes"
	"errors"
	"slices"
	"syscall"
)

// shortages are the errors that say something of the machine at that moment,
// and nothing of a graph or a solver.
var shortages = []error{
	syscall.ENOSPC, syscall.EDQUOT, syscall.ENOMEM, syscall.EAGAIN, syscall.EMFILE, syscall.ENFILE,
	syscall.EIO, syscall.ESTALE, syscall.ETXTBSY,
}

func isShortage(err error) bool {
	return slices.ContainsFunc(shortages, func(shortage error) bool { return errors.Is(err, shortage) })
}

// runtimeShortage returns what the Go runtime of a crashed worker was refused,
// as under ulimit -u or -v, or "".
func runtimeShortage(crash []byte) string {
	for _, lack := range []string{"failed to create new OS thread", "out of memory", "cannot allocate memory", "failed to reserve"} {
		if bytes.Contains(crash, []byte("fatal error: ")) && bytes.Contains(crash, []byte(lack)) {
			return lack
		}
	}
	return ""
}
