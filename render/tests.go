package render

import (
	"cmp"
	"encoding/xml"
	"io"
	"slices"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/internal/record"
	"github.com/lucarne-lp/lucarne/render/internal/text"
)

// FormatJUnit is the XML in which build servers read the results of tests.
const FormatJUnit Format = "junit"

// Tests writes the results of plunit tests as text, json or junit.
// The text has a line for each test, and ends with their counts.
func Tests(w io.Writer, results []engine.TestResult, f Format, o Options) error {
	switch f {
	case FormatText:
		var b strings.Builder
		for _, r := range results {
			b.WriteString(TestText(r, o))
		}
		_, err := io.WriteString(w, b.String()+"\n"+o.Printer().Text(engine.SummariseTests(results))+"\n")
		return err
	case FormatJSON:
		return testsJSON(w, results, o.Printer())
	case FormatJUnit:
		return testsJUnit(w, results, o.Printer())
	}
	return unwritable("the results of tests", f)
}

// TestLabel names a status in a word, which for a failure stands out.
func TestLabel(s engine.TestStatus) words.Message {
	switch s {
	case engine.TestPassed:
		return words.New("passed")
	case engine.TestBlocked:
		return words.New("blocked")
	case engine.TestSkipped:
		return words.New("skipped")
	case engine.TestFixme:
		return words.New("fixme")
	default:
		return words.New("FAILED")
	}
}

// TestOutput gives the first lines that a test wrote, under a heading, or nothing.
func TestOutput(r engine.TestResult) words.Message {
	const mostLines = 10
	if strings.TrimSpace(r.Output) == "" {
		return words.Message{}
	}
	lines := strings.Split(strings.Trim(r.Output, "\n"), "\n")
	if len(lines) > mostLines {
		lines = append(lines[:mostLines], string(words.Ellipsis))
	}
	return words.Lines(words.New("It wrote:"), words.Verbatim(words.Block(strings.Join(lines, "\n"))))
}

// TestText gives the lines of one result, for a caller that prints each as it comes.
func TestText(r engine.TestResult, o Options) string {
	const margin = "         "
	printer := o.Printer()
	printer.Width = cmp.Or(printer.Width, whyColumns) - len(margin)
	title, detail := words.Verbatim(r.Title()), r.Words
	if r.Status == engine.TestFailed {
		title, detail = words.New("%s (%s:%d)", r.Title(), r.Position.File, r.Position.Line), words.Lines(r.Words, TestOutput(r))
	}
	label := []rune(printer.Text(TestLabel(r.Status)))
	lines := string(label) + margin[min(len(label), len(margin)-1):] + text.Line(printer.Text(title)) + "\n"
	if detail.IsZero() {
		return lines
	}
	for _, line := range printer.Wrap(detail) {
		lines += margin + printer.Term(words.Term(text.Line(line.String()))) + "\n"
	}
	return lines
}

func testsJSON(w io.Writer, results []engine.TestResult, p words.Printer) error {
	type test struct {
		Unit     string            `json:"unit"`
		Name     string            `json:"name"`
		Case     string            `json:"case,omitempty"`
		Status   engine.TestStatus `json:"status"`
		File     string            `json:"file"`
		Line     int               `json:"line"`
		Message  string            `json:"message,omitempty"`
		Expected string            `json:"expected,omitempty"`
		Got      string            `json:"got,omitempty"`
		Loops    bool              `json:"loops,omitempty"`
		Limit    string            `json:"limit,omitempty"`
		Output   string            `json:"output,omitempty"`
	}
	tests, count := []test{}, map[engine.TestStatus]int{}
	for _, r := range results {
		count[r.Status]++
		tests = append(tests, test{
			r.Unit, r.Name, r.Case, r.Status, r.Position.File, r.Position.Line, p.Text(r.Words), r.Expected, r.Got, r.Loops, string(r.Limit), r.Output,
		})
	}
	return record.NewEncoder(w).Encode(struct {
		Version int    `json:"version"`
		Passed  int    `json:"passed"`
		Failed  int    `json:"failed"`
		Blocked int    `json:"blocked"`
		Skipped int    `json:"skipped"`
		Fixme   int    `json:"fixme"`
		Tests   []test `json:"tests"`
	}{1, count[engine.TestPassed], count[engine.TestFailed], count[engine.TestBlocked], count[engine.TestSkipped], count[engine.TestFixme], tests})
}

type (
	junitCounts struct {
		Tests    int `xml:"tests,attr"`
		Failures int `xml:"failures,attr"`
		Errors   int `xml:"errors,attr"`
		Skipped  int `xml:"skipped,attr"`
	}
	junitRemark struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
	junitCase struct {
		Class   string       `xml:"classname,attr"`
		Name    string       `xml:"name,attr"`
		File    string       `xml:"file,attr"`
		Line    int          `xml:"line,attr"`
		Failure *junitRemark `xml:"failure"`
		Skipped *junitRemark `xml:"skipped"`
		Output  string       `xml:"system-out,omitempty"`
	}
	junitSuite struct {
		Name string `xml:"name,attr"`
		junitCounts
		Cases []junitCase `xml:"testcase"`
	}
)

func (c *junitCounts) add(test junitCase) {
	if c.Tests++; test.Failure != nil {
		c.Failures++
	} else if test.Skipped != nil {
		c.Skipped++
	}
}

func testsJUnit(w io.Writer, results []engine.TestResult, p words.Printer) error {
	var all struct {
		XMLName xml.Name `xml:"testsuites"`
		junitCounts
		Suites []*junitSuite `xml:"testsuite"`
	}
	for _, r := range results {
		test := junitCase{Class: r.Unit, Name: r.Name, File: r.Position.File, Line: r.Position.Line, Output: r.Output}
		if r.Case != "" {
			test.Name += " (" + r.Case + ")"
		}
		if why := p.Text(r.Words); r.Status == engine.TestFailed {
			test.Failure = &junitRemark{why, why}
		} else if r.Status != engine.TestPassed {
			test.Skipped = &junitRemark{Message: why}
		}
		i := slices.IndexFunc(all.Suites, func(s *junitSuite) bool { return s.Name == r.Unit })
		if i < 0 {
			i, all.Suites = len(all.Suites), append(all.Suites, &junitSuite{Name: r.Unit})
		}
		all.add(test)
		all.Suites[i].add(test)
		all.Suites[i].Cases = append(all.Suites[i].Cases, test)
	}
	document, err := xml.MarshalIndent(all, "", "  ")
	if err == nil {
		_, err = io.WriteString(w, xml.Header+string(document)+"\n")
	}
	return err
}
