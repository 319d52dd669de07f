package bench

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"

	"github.com/fvsbench/fvsbench/bench/internal/slurm"
	"github.com/fvsbench/fvsbench/internal/safefile"
)

// A placeInQueue says where an unfinished run is. The values above underWay
// number the running tasks.
type placeInQueue int

const (
	notQueued placeInQueue = iota
	waiting
	underWay // on this machine
)

// queuedRuns returns, by key, the runs that are in tasks which have not ended.
// With forget, it deletes the task files of the arrays that surely have.
func queuedRuns(ctx context.Context, dir string, forget bool) (map[string]placeInQueue, error) {
	places, root := map[string]placeInQueue{}, filepath.Join(dir, slurmDir)
	arrays, err := openArrays(root)
	if len(arrays) == 0 || err != nil {
		return places, err
	}
	queue, err := slurm.Queue(ctx, arrays)
	if err != nil {
		return places, fmt.Errorf("%w; if the jobs have ended, delete %s", cmp.Or(slurm.CheckClients(), err), filepath.Join(root, "*", tasksDir))
	}
	for i, entry := range queue {
		delete(arrays, entry.Array)
		t, err := readTask(taskPath(filepath.Join(root, entry.Array), strconv.Itoa(entry.Index)))
		if entry.Ending() || errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return places, err
		}
		for _, j := range t.Jobs {
			places[j.Record.Key] = waiting
			if entry.Running() {
				places[j.Record.Key] = underWay + 1 + placeInQueue(i)
			}
		}
	}
	for array := range arrays {
		if forget {
			_ = os.RemoveAll(filepath.Join(root, array, tasksDir)) // else it is asked about again
		}
	}
	return places, nil
}

// openArrays returns, by name, the receipts of the arrays that have task files left.
func openArrays(root string) (map[string]slurm.Receipt, error) {
	arrays := map[string]slurm.Receipt{}
	entries, _ := os.ReadDir(root)
	for _, entry := range entries {
		arrayDir := filepath.Join(root, entry.Name())
		if tasks, _ := os.ReadDir(filepath.Join(arrayDir, tasksDir)); len(tasks) > 0 {
			receipt, err := readReceipt(arrayDir)
			if err != nil {
				return nil, err
			}
			arrays[entry.Name()] = receipt
		}
	}
	return arrays, nil
}

const receiptVersion = 1

type storedReceipt struct {
	Version int `json:"version"`
	slurm.Receipt
}

func writeReceipt(arrayDir string, r slurm.Receipt) error {
	text, err := json.Marshal(storedReceipt{receiptVersion, r})
	if err != nil {
		return err
	}
	return safefile.WriteBytes(filepath.Join(arrayDir, receiptFile), append(text, '\n'))
}

// readReceipt returns the zero receipt for an array of a build that wrote none.
func readReceipt(arrayDir string) (slurm.Receipt, error) {
	path := filepath.Join(arrayDir, receiptFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return slurm.Receipt{}, nil
	} else if err != nil {
		return slurm.Receipt{}, err
	}
	var stored storedReceipt
	if err := json.Unmarshal(text, &stored); err != nil {
		return slurm.Receipt{}, fmt.Errorf("%s: %w", path, err)
	}
	if stored.Version > receiptVersion {
		return slurm.Receipt{}, fmt.Errorf("%s has format %d, and this build reads format %d; upgrade fvsbench", path, stored.Version, receiptVersion)
	}
	return stored.Receipt, nil
}
