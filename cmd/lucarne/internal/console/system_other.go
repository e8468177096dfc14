//go:build !windows

package console

import (
	"errors"
	"syscall"
)

func systemLocale() string { return "" }

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }
