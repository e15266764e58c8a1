package main

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"sync"
)

// inputFiles opens the topologies and traces of a sweep, and knows their digests.
type inputFiles struct {
	dir     string
	digests sync.Map // from a fileState to the function that returns its digest
}

type fileState struct {
	path           string
	size, modified int64
}

func (f *inputFiles) state(path string) (fileState, error) {
	info, err := os.Stat(locate(f.dir, path))
	if err != nil {
		return fileState{}, err
	}
	if !info.Mode().IsRegular() {
		return fileState{}, fmt.Errorf("%s is not a regular file, which a sweep needs to read it for each point", path)
	}
	return fileState{path, info.Size(), info.ModTime().UnixNano()}, nil
}

func (f *inputFiles) open(path string) (io.ReadCloser, error) {
	if _, err := f.state(path); err != nil {
		return nil, err
	}
	return os.Open(locate(f.dir, path))
}

// digest returns a file's SHA-256. It reads the file again only if its size or date has changed.
func (f *inputFiles) digest(path string) (string, error) {
	state, err := f.state(path)
	if err != nil {
		return "", err
	}
	once, _ := f.digests.LoadOrStore(state, sync.OnceValues(func() (string, error) {
		file, err := os.Open(locate(f.dir, path))
		if err != nil {
			return "", err
		}
		defer file.Close()
		hash := sha256.New()
		_, err = io.Copy(hash, file)
		return hex.EncodeToString(hash.Sum(nil)), err
	}))
	return once.(func() (string, error))()
}

// recorder returns an opener for one point, which notes the digest of each file as it was first opened.
func (f *inputFiles) recorder(digests map[string]string) func(string) (io.ReadCloser, error) {
	var lock sync.Mutex
	return func(path string) (io.ReadCloser, error) {
		digest, err := f.digest(path)
		if err != nil {
			return nil, err
		}
		lock.Lock()
		defer lock.Unlock()
		if digests[path] == "" {
			digests[path] = digest
		}
		return f.open(path)
	}
}

func (f *inputFiles) unchanged(digests map[string]string) bool {
	for path, then := range digests {
		if now, err := f.digest(path); err != nil || now != then {
			return false
		}
	}
	return true
}

// checkOrigins refuses results that come from different contents of one file, and warns of those
// that come from different builds of the command.
func checkOrigins(entries []entry) error {
	first, builds := map[string]entry{}, map[string]bool{}
	for _, e := range entries {
		if e.Result == nil {
			continue
		}
		builds[e.Build] = true
		for _, path := range slices.Sorted(maps.Keys(e.Files)) {
			if other, seen := first[path]; !seen {
				first[path] = e
			} else if other.Files[path] != e.Files[path] {
				return inputError{fmt.Errorf("points %d and %d are not of the same sweep: they read different contents of %q; "+
					"run the sweep, or each shard, again with the right file", other.Point, e.Point, path)}
			}
		}
	}
	if len(builds) > 1 {
		fmt.Fprintf(os.Stderr, "warning: the points come from different builds of cachenet: %q\n", slices.Sorted(maps.Keys(builds)))
	}
	return nil
}
