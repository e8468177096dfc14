//go:build unix

package gvcache

import (
	"os"
	"syscall"
)

// private reports whether info is of a folder that only this user can change.
func private(info os.FileInfo) bool {
	stat, ok := info.Sys().(*syscall.Stat_t)
	return ok && int(stat.Uid) == os.Getuid() && info.IsDir() && info.Mode().Perm() == 0o700
}
