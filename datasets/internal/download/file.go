package download

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"

	"github.com/fvsbench/fvsbench/internal/textfile"
)

// A File is a published file.
type File struct {
	Path     string // inside a data directory
	Size     int64
	SHA256   string
	Unpacked string   // the SHA-256 of its content once unpacked, or "" if unknown
	URLs     []string // its home, then its mirrors
}

// Sum returns the SHA-256 of a file in hexadecimal.
func Sum(path string) (string, error) {
	return sumOf(path, func(r io.Reader) (io.Reader, error) { return r, nil })
}

func sumOf(path string, decode func(io.Reader) (io.Reader, error)) (string, error) {
	f, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer f.Close()
	r, err := decode(f)
	if err != nil {
		return "", err
	}
	h := sha256.New()
	_, err = io.Copy(h, r)
	return hex.EncodeToString(h.Sum(nil)), err
}

// Check returns an error if path cannot hold the content of f, in whatever
// compression. If f.Unpacked is unknown, only the published bytes are certain,
// and the caller must judge any other intact file by what it says.
func (f File) Check(path string) (certain bool, err error) {
	sum, err := Sum(path)
	if err != nil || sum == f.SHA256 {
		return err == nil, err
	}
	switch sum, err = sumOf(path, textfile.Unpack); {
	case err != nil:
		return false, fmt.Errorf("%s: %w", path, err)
	case f.Unpacked != "" && sum != f.Unpacked:
		return false, fmt.Errorf("%s has SHA-256 %s when unpacked, not %s", path, sum, f.Unpacked)
	}
	return f.Unpacked != "", nil
}
