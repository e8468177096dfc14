// Package site writes Lucarne as a static web site: one page, and the engine that it runs in a worker.
//
// The page's TypeScript is in page/src (start at main.ts), and the engine is cmd/lucarne-web.
// Go generate builds both into the folder built, which is embedded and never committed.
// A [Site] adds the lessons, the examples and the labels (labels.go) in every language.
package site

//go:generate go run ./build

import (
	"bytes"
	"context"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"mime"
	"os"
	"path"
	"path/filepath"

	"github.com/lucarne-lp/lucarne/cmd/internal/shell"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons"
	"github.com/lucarne-lp/lucarne/render"
)

var (
	//go:embed all:built
	built embed.FS
	//go:embed page/index.html
	frame string
)

// ErrNotBuilt is the error of a binary that was built without the page.
var ErrNotBuilt = words.Errorf("this copy of Lucarne was built without the site; in its source folder run `go generate ./...`, which needs Node, and build it again, or use a release archive")

// Built reports whether the page and the engine are in this binary.
func Built() bool {
	for _, name := range []string{"engine.bin", "page.js", "page.css", "worker.js", "offline.js", "licences.txt"} {
		f, err := built.Open("built/" + name)
		if err != nil {
			return false
		}
		_ = f.Close()
	}
	return true
}

func asset(name string) []byte {
	data, _ := built.ReadFile("built/" + name) // Built has found it.
	return data
}

// A Site is the playground with a course.
type Site struct {
	course shell.Course
	images map[string]map[string]string // by lesson and path, as data URLs
}

// New returns the site of the students' copies of some lessons or, with none, of the built-in course.
// The browser keeps progress under the course's name.
func New(ctx context.Context, name string, all []*lessons.Lesson) (*Site, error) {
	if !Built() {
		return nil, ErrNotBuilt
	}
	s := &Site{course: shell.Course{Name: name}, images: map[string]map[string]string{}}
	for _, l := range all {
		copied, err := l.Handout(ctx)
		if err != nil {
			return nil, err
		}
		s.course.Lessons = append(s.course.Lessons, shell.File{Name: filepath.Base(l.File), Data: []byte(copied.Text)})
		s.images[l.ID] = map[string]string{}
		for _, image := range l.Images() {
			data, err := os.ReadFile(filepath.Join(filepath.Dir(l.File), filepath.FromSlash(image)))
			if err != nil {
				return nil, words.Errorf("%s shows the image %s, which cannot be read: %s", l.File, image, errors.Unwrap(err))
			}
			s.images[l.ID][image] = "data:" + mime.TypeByExtension(path.Ext(image)) + ";base64," + base64.StdEncoding.EncodeToString(data)
		}
	}
	return s, nil
}

// Files returns the site for a static host, by file name.
func (s *Site) Files() (map[string][]byte, error) {
	engine := asset("engine.bin")
	name := fmt.Sprintf("engine-%.6x.bin", sha256.Sum256(engine)) // so that no cache pairs it with another page
	page, err := s.page(name, nil)
	return map[string][]byte{"index.html": page, name: engine, "offline.js": asset("offline.js")}, err
}

// Single returns the site as one page that holds its engine.
func (s *Site) Single() ([]byte, error) { return s.page("", asset("engine.bin")) }

// data is what the page knows before its engine arrives. See Data in page/src/protocol.ts.
type data struct {
	Engine   string                       `json:"engine"`
	Worker   string                       `json:"worker"`
	Licences string                       `json:"licences"`
	Course   shell.Course                 `json:"course"`
	Images   map[string]map[string]string `json:"images"`
	Samples  []shell.Work                 `json:"samples"`
	Presets  []render.Preset              `json:"presets"`

	Labels map[words.Language]map[string]string `json:"labels"`
}

func (s *Site) page(engineName string, engine []byte) ([]byte, error) {
	d := data{
		Engine: engineName, Worker: string(asset("worker.js")), Licences: string(asset("licences.txt")),
		Course: s.course, Images: s.images, Presets: render.Presets(), Labels: map[words.Language]map[string]string{},
	}
	for _, sample := range lessons.Samples() {
		d.Samples = append(d.Samples, shell.Work{Name: sample.Source.Name, Program: sample.Source.Text})
	}
	for _, language := range words.Languages() {
		d.Labels[language] = labelsIn(language)
	}
	encoded, err := json.Marshal(d) // It escapes "<", so no text can end the script.
	if err != nil {
		return nil, err
	}
	script := asset("page.js")
	hash := sha256.Sum256(script)
	var b bytes.Buffer
	err = template.Must(template.New("").Parse(frame)).Execute(&b, map[string]any{
		"Style": template.CSS(asset("page.css")), "Script": template.JS(script), "Data": template.JS(encoded),
		"Hash": base64.StdEncoding.EncodeToString(hash[:]), "Engine": engineName, "NoScript": noScript(),
		"Inline": template.JS(`"` + base64.StdEncoding.EncodeToString(engine) + `"`),
	})
	return b.Bytes(), err
}
