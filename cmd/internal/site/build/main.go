// Build makes the assets of package site, from whose folder go generate runs it.
// With the argument "page" it leaves the engine as it is, and with "release" it compresses it harder.
package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const enginePackage = "../../lucarne-web"

var forBrowser = []string{"GOOS=js", "GOARCH=wasm"}

func main() {
	log.SetFlags(0)
	err := page()
	if err == nil && !slices.Contains(os.Args[1:], "page") {
		err = errors.Join(engine(slices.Contains(os.Args[1:], "release")), licences())
	}
	if err != nil {
		log.Fatal("building the site: ", err)
	}
}

func run(dir string, env []string, name string, args ...string) (string, error) {
	cmd := exec.Command(name, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), env...), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w\n%s", name, args[0], err, out)
	}
	return strings.TrimSpace(string(out)), nil
}

func goRoot() (string, error) { return run(".", nil, "go", "env", "GOROOT") }

func page() error {
	lock, err := os.Stat("page/package-lock.json")
	if err != nil {
		return err
	}
	if installed, err := os.Stat("page/node_modules/.package-lock.json"); err != nil || installed.ModTime().Before(lock.ModTime()) {
		if _, err := run("page", nil, "npm", "ci"); err != nil {
			return err
		}
	}
	root, err := goRoot()
	if err == nil {
		_, err = run("page", nil, "npm", "run", "bundle", "--", "--alias:go-runtime="+filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
	}
	return err
}

// engine is compressed here, since not every static host would do it. Brotli saves a fifth to a
// third of what gzip leaves; its best quality takes minutes, so only a release has it.
func engine(release bool) error {
	const plain = "built/engine.wasm"
	defer os.Remove(plain)
	if _, err := run(".", forBrowser, "go", "build", "-ldflags=-s -w", "-o", plain, enginePackage); err != nil {
		return err
	}
	quality := "5"
	if release {
		quality = "11"
	}
	_, err := run(".", nil, "node", "build/compress.mjs", plain, "built/engine.bin", quality)
	return err
}

// licences gathers the notices of Lucarne, and of all that the page and the engine contain.
func licences() error {
	root, err := goRoot()
	if err != nil {
		return err
	}
	folders := map[string]string{"Go": root}
	modules, err := run(".", forBrowser, "go", "list", "-deps", "-f", "{{with .Module}}{{.Path}} {{.Dir}}{{end}}", enginePackage)
	if err != nil {
		return err
	}
	for line := range strings.Lines(modules) {
		if name, dir, ok := strings.Cut(strings.TrimSpace(line), " "); ok {
			folders[name] = dir
		}
	}
	var lock struct{ Packages map[string]struct{ Dev bool } }
	text, err := os.ReadFile("page/package-lock.json")
	if err = errors.Join(err, json.Unmarshal(text, &lock)); err != nil {
		return err
	}
	for dir, p := range lock.Packages {
		if dir != "" && !p.Dev {
			folders[strings.TrimPrefix(dir, "node_modules/")] = filepath.Join("page", dir)
		}
	}
	var all bytes.Buffer
	for _, name := range slices.Sorted(maps.Keys(folders)) {
		notices, _ := filepath.Glob(filepath.Join(folders[name], "[Ll][Ii][Cc][Ee][Nn]*"))
		if len(notices) == 0 {
			return fmt.Errorf("%s has no licence", name)
		}
		for _, file := range notices {
			if text, err := os.ReadFile(file); err == nil { // or else it is a folder
				fmt.Fprintf(&all, "== %s\n\n%s\n", name, text)
			}
		}
	}
	return os.WriteFile("built/licences.txt", all.Bytes(), 0o666)
}
