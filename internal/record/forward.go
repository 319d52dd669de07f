// Package record forwards to bench/record, for the importers that have not moved there yet.
package record

import "github.com/fvsbench/fvsbench/bench/record"

// The types of bench/record.
type (
	Record    = record.Record
	Status    = record.Status
	Params    = record.Params
	Iteration = record.Iteration
	Sample    = record.Sample
	Kernel    = record.Kernel
	Start     = record.Start
)

// The constants of bench/record.
const (
	Version          = record.Version
	CommandAlgorithm = record.CommandAlgorithm
	OK               = record.OK
	Timeout          = record.Timeout
	Memout           = record.Memout
	Invalid          = record.Invalid
	Error            = record.Error
	Unavailable      = record.Unavailable
	Pending          = record.Pending
	Skipped          = record.Skipped
)
