package datasets

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"

	"github.com/fvsbench/fvsbench/datasets/internal/download"
	"github.com/fvsbench/fvsbench/internal/textfile"
)

type remoteFile = download.File

// A part is what an instance needs a file for, such as its edges. Any one of
// the files will do. The first is the original, which identifies the instance.
type part []remoteFile

// A localCopy is a part on this machine.
type localCopy struct {
	path    string
	certain bool // a checksum vouches for it
}

var errOffline = errors.New("FVSBENCH_OFFLINE forbids downloads")

// Fetch makes sure that the files of an instance are on this machine with the
// right content, downloading those that are not, or returns an
// [*UnavailableError]. Other sources need nothing.
func Fetch(ctx context.Context, s Source, o Options) error {
	r, err := s.recipe()
	if err != nil {
		return err
	}
	copies, err := obtain(ctx, s.Name(), partsOf(r), o.withDefaults(), nil)
	if err == nil && slices.ContainsFunc(copies, func(c localCopy) bool { return !c.certain }) {
		_, err = Load(ctx, s, o) // only the prepared graph can vouch for it
	}
	return err
}

// obtain returns copies of an instance's parts. distrust, if set, is the reason
// to pass over those that no checksum vouches for.
func obtain(ctx context.Context, instance string, parts []part, o Options, distrust error) ([]localCopy, error) {
	var copies []localCopy
	var missing []part
	var cause error
	for _, p := range parts {
		found, damage := o.find(p)
		if distrust != nil && !found.certain {
			found, damage = localCopy{}, distrust
		}
		if found.path == "" && cause == nil {
			found, cause = o.download(ctx, p)
			if cause != nil && damage != nil {
				cause = fmt.Errorf("%w; %w", damage, cause)
			}
		}
		if found.path == "" {
			missing = append(missing, p)
		}
		copies = append(copies, found)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if cause != nil {
		return nil, o.unavailable(instance, missing, cause)
	}
	return copies, nil
}

func (o Options) download(ctx context.Context, p part) (localCopy, error) {
	if o.Offline {
		return localCopy{}, errOffline
	}
	w := download.Watcher{Progress: func(remoteFile, int64) {}, Waiting: func(string) {}}
	if o.Progress != nil {
		w.Progress = func(f remoteFile, done int64) { o.Progress(path.Base(f.Path), done, f.Size) }
	}
	if o.Waiting != nil {
		w.Waiting = o.Waiting
	}
	stored, err := download.Default.Get(ctx, p, o.CacheDir, w)
	return localCopy{stored, true}, err
}

// places returns where f may lie, in the order of search: in its folder or
// without it, under its published name, unpacked, or compressed in another way.
func (o Options) places(f remoteFile) (places []string) {
	unpacked := textfile.UnpackedName(f.Path)
	names := []string{f.Path}
	for _, extension := range append([]string{""}, textfile.PackedExtensions()...) {
		if unpacked+extension != f.Path {
			names = append(names, unpacked+extension)
		}
	}
	for _, dir := range slices.Compact([]string{cmp.Or(o.DataDir, o.CacheDir), o.CacheDir}) {
		for _, name := range names {
			places = append(places, filepath.Join(dir, name), filepath.Join(dir, path.Base(name)))
		}
	}
	return places
}

// find returns the most trustworthy copy of p, or none and what is wrong with a bad one.
func (o Options) find(p part) (found localCopy, damage error) {
	for _, f := range p {
		for _, place := range o.places(f) {
			switch certain, err := f.Check(place); {
			case certain:
				return localCopy{place, true}, nil
			case err == nil:
				found.path = cmp.Or(found.path, place)
			case damage == nil && !errors.Is(err, fs.ErrNotExist):
				damage = err
			}
		}
	}
	return found, damage
}

func allPresent(parts []part, o Options) bool {
	return !slices.ContainsFunc(parts, func(p part) bool {
		found, _ := o.find(p)
		return !found.certain
	})
}
