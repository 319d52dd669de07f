package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/fvsbench/fvsbench/datasets"
	"github.com/fvsbench/fvsbench/internal/record"
)

// fetch downloads what the session's jobs need, here rather than on compute
// nodes, which often have no network. It records the runs whose data cannot be
// had as unavailable, and drops them.
func (s *session) fetch(ctx context.Context, opts Options) error {
	var sources []datasets.Source
	jobs := distinctJobs(s.chains)
	for _, j := range jobs {
		if !j.Graph.Local && !slices.Contains(sources, j.Source) {
			sources = append(sources, j.Source)
		}
	}
	const parallelDownloads = 4
	var downloads errgroup.Group
	downloads.SetLimit(parallelDownloads)
	failures := make([]*datasets.UnavailableError, len(sources))
	for i, source := range sources {
		downloads.Go(func() error {
			err := datasets.Fetch(ctx, source, datasets.Options{Progress: opts.Download, Waiting: func(reason string) { opts.notef("%s", reason) }})
			if errors.As(err, &failures[i]) {
				return ctx.Err()
			}
			return err
		})
	}
	if err := downloads.Wait(); err != nil {
		return err
	}

	failureOf := func(j *job) *datasets.UnavailableError {
		if i := slices.Index(sources, j.Source); i >= 0 {
			return failures[i]
		}
		return nil
	}
	for _, j := range jobs {
		old := s.store.Find(j.Record.Key)
		if failure := failureOf(j); failure != nil && (old == nil || old.Status == record.Unavailable || !stillHolds(old, &j.Record)) {
			r := j.Record
			r.Status, r.Reason = record.Unavailable, withoutDataDirs(failure.Error())
			thisProcess().sign(&r)
			if err := s.store.Append(r); err != nil {
				return err
			}
		}
	}
	s.chains = slices.DeleteFunc(s.chains, func(c chain) bool { return failureOf(c[0]) != nil })
	failures = slices.DeleteFunc(failures, func(f *datasets.UnavailableError) bool { return f == nil })
	if len(failures) > 0 {
		opts.notef("%s", describeUnavailable(failures))
	}
	return nil
}

func describeUnavailable(failures []*datasets.UnavailableError) string {
	var names []string
	for _, failure := range failures {
		names = append(names, failure.Instance)
	}
	return fmt.Sprintf("unavailable (%v): %s. The rest goes ahead; run again once these are here.\n%s",
		failures[0].Err, strings.Join(names, ", "), datasets.DownloadAdvice(failures, datasets.Options{}))
}

// withoutDataDirs returns a message with the names of the variables in place of
// the directories that they stand for.
func withoutDataDirs(message string) string {
	for _, name := range []string{"FVSBENCH_DATA", "FVSBENCH_CACHE", "XDG_CACHE_HOME", "HOME"} {
		if dir := os.Getenv(name); len(dir) > 1 && filepath.IsAbs(dir) {
			message = strings.ReplaceAll(message, dir, "$"+name)
		}
	}
	return message
}
