package bench

import (
	"os"
	"sync"

	"github.com/fvsbench/fvsbench/bench/internal/process"
	"github.com/fvsbench/fvsbench/bench/internal/worker"
	"github.com/fvsbench/fvsbench/internal/record"
	"github.com/fvsbench/fvsbench/internal/version"
)

// provenance is what a record says about the program and machine that made it.
type provenance struct {
	build, host string
	machine     process.Machine
}

var thisProcess = sync.OnceValue(func() provenance {
	host, _ := os.Hostname()
	return provenance{version.String() + " " + programHash(), host, process.ThisMachine()}
})

// programHash tells apart builds of one version, such as those between two commits.
var programHash = sync.OnceValue(func() string {
	path, _ := process.Executable()
	hash, err := worker.Hash(worker.Stamp{Path: path})
	if err != nil {
		return "unknown"
	}
	return hash[:12]
})

func (p provenance) sign(r *record.Record) {
	r.Build, r.Host, r.Machine = p.build, p.host, p.machine.String()
}
