package memory

import (
	"runtime"
	"runtime/metrics"
	"testing"
)

func TestALargeHeapGetsLessRoomForGarbage(t *testing.T) {
	t.Setenv("GOGC", "")
	PaceCollector()
	// The goal follows some collection, so this waits for it; the test's timeout ends a failure.
	await := func(reached func(percent uint64) bool) {
		percent := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		for metrics.Read(percent); !reached(percent[0].Value.Uint64()); metrics.Read(percent) {
			runtime.GC()
		}
	}
	large := make([]byte, 400<<20)
	await(func(percent uint64) bool { return percent == 15 })
	runtime.KeepAlive(large)
	await(func(percent uint64) bool { return percent == 100 })
}
