// Package download fetches files of known content from unreliable servers.
package download

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"

	"github.com/fvsbench/fvsbench/datasets/internal/filelock"
)

// A Policy says how hard to try.
type Policy struct {
	Tries    int           // at one address, not counting those that got further than before
	Pause    time.Duration // before the second try; it doubles
	Patience time.Duration // the longest pause, also if a server asks for more
	Stall    time.Duration // how long a server may send nothing
}

// Default is the policy for real servers: it gives up on one after about a minute.
var Default = Policy{Tries: 6, Pause: 2 * time.Second, Patience: 5 * time.Minute, Stall: 30 * time.Second}

// A Watcher follows a download.
type Watcher struct {
	Progress func(f File, done int64) // done is f.Size only on success
	Waiting  func(reason string)
}

// A source is an address of a file, and how it has behaved.
type source struct {
	file     File
	url      string
	failures int
	furthest int64 // the most bytes held after a try
	due      time.Time
	err      error
}

// A refusal is a failure that asking the same address again will not cure.
type refusal struct{ error }

// Get stores one of the choices under dir, whole and checked or not at all, and
// returns its path. While one address pauses, it tries the others. A cut
// transfer resumes, also in a later call. Of several processes that want the
// same files, one downloads and the others wait.
func (p Policy) Get(ctx context.Context, choices []File, dir string, w Watcher) (string, error) {
	unlock, err := filelock.Lock(ctx, filepath.Join(dir, choices[0].Path))
	if err != nil {
		return "", err
	}
	defer unlock()
	var sources []*source
	for _, f := range choices {
		if sum, _ := Sum(filepath.Join(dir, f.Path)); sum == f.SHA256 {
			return filepath.Join(dir, f.Path), nil
		}
		for _, url := range f.URLs {
			sources = append(sources, &source{file: f, url: url})
		}
	}

	for s := p.next(sources); s != nil; s = p.next(sources) {
		if err := s.await(ctx, w); err != nil {
			return "", err
		}
		dest := filepath.Join(dir, s.file.Path)
		resp, err := p.transfer(ctx, s, dest, func(done int64) { w.Progress(s.file, done) })
		switch {
		case err == nil:
			for _, f := range choices {
				os.Remove(partial(filepath.Join(dir, f.Path)))
			}
			w.Progress(s.file, s.file.Size)
			return dest, nil
		case ctx.Err() != nil:
			return "", ctx.Err()
		case errors.As(err, new(*fs.PathError)):
			return "", err // the disk's fault, not the server's
		}
		p.postpone(s, dest, resp, err)
	}
	var reasons []string
	for _, s := range sources {
		reasons = append(reasons, s.failure())
	}
	return "", errors.New(strings.Join(reasons, "; "))
}

// next returns the source that is due first, or nil if none is worth another try.
func (p Policy) next(sources []*source) (first *source) {
	for _, s := range sources {
		if s.failures < p.Tries && !errors.As(s.err, new(refusal)) && (first == nil || s.due.Before(first.due)) {
			first = s
		}
	}
	return first
}

func (s *source) await(ctx context.Context, w Watcher) error {
	const noticeable = 5 * time.Second
	pause := time.Until(s.due)
	if pause >= noticeable {
		w.Waiting(fmt.Sprintf("%s: %s; trying again in %v", filepath.Base(s.file.Path), s.failure(), pause.Round(time.Second)))
	}
	select {
	case <-ctx.Done():
	case <-time.After(pause):
	}
	return ctx.Err()
}

// postpone records a failed try, and sets the time of the next.
func (p Policy) postpone(s *source, dest string, resp *http.Response, err error) {
	if info, err := os.Stat(partial(dest)); err == nil && info.Size() > s.furthest && resp != nil && resp.StatusCode < http.StatusMultipleChoices {
		s.furthest, s.failures = info.Size(), 0
	}
	pause := retryablehttp.DefaultBackoff(p.Pause, p.Patience, s.failures, resp) // obeys Retry-After
	switch {
	case pause > p.Patience:
		err = refusal{fmt.Errorf("%w, and the server asks to wait %v", err, pause.Round(time.Second))}
	case s.failures > 0 && errors.As(err, new(*net.DNSError)):
		err = refusal{err} // there is no network, as on many compute nodes
	}
	s.err, s.due = err, time.Now().Add(pause)
	s.failures++
}

func (s *source) failure() string { return fmt.Sprintf("%s: %v", Host(s.url), s.err) }

// Host returns the server of an address.
func Host(address string) string {
	if u, err := url.Parse(address); err == nil {
		return u.Host
	}
	return address
}
