// Package memory reads limits on memory, and holds this process's garbage to one.
package memory

import (
	"fmt"
	"math"
	"runtime/debug"
	"strconv"
	"strings"
)

// A Size is a positive number of bytes, written with its unit. It can be the
// value of a flag or of a key.
type Size int64

var units = map[string]float64{
	"kb": 1e3, "mb": 1e6, "gb": 1e9, "tb": 1e12,
	"kib": 1 << 10, "mib": 1 << 20, "gib": 1 << 30, "tib": 1 << 40,
	"k": 1 << 10, "m": 1 << 20, "g": 1 << 30, "t": 1 << 40,
}

// UnmarshalText implements encoding.TextUnmarshaler.
func (s *Size) UnmarshalText(text []byte) error {
	unit := strings.TrimLeft(string(text), "0123456789.")
	number, err := strconv.ParseFloat(strings.TrimSuffix(string(text), unit), 64)
	size := number * units[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size > math.MaxInt64/4 {
		return fmt.Errorf(`want a positive size with its unit, such as "512MiB" or "8GiB", not %q`, text)
	}
	*s = Size(size)
	return nil
}

// LimitHeap makes the collector work harder as the process nears limit bytes, so
// that garbage does not take it past them. restore undoes that.
func LimitHeap(limit int64) (restore func()) {
	const headroom = 16 << 20 // for the program's code, and for the collector to catch up
	before := debug.SetMemoryLimit(max(limit/8*7-headroom, limit/2))
	return func() { debug.SetMemoryLimit(before) }
}
