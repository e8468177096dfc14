package sldtree

import (
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/lessons/internal/exercise/typed"
)

var (
	margin  = regexp.MustCompile("^(?:[\\s│├└─↓|`]|[-*v]\\s|\\+?--+|\\+-\\s)*")
	label   = regexp.MustCompile(`^(?:\[(\d{1,4}|!)\](?:\s*\(\d+\))?|\((\d{1,4})\)|(\d{1,4})[:.)])\s*((?:[^\s=\\@<>]|\\\+|<-).*)$`)
	decimal = regexp.MustCompile(`^\d+\.\d`)
	arrow   = regexp.MustCompile(`^(?:\?-|:-|<-|←|\?)\s*`)
	empty   = regexp.MustCompile(`^(?:$|□|◻|☐|✓|\[\s*\]\.?\s*(?:$|[\[{✓✂(σθ]|=>|true|success|succès|pruned|\S+ = )|(?:success|succès)\.?$)`)
	endMark = regexp.MustCompile(`(?i)(?:(?:^|\s)(?:✗\s*|✂\s*|=>\s*)?\(?(fail|fails|failed|failure|false|[eé]chec|pruned|\.\.\.|…)\)?|(✗|✂|■))\.?$`)
	refusal = regexp.MustCompile(`^✗ .+ `)
	// note is a unifier after a resolvent, or anything after two spaces.
	note      = regexp.MustCompile(`([^,\s])(?:\s+(?:[σθ][\d₀-₉]*\s*=\s*)?(?:\{[^{}]*\}\s*|[εϵ])+|\s+(?:[σθ][\d₀-₉]*\s*=\s*)?\[[\p{Lu}_]\w*\s*(?:←|↦|/|<-).*\]|\s\s+[^,\s].*)$`)
	statusFor = map[string]engine.Status{"pruned": engine.Pruned, "✂": engine.Pruned, "...": engine.Open, "…": engine.Open}
)

// Read reads an outline: a resolvent a line, each indented more than its parent.
// It also takes the lines and marks of a tree drawn as text.
func Read(p *engine.Program, text string) (*Node, error) {
	type place struct {
		indent int
		node   *Node
	}
	var path []place
	var root *Node
	count := 0
	for i, line := range strings.Split(typed.Plain(text), "\n") {
		left := margin.FindString(line)
		if line = strings.TrimSpace(line[len(left):]); line == "" {
			continue
		}
		if count++; count > 4*MaxNodes {
			return nil, words.Errorf("it has more than %d lines", 4*MaxNodes)
		}
		n, err := readLine(p, line)
		if err != nil {
			return nil, words.Errorf("on line %d, %s", i+1, err)
		}
		if n == nil {
			continue
		}
		n.line = i + 1
		indent := utf8.RuneCountInString(strings.ReplaceAll(left, "\t", "    "))
		if root == nil {
			root, path = n, []place{{indent, n}}
			continue
		}
		if last := &path[len(path)-1]; strings.ContainsAny(left, "↓v") { // an only child, in its parent's place
			last.node.Children, last.node = append(last.node.Children, n), n
			continue
		}
		for len(path) > 0 && path[len(path)-1].indent >= indent {
			path = path[:len(path)-1]
		}
		if len(path) == 0 {
			return nil, words.Errorf("line %d must be indented more than the query, since a tree has one root", i+1)
		}
		parent := path[len(path)-1].node
		parent.Children, path = append(parent.Children, n), append(path, place{indent, n})
	}
	if root == nil {
		return nil, words.Errorf("it is empty")
	}
	return root, nil
}

// readLine reads a resolvent with its optional clause number, note and mark. It
// returns nil for a line about a clause that does not apply.
func readLine(p *engine.Program, line string) (*Node, error) {
	n := &Node{}
	if m := label.FindStringSubmatch(line); m != nil && !decimal.MatchString(line) {
		n.Clause, _ = strconv.Atoi(m[1] + m[2] + m[3]) // a cut has no number
		line = m[4]
	}
	if refusal.MatchString(line) {
		return nil, nil
	}
	line = arrow.ReplaceAllString(line, "")
	rest, status := line, engine.Status("")
	if m := endMark.FindStringSubmatch(line); m != nil {
		rest = strings.TrimSpace(strings.TrimSuffix(line, m[0]))
		if status = statusFor[strings.ToLower(m[1]+m[2])]; status == "" {
			status = engine.Failure
		}
	}
	if empty.MatchString(line) || rest != "" && empty.MatchString(rest) {
		n.Status = status
		return n, nil
	}
	if rest == "" && status != "" { // a mark alone, which may yet be the goal fail
		n.Status, n.Goals = status, []engine.Term{{Name: typed.Word(line)}}
		return n, nil
	}
	t, err := p.Parse(line)
	if err != nil {
		n.Status = status
		if t, err = typed.Parse(p, note.ReplaceAllString(rest, "$1")); err != nil {
			return nil, err
		}
	}
	n.Goals = t.Conjuncts()
	return n, nil
}

// isMark reports whether a line of an outline holds only a mark for its parent.
func (n *Node) isMark() bool {
	return n.Status != "" && len(n.Children) == 0 && len(n.Goals) == 1 && len(n.Goals[0].Args) == 0 &&
		(n.Goals[0].Name == ".." || endMark.FindString(n.Goals[0].Name) == n.Goals[0].Name)
}
