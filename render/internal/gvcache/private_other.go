//go:build !unix

package gvcache

import "os"

// private cannot tell who owns a folder on this system.
func private(os.FileInfo) bool { return false }
