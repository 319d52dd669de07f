package download

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

const content = "1 2\n2 3\n3 1\n"

var hasty = Policy{Tries: 3, Pause: time.Millisecond, Patience: time.Minute, Stall: time.Minute}

func get(ctx context.Context, p Policy, f File, dir string, progress func(done int64)) error {
	_, err := p.Get(ctx, []File{f}, dir, Watcher{func(_ File, done int64) { progress(done) }, func(string) {}})
	return err
}

// serve returns a file whose addresses behave as named, and the count of requests.
func serve(t *testing.T, behaviours ...string) (File, *atomic.Int32) {
	var requests atomic.Int32
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch n := requests.Add(1); {
		case r.URL.Path == "/gone":
			http.NotFound(w, r)
		case r.URL.Path == "/flaky" && n < 3:
			w.WriteHeader(http.StatusServiceUnavailable)
		case r.URL.Path == "/cut":
			w.Header().Set("Content-Length", fmt.Sprint(len(content)))
			fmt.Fprint(w, content[:4])
		case r.URL.Path == "/trickle": // every answer is cut after two bytes
			var from int
			_, _ = fmt.Sscanf(r.Header.Get("Range"), "bytes=%d-", &from)
			w.Header().Set("Content-Length", fmt.Sprint(len(content)-from))
			w.Header().Set("Content-Range", fmt.Sprintf("bytes %d-%d/%d", from, len(content)-1, len(content)))
			w.WriteHeader(http.StatusPartialContent)
			fmt.Fprint(w, content[from:from+2])
		case r.URL.Path == "/short": // every answer is whole, but has a short range that overlaps the last
			var from int
			_, _ = fmt.Sscanf(r.Header.Get("Range"), "bytes=%d-", &from)
			from = max(from-1, 0)
			to := min(from+5, len(content))
			w.Header().Set("Content-Range", fmt.Sprintf("bytes %d-%d/%d", from, to-1, len(content)))
			w.WriteHeader(http.StatusPartialContent)
			fmt.Fprint(w, content[from:to])
		case r.URL.Path == "/busy" && n == 1:
			w.Header().Set("Retry-After", "1")
			w.WriteHeader(http.StatusTooManyRequests)
		case r.URL.Path == "/closed":
			w.Header().Set("Retry-After", "86400")
			w.WriteHeader(http.StatusServiceUnavailable)
		case r.URL.Path == "/wrong":
			fmt.Fprint(w, strings.Repeat("x", len(content)))
		case r.URL.Path == "/long":
			fmt.Fprint(w, content, content)
		case r.URL.Path == "/stall":
			fmt.Fprint(w, content[:4])
			w.(http.Flusher).Flush()
			<-r.Context().Done()
		default:
			w.Header().Set("Content-Encoding", "gzip") // as some servers say of a .gz file
			fmt.Fprint(w, content)
		}
	}))
	t.Cleanup(server.Close)
	f := File{Path: "f", Size: int64(len(content)), SHA256: fmt.Sprintf("%x", sha256.Sum256([]byte(content)))}
	for _, b := range behaviours {
		f.URLs = append(f.URLs, server.URL+"/"+b)
	}
	return f, &requests
}

func TestGet(t *testing.T) {
	for _, c := range []struct {
		addresses string
		requests  int32
		failure   string
	}{
		{"good", 1, ""},
		{"flaky", 3, ""},
		{"gone good", 2, ""},
		{"cut wrong long good", 4, ""},
		{"trickle", 6, ""},
		{"short", 3, ""},
		{"cut trickle", 8, ""},
		{"closed", 1, "asks to wait 24h"},
		{"gone", 1, "404"},
		{"long", 1, "larger than"},
		{"cut", 3, "unexpected EOF"},
		{"gone wrong", 4, "SHA-256"},
	} {
		f, requests := serve(t, strings.Fields(c.addresses)...)
		dir := t.TempDir()
		finished := 0
		err := get(t.Context(), hasty, f, dir, func(done int64) {
			if done == f.Size {
				finished++
			}
		})
		files, _ := os.ReadDir(dir)
		stored, _ := os.ReadFile(filepath.Join(dir, "f"))
		succeeded := err == nil && string(stored) == content && len(files) == 1 && finished == 1
		failed := err != nil && strings.Contains(err.Error(), c.failure) && stored == nil && finished == 0
		if c.failure == "" && !succeeded || c.failure != "" && !failed || requests.Load() != c.requests {
			t.Errorf("%s: error %v, files %v, %d requests, finished %d times", c.addresses, err, files, requests.Load(), finished)
		}
	}
}

func TestStalledServer(t *testing.T) {
	f, _ := serve(t, "stall")
	impatient := Policy{Tries: 1, Stall: 50 * time.Millisecond}
	if err := get(t.Context(), impatient, f, t.TempDir(), func(int64) {}); !strings.Contains(fmt.Sprint(err), "no data for") {
		t.Errorf("got error %v", err)
	}
}

func TestCancelledDownloadResumes(t *testing.T) {
	f, _ := serve(t, "stall")
	dir := t.TempDir()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err := get(ctx, hasty, f, dir, func(done int64) {
		if done > 0 {
			cancel()
		}
	})
	if _, statErr := os.Stat(filepath.Join(dir, "f")); !errors.Is(err, context.Canceled) || statErr == nil {
		t.Errorf("got error %v, or half a file", err)
	}
	f, requests := serve(t, "trickle")
	if err := get(t.Context(), hasty, f, dir, func(int64) {}); err != nil || requests.Load() != 4 {
		t.Errorf("got error %v after %d requests", err, requests.Load())
	}
}

func TestRetryAfterIsObeyed(t *testing.T) {
	f, _ := serve(t, "busy")
	start := time.Now()
	if err := get(t.Context(), hasty, f, t.TempDir(), func(int64) {}); err != nil || time.Since(start) < time.Second {
		t.Errorf("got error %v after %v", err, time.Since(start))
	}
}

func TestAnotherFileWillDo(t *testing.T) {
	gone, _ := serve(t, "gone")
	other, _ := serve(t, "good")
	other.Path = "folder/other"
	dir := t.TempDir()
	path, err := hasty.Get(t.Context(), []File{gone, other}, dir, Watcher{Progress: func(File, int64) {}})
	if err != nil || path != filepath.Join(dir, other.Path) {
		t.Errorf("got %s, %v", path, err)
	}
}

func TestConcurrentCallersDownloadOnce(t *testing.T) {
	f, requests := serve(t, "good")
	dir := t.TempDir()
	var callers sync.WaitGroup
	for range 4 {
		callers.Go(func() {
			if err := get(t.Context(), hasty, f, dir, func(int64) {}); err != nil {
				t.Error(err)
			}
		})
	}
	callers.Wait()
	if requests.Load() != 1 {
		t.Errorf("%d requests", requests.Load())
	}
}
