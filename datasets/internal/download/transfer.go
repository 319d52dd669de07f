package download

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/hashicorp/go-retryablehttp"
)

// partial returns where the start of dest is kept until it is whole and checked.
func partial(dest string) string { return dest + ".part" }

// transfer makes one try to complete dest. It returns the server's answer, if there was one.
func (p Policy) transfer(ctx context.Context, s *source, dest string, progress func(done int64)) (*http.Response, error) {
	if err := os.MkdirAll(filepath.Dir(dest), 0o777); err != nil {
		return nil, err
	}
	part, err := os.OpenFile(partial(dest), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, err
	}
	defer part.Close()
	resp, err := p.receive(ctx, s, part, progress)
	if err == nil {
		if err = s.file.checkReceived(part); err == nil {
			return resp, os.Rename(part.Name(), dest)
		}
	}
	if size, _ := part.Seek(0, io.SeekEnd); size == 0 {
		os.Remove(part.Name())
	}
	return resp, err
}

// checkReceived empties part unless it is a copy of f.
func (f File) checkReceived(part *os.File) error {
	sum, err := Sum(part.Name())
	switch {
	case err != nil:
		return err
	case sum == f.SHA256:
		return part.Sync()
	}
	size, _ := part.Seek(0, io.SeekEnd)
	return errors.Join(fmt.Errorf("received %d of %d bytes, with SHA-256 %s instead of %s", size, f.Size, sum, f.SHA256), part.Truncate(0))
}

// receive appends to part what it lacks.
func (p Policy) receive(ctx context.Context, s *source, part *os.File, progress func(int64)) (*http.Response, error) {
	done, err := part.Seek(0, io.SeekEnd)
	if err != nil || done >= s.file.Size {
		return nil, err
	}
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watchdog := time.AfterFunc(p.Stall, func() { cancel(fmt.Errorf("no data for %v", p.Stall)) })
	defer watchdog.Stop()

	resp, err := request(ctx, s.url, done)
	if err != nil {
		return resp, err
	}
	defer resp.Body.Close()
	// A server may ignore the range and start again. What is held is kept all the same.
	var at int64
	if resp.StatusCode == http.StatusPartialContent {
		if _, err := fmt.Sscanf(resp.Header.Get("Content-Range"), "bytes %d-", &at); err != nil || at < 0 || at > done {
			return resp, fmt.Errorf("asked for the bytes from %d, and received the range %.50q", done, resp.Header.Get("Content-Range"))
		}
	}
	buf := make([]byte, 64<<10)
	for err == nil {
		if done < s.file.Size {
			progress(done)
		}
		watchdog.Reset(p.Stall)
		var n int
		n, err = resp.Body.Read(buf)
		fresh := buf[min(int64(n), done-at):n]
		at, done = at+int64(n), done+int64(len(fresh))
		if done > s.file.Size {
			return resp, errors.Join(refusal{fmt.Errorf("the file is larger than the expected %d bytes", s.file.Size)}, part.Truncate(0))
		}
		if _, err := part.Write(fresh); err != nil {
			return resp, err
		}
	}
	switch {
	case !errors.Is(err, io.EOF):
		return resp, err
	case at < done:
		return resp, fmt.Errorf("received only %d of %d bytes", at, s.file.Size)
	case done < s.file.Size && resp.StatusCode == http.StatusPartialContent:
		return resp, fmt.Errorf("received only %d of %d bytes", done, s.file.Size) // a server may send less than the range asked for
	case done < s.file.Size && resp.ContentLength < 0 && !strings.HasPrefix(resp.Header.Get("Content-Type"), "text/html"):
		return resp, io.ErrUnexpectedEOF // without a length, a cut looks like the end
	}
	return resp, nil
}

// request asks for a file from the given byte on. With an error, the body is closed.
func request(ctx context.Context, url string, from int64) (*http.Response, error) {
	req, err := http.NewRequestWithContext(ctx, http.MethodGet, url, nil)
	if err != nil {
		return nil, refusal{err}
	}
	// Without this, a .gz file served with Content-Encoding would arrive unpacked.
	req.Header.Set("Accept-Encoding", "identity")
	req.Header.Set("User-Agent", "fvsbench")
	if from > 0 {
		req.Header.Set("Range", fmt.Sprintf("bytes=%d-", from))
	}
	resp, err := http.DefaultClient.Do(req)
	passing, _ := retryablehttp.DefaultRetryPolicy(context.WithoutCancel(ctx), resp, err)
	switch {
	case err != nil:
		err = errors.Unwrap(err) // a *url.Error, which repeats the address
	case resp.StatusCode == http.StatusOK, resp.StatusCode == http.StatusPartialContent:
		return resp, nil
	default:
		resp.Body.Close()
		if resp.StatusCode == http.StatusRequestedRangeNotSatisfiable && from > 0 {
			return request(ctx, url, 0)
		}
		err, passing = errors.New(resp.Status), passing || resp.StatusCode == http.StatusRequestTimeout
	}
	if !passing {
		err = refusal{err}
	}
	return resp, err
}
