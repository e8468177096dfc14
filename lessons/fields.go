package lessons

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/words"
)

// An entry is a field, "name: value", in the header or in an exercise.
type entry struct {
	name, value string
	line        int
	valueLine   int // where the value begins
}

// readFields reads lines "name: value", and gives the numbers of those that are something
// else. A value goes on in the lines that are indented or empty; "#" begins a comment line.
func readFields(lines []string, firstLine int) (fields []entry, stray []int) {
	for i := 0; i < len(lines); i++ {
		if isBlank(lines[i]) || lines[i][0] == '#' {
			continue
		}
		name, value, ok := strings.Cut(lines[i], ":")
		name = strings.ToLower(strings.TrimSpace(name))
		start := i
		for i+1 < len(lines) && (lines[i+1] == "" || indentation(lines[i+1]) != "") {
			i++
		}
		if !ok || !validID.MatchString(name) || strings.HasPrefix(value, "- ") {
			stray = append(stray, firstLine+start)
			continue
		}
		if value = strings.TrimSpace(value); value == "|" { // as in YAML
			value = ""
		}
		value = strings.TrimRightFunc(value+"\n"+dedent(lines[start+1:i+1]), unicode.IsSpace)
		skipped := len(value) - len(strings.TrimLeft(value, "\n"))
		fields = append(fields, entry{name, strings.TrimSpace(value), firstLine + start, firstLine + start + skipped})
	}
	return fields, stray
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

func indentation(line string) string {
	return line[:len(line)-len(strings.TrimLeftFunc(line, unicode.IsSpace))]
}

// dedent removes the indentation that the lines share. A tab is four spaces, and any other blank is one.
func dedent(lines []string) string {
	width := func(line string) int { return len([]rune(strings.ReplaceAll(indentation(line), "\t", "    "))) }
	written := slices.DeleteFunc(slices.Clone(lines), isBlank)
	if len(written) == 0 {
		return ""
	}
	shared := width(slices.MinFunc(written, func(a, b string) int { return width(a) - width(b) }))
	var b strings.Builder
	for _, line := range lines {
		if !isBlank(line) {
			b.WriteString(strings.Repeat(" ", width(line)-shared) + line[len(indentation(line)):])
		}
		b.WriteByte('\n')
	}
	return b.String()
}

// credits are the fields of the header that are for people only.
var credits = []string{"author", "date", "license"}

// header reads the fields between two lines "---", and returns the index of the next line.
func (r *reader) header() int {
	isRule := func(line string) bool { return strings.TrimSpace(line) == "---" }
	start := max(slices.IndexFunc(r.lines, func(line string) bool { return !isBlank(line) }), 0)
	length := slices.IndexFunc(r.lines[start+1:], isRule)
	if !isRule(r.lines[start]) || length < 0 {
		r.errorf(start+1, words.New(`a lesson begins with the three lines "---", "format: %d" and "---"`, formatVersion))
		return 0
	}
	// Other tools keep their own fields here, so what is not understood is only a warning.
	fields, stray := readFields(r.lines[start+1:start+1+length], start+2)
	for _, line := range stray {
		r.warnf(line, words.New(`this line of the header is ignored: it is not "name: value"`))
	}
	format := entry{line: start + 1}
	for _, f := range fields {
		switch f.value = unquote(f.value); {
		case f.name == "format":
			format = f
		case f.name == "id":
			r.lesson.ID = f.value
			r.checkID(f.line, f.value)
		case f.name == "title":
			r.title = f.value
		case f.name == "language":
			r.language(f)
		case slices.Contains(credits, f.name):
			r.lesson.credits = append(r.lesson.credits, f)
		default:
			r.warnf(f.line, words.New("the field \"%s\" is ignored; a header takes format, id, title, %s", f.name, words.List(append([]string{"language"}, credits...)...)))
		}
	}
	switch version, err := strconv.Atoi(format.value); {
	case err != nil || version < 1:
		r.errorf(format.line, words.New(`the header needs the line "format: 1" or "format: %d"`, formatVersion))
	case version > formatVersion:
		r.errorf(format.line, words.New("this lesson has format %d, and needs a newer Lucarne; this one reads up to %d", version, formatVersion))
	default:
		r.lesson.Format = version
	}
	return start + length + 2
}

func unquote(value string) string {
	if n := len(value); n >= 2 && value[0] == value[n-1] && (value[0] == '"' || value[0] == '\'') {
		return value[1 : n-1]
	}
	return value
}

// idOf makes an id of a file's name: "03-Cut (red).md" gives "Cut-red".
func idOf(file string) string {
	name := file[strings.LastIndexAny(file, `/\`)+1:]
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		name = name[:dot]
	}
	name = notID.ReplaceAllString(norm.NFC.String(ordering.ReplaceAllString(name, "")), "-")
	return cmp.Or(strings.Trim(name, "-_"), "lesson")
}

func (r *reader) checkID(line int, id string) {
	if !validID.MatchString(id) {
		r.errorf(line, words.New(`"%s" cannot be an id: use letters, digits and hyphens`, id))
	}
}
