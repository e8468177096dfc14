package site

import (
	"bytes"
	"net/http"
	"path"
	"strings"
	"time"
)

// Handler serves the files of a site, under any path.
func Handler(files map[string][]byte) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		name := path.Base(r.URL.Path)
		if strings.HasSuffix(r.URL.Path, "/") {
			name = "index.html"
		}
		if content, ok := files[name]; ok {
			http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(content))
		} else {
			http.NotFound(w, r)
		}
	})
}
