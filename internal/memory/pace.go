package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// PaceCollector keeps the garbage of a large heap to 15% of it for the rest of the
// process, unless GOGC is set. By default Go lets a heap double. Graphs and solvers hold
// few pointers, so collecting them more often costs about 1% of the time.
func PaceCollector() {
	if os.Getenv("GOGC") == "" {
		pace(struct{}{})
	}
}

// pace sets the collector's goal from the live heap, now and after every collection.
func pace(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(garbagePercent(live[0].Value.Uint64()))
	type bait struct{ _ *byte } // the pointer keeps it from sharing an allocation
	runtime.AddCleanup(new(bait), pace, struct{}{})
}

func garbagePercent(live uint64) int {
	const small, least = 48 << 20, 15 // a small heap may still double
	return int(max(100*small/max(live, small), least))
}
