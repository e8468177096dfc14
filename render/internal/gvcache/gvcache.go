// Package gvcache gives go-graphviz a cache that cannot make it panic.
//
// While it is initialised, go-graphviz compiles Graphviz from WebAssembly and
// caches the result in the temporary folder. It panics, before main, when that
// cache belongs to another user, cannot be written or is damaged. This package
// points the temporary folder at a checked, per-user one for that moment, or at
// nowhere, which costs a compilation at every start; [Finish] puts it back.
//
// It must be initialised first. Go initialises, among the packages whose imports
// are ready, the one with the lowest path. This path sorts before that of wazero,
// which go-graphviz waits for, so it is enough to import only what wazero does.
package gvcache

import (
	"fmt"
	"hash/crc32"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"
)

const (
	sealSuffix = ".crc"
	// entryRoom is more than an entry takes.
	entryRoom = 12 << 20
)

var (
	variable = "TMPDIR" // what os.TempDir reads first
	saved    string
	wasSet   bool
	folder   string // empty when there is no cache
)

func init() {
	if runtime.GOOS == "windows" {
		variable = "TMP"
	}
	saved, wasSet = os.LookupEnv(variable)
	target := os.DevNull // No folder can be made in it, so go-graphviz does without.
	if folder = choose(); folder != "" {
		target = folder
	}
	_ = os.Setenv(variable, target) // The name is valid and the value came from the environment.
}

// choose prepares the user's cache folder or, failing that, a private one in
// the temporary folder. The cache holds machine code, so nobody else may own it.
func choose() string {
	if base, err := os.UserCacheDir(); err == nil {
		if dir := filepath.Join(base, "lucarne", processor()); prepare(dir) == nil {
			return dir
		}
	}
	dir := filepath.Join(os.TempDir(), fmt.Sprint("lucarne-", os.Getuid()))
	_ = os.Mkdir(dir, 0o700) // It may exist.
	if info, err := os.Lstat(dir); err == nil && private(info) && prepare(dir) == nil {
		return dir
	}
	return ""
}

// processor tells apart the machines that share a home folder. An entry serves one kind of
// processor only, and another's must not be taken as a sign that no room is needed.
func processor() string {
	identity, _ := os.Hostname()
	if f, err := os.Open("/proc/cpuinfo"); err == nil {
		defer func() { _ = f.Close() }()
		start := make([]byte, 8<<10)
		n, _ := io.ReadFull(f, start)
		for line := range strings.Lines(string(start[:n])) {
			if strings.HasPrefix(line, "flags") || strings.HasPrefix(line, "Features") {
				identity = line
				break
			}
		}
	}
	return fmt.Sprintf("%08x", crc32.ChecksumIEEE([]byte(identity)))
}

// Finish restores the temporary folder and seals the entries that go-graphviz
// has just written. It is called once, after go-graphviz has been initialised.
func Finish() {
	if wasSet {
		_ = os.Setenv(variable, saved)
	} else {
		_ = os.Unsetenv(variable)
	}
	if folder == "" {
		return
	}
	for _, entry := range entries(folder) {
		if _, err := os.Stat(entry + sealSuffix); err != nil {
			// An entry without its seal is only compiled again.
			_ = os.WriteFile(entry+sealSuffix, []byte(checksum(entry)), 0o600)
		}
	}
}

// prepare removes the entries under dir that do not match their seals, and
// makes sure that a new one can be written.
func prepare(dir string) error {
	cache := filepath.Join(dir, "go-graphviz")
	if err := os.MkdirAll(cache, 0o700); err != nil {
		return err
	}
	room := entryRoom
	for _, entry := range entries(dir) {
		if seal, err := os.ReadFile(entry + sealSuffix); err == nil && len(seal) > 0 && string(seal) == checksum(entry) {
			room = 1
			continue
		}
		for _, damaged := range []string{entry + sealSuffix, entry} {
			if err := os.RemoveAll(damaged); err != nil {
				return err
			}
		}
	}
	for _, version := range versions(cache) {
		if err := probe(version, 1); err != nil {
			return err
		}
	}
	return probe(cache, room)
}

// entries lists the compiled modules, which wazero keeps in a folder for each
// of its versions. Seals, and files that another process is writing, have a dot in their names.
func entries(dir string) []string {
	var found []string
	for _, version := range versions(filepath.Join(dir, "go-graphviz")) {
		names, _ := os.ReadDir(version) // probe reports a folder that cannot be used.
		for _, name := range names {
			if !strings.Contains(name.Name(), ".") {
				found = append(found, filepath.Join(version, name.Name()))
			}
		}
	}
	return found
}

// wazeroVersion is as wazero finds it. A test has no list of its modules.
func wazeroVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, module := range info.Deps {
			if module.Path == "github.com/tetratelabs/wazero" {
				return module.Version
			}
		}
	}
	return "dev"
}

// versions gives the folders of this version of wazero. Those that other builds
// left are not read, so checking them would only slow every start.
func versions(cache string) []string {
	var folders []string
	names, _ := os.ReadDir(cache)
	for _, name := range names {
		if name.IsDir() && strings.Contains(name.Name(), "-"+wazeroVersion()+"-") {
			folders = append(folders, filepath.Join(cache, name.Name()))
		}
	}
	return folders
}

// checksum is empty for a file that cannot be read.
func checksum(path string) string {
	f, err := os.Open(path)
	if err != nil {
		return ""
	}
	defer func() { _ = f.Close() }()
	sum := crc32.NewIEEE()
	size, err := io.Copy(sum, f)
	if err != nil {
		return ""
	}
	return fmt.Sprintf("%d %08x\n", size, sum.Sum32())
}

// probe writes a file of the given size in dir, as a full disk or quota would not allow, and removes it.
func probe(dir string, size int) error {
	f, err := os.CreateTemp(dir, "probe.*")
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(f.Name()) }()
	_, err = f.Write(make([]byte, size))
	if closed := f.Close(); err == nil {
		err = closed
	}
	return err
}
