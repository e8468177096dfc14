package console

import (
	"bytes"
	"io"
	"os"

	"github.com/lucarne-lp/lucarne/render"
)

// IsFile reports whether the value of -o names a file, rather than standard output.
func IsFile(path string) bool { return path != "" && path != "-" }

// WriteTo has write fill a file, whole or not at all, or else standard output.
func (c *Console) WriteTo(path string, write func(io.Writer) error) error {
	if !IsFile(path) {
		return write(c)
	}
	// The slow part goes to memory, where Ctrl-C need not wait for it.
	var text bytes.Buffer
	if err := write(&text); err != nil {
		return err
	}
	return c.WriteFile(path, text.Bytes())
}

// WriteFile replaces a file. Ctrl-C waits for that, so that no temporary file
// stays behind, but not for a pipe or a device, which may block for ever.
func (c *Console) WriteFile(path string, data []byte) error {
	if info, err := os.Stat(path); err != nil || info.Mode().IsRegular() {
		c.saving.Lock()
		defer c.saving.Unlock()
	}
	return render.WriteFile(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}
