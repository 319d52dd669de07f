package textfile

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

type compression struct {
	name, extension string
	magic           []string // each ? is any byte
	reader          func(io.Reader) (io.Reader, error)
	writer          func(io.Writer) (io.WriteCloser, error)
}

var compressions = []compression{
	{
		"gzip", ".gz", []string{"\x1f\x8b"},
		func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) },
		func(w io.Writer) (io.WriteCloser, error) { return gzip.NewWriter(w), nil },
	},
	{
		"bzip2", ".bz2", []string{"BZh?1AY&SY", "BZh?\x17rE8P\x90"},
		func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil },
		func(io.Writer) (io.WriteCloser, error) {
			return nil, errors.New("bzip2 can be read but not written; use .gz, .xz or .zst")
		},
	},
	{
		"xz", ".xz", []string{"\xfd7zXZ"},
		newXZReader,
		func(w io.Writer) (io.WriteCloser, error) { return xz.NewWriter(w) },
	},
	{
		"zstd", ".zst", []string{"\x28\xb5\x2f\xfd", "?\x2a\x4d\x18"},
		// Without concurrency the decoder starts no goroutine, and needs no Close.
		func(r io.Reader) (io.Reader, error) { return zstd.NewReader(r, zstd.WithDecoderConcurrency(1)) },
		func(w io.Writer) (io.WriteCloser, error) { return zstd.NewWriter(w) },
	},
}

func compressionOf(path string) *compression {
	for i, c := range compressions {
		if strings.HasSuffix(strings.ToLower(path), c.extension) {
			return &compressions[i]
		}
	}
	return nil
}

func compressionIn(head []byte) *compression {
	matches := func(magic string) bool {
		return len(head) >= len(magic) &&
			slices.EqualFunc([]byte(magic), head[:len(magic)], func(want, got byte) bool { return want == got || want == '?' })
	}
	for i, c := range compressions {
		if slices.ContainsFunc(c.magic, matches) {
			return &compressions[i]
		}
	}
	return nil
}

// IsPacked reports whether data that starts with head is compressed.
func IsPacked(head []byte) bool { return compressionIn(head) != nil }

// PackedExtensions returns the extensions of the compressions that Unpack undoes.
func PackedExtensions() (extensions []string) {
	for _, c := range compressions {
		extensions = append(extensions, c.extension)
	}
	return extensions
}

// UnpackedName returns path without the extension of a compression.
func UnpackedName(path string) string {
	if c := compressionOf(path); c != nil {
		return path[:len(path)-len(c.extension)]
	}
	return path
}

// Pack calls fill with a writer to w that compresses as the extension of path says, if it does.
func Pack(w io.Writer, path string, fill func(io.Writer) error) error {
	c := compressionOf(path)
	if c == nil {
		return fill(w)
	}
	packed, err := c.writer(w)
	if err != nil {
		return err
	}
	return errors.Join(fill(packed), packed.Close())
}

// Unpack undoes the compression of r, if any. Browsers sometimes add a second layer.
func Unpack(r io.Reader) (io.Reader, error) {
	const layers, tarMagicAt = 2, 257
	packed := &counter{r: r}
	r = packed
	for layer := 0; ; layer++ {
		buffered := bufio.NewReader(r)
		head, err := buffered.Peek(512)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		c := compressionIn(head)
		switch {
		case bytes.HasPrefix(head, []byte("PK\x03\x04")):
			return nil, errors.New("this is a zip archive or a spreadsheet; unpack it, or save it as CSV")
		case len(head) > tarMagicAt && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")) && head[tarMagicAt-1] == 0:
			return nil, errors.New("this is a tar archive; unpack it first")
		case c == nil || layer == layers:
			return buffered, nil
		}
		if r, err = c.reader(buffered); err != nil {
			return nil, c.explain(err)
		}
		r = &archive{r: r, compression: c, packed: packed}
	}
}

// A small file must not claim gigabytes of memory. gzip cannot exceed these
// limits, and real graphs pack to no less than a few thousandths with the others.
const (
	maxExpansion  = 1100
	freeExpansion = 4 << 20 // bytes
)

// A counter counts the bytes that are read.
type counter struct {
	r    io.Reader
	size int64
}

func (c *counter) Read(p []byte) (int, error) {
	n, err := c.r.Read(p)
	c.size += int64(n)
	return n, err
}

// An archive is a decompressor whose errors say what is wrong with the file.
type archive struct {
	r io.Reader
	*compression
	packed   *counter
	unpacked int64
}

var errExpansion = fmt.Errorf("the archive unpacks to more than the limit of %d times its size; if that is right, unpack it first", maxExpansion)

func (a *archive) Read(p []byte) (int, error) {
	if a.unpacked > freeExpansion+maxExpansion*a.packed.size {
		return 0, errExpansion
	}
	n, err := a.r.Read(p)
	a.unpacked += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		err = a.explain(err)
	}
	return n, err
}

func (c *compression) explain(err error) error {
	if errors.Is(err, errExpansion) {
		return errExpansion
	}
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return fmt.Errorf("truncated archive: the %s data ends early", c.name)
	}
	return fmt.Errorf("damaged or truncated archive (%s): %w", c.name, err)
}

// An xzReader insists on the footer of the stream. Package xz takes the end of
// the file between two blocks for the end of the data.
type xzReader struct {
	r    io.Reader
	tail lastBytes
}

func newXZReader(r io.Reader) (io.Reader, error) {
	x := new(xzReader)
	var err error
	x.r, err = xz.NewReader(bufio.NewReader(io.TeeReader(r, &x.tail)))
	return x, err
}

func (x *xzReader) Read(p []byte) (int, error) {
	n, err := x.r.Read(p)
	if errors.Is(err, io.EOF) && string(x.tail[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// lastBytes remembers the last two bytes written to it that are not padding.
type lastBytes [2]byte

func (l *lastBytes) Write(p []byte) (int, error) {
	data := bytes.TrimRight(p, "\x00")
	for _, b := range data[max(0, len(data)-len(l)):] {
		*l = lastBytes{l[1], b}
	}
	return len(p), nil
}
