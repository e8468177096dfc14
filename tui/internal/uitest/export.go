package uitest

import (
	"os"
	"path/filepath"
	"strings"
)

// Export saves the screen through its dialog, and returns the file.
func (d *Driver) Export(extension string) string {
	d.tb.Helper()
	path := filepath.Join(d.tb.TempDir(), "saved"+extension)
	d.Press("x")
	d.Reply(path)
	saved, err := os.ReadFile(path)
	if err != nil || len(saved) == 0 {
		d.tb.Fatalf("nothing was saved as %s (%v):\n%s", extension, err, d.Screen())
	}
	return string(saved)
}

// ExpectExport checks that the screen, saved with each of some extensions, holds a text.
func (d *Driver) ExpectExport(extensions, text string) {
	d.tb.Helper()
	for extension := range strings.FieldsSeq(extensions) {
		if saved := d.Export(extension); !strings.Contains(saved, text) {
			d.tb.Errorf("the %s file lacks %q:\n%s", extension, text, saved)
		}
	}
}

// RejectExport checks that the saved screen does not hold a text.
func (d *Driver) RejectExport(extensions, text string) {
	d.tb.Helper()
	for extension := range strings.FieldsSeq(extensions) {
		if saved := d.Export(extension); strings.Contains(saved, text) {
			d.tb.Errorf("the %s file has %q:\n%s", extension, text, saved)
		}
	}
}

// GoldenDialog is Golden for the screen with its export dialog open.
func (d *Driver) GoldenDialog() {
	d.tb.Helper()
	d.Press("x")
	d.Golden("export")
	d.Press("esc")
}
