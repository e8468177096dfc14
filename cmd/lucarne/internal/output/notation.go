package output

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
)

// NotationFlags choose a [render.Notation]: a preset, which single flags override
// wherever they stand. The zero value chooses the default.
type NotationFlags struct {
	cmd       *cobra.Command
	preset    render.Preset
	overrides []override
}

type override struct {
	flag  string
	apply func(*render.Notation)
}

// RegisterProof defines the flags that mean something for a proof tree.
func (f *NotationFlags) RegisterProof(cmd *cobra.Command) {
	f.cmd = cmd
	flagvalue.Choice(cmd, &f.preset, "preset", render.Presets(), "a notation, which the other flags adjust")
	f.choice("prefix", "the sign before a goal", []string{"none", "?-", ":-", "<-", "←"},
		func(n *render.Notation, s string) { n.Prefix = signs.Replace(s) })
	f.choice("variables", "name variables X_3, X₃, X' or _G3",
		[]string{string(engine.Suffixes), string(engine.Subscripts), string(engine.Primes), string(engine.Anonymous)},
		func(n *render.Notation, s string) { n.Naming = engine.Naming(s) })
	var edges []string
	flagvalue.Choices(cmd, &edges, "edges", []string{"number", "clause", "unifier", "none"}, "what a step shows, by default number,unifier")
	f.overrides = append(f.overrides, override{"edges", func(n *render.Notation) {
		n.NoClauseNumbers, n.NoUnifiers = !slices.Contains(edges, "number"), !slices.Contains(edges, "unifier")
		n.Clauses = slices.Contains(edges, "clause")
	}})
	f.toggle("print", "draw without colour", func(n *render.Notation, on bool) { n.Print = on })
	f.toggle("legend", "explain the kinds of node in the picture", func(n *render.Notation, on bool) { n.Legend = on })
	f.toggle("blank", "draw only the query and the shape, for students to fill in", func(n *render.Notation, on bool) { n.Blank = on })
}

// RegisterTrees defines the flags that mean something for any number of SLD trees.
func (f *NotationFlags) RegisterTrees(cmd *cobra.Command) {
	f.RegisterProof(cmd)
	f.choice("bindings", "whose variables a unifier shows", []string{"all", "goal"},
		func(n *render.Notation, s string) { n.GoalBindings = s == "goal" })
	f.choice("binding-sign", "the sign in X/a", []string{"/", "=", "<-", "←", "|->", "↦"},
		func(n *render.Notation, s string) { n.Binds = signs.Replace(s) })
	f.text("success-mark", "mark a success with `TEXT`; [] leaves the empty clause alone", func(n *render.Notation, s string) { n.SuccessMark = s })
	f.text("failure-mark", "mark a failure with `TEXT`", func(n *render.Notation, s string) { n.FailureMark = s })
	f.toggle("visit-numbers", "number the nodes in the order of the search", func(n *render.Notation, on bool) { n.VisitNumbers = on })
	f.toggle("mismatches", "draw the unifications that fail", func(n *render.Notation, on bool) { n.Mismatches = on })
	f.toggle("no-pruned", "leave out the branches that cuts removed", func(n *render.Notation, on bool) { n.NoPruned = on })
	f.toggle("only-successes", "draw only the successful branches", func(n *render.Notation, on bool) { n.OnlySuccesses = on })
	f.toggle("fold-failures", "draw a finitely failed subtree as one node", func(n *render.Notation, on bool) { n.FoldFailures = on })
}

// RegisterTree defines the flags for a single SLD tree.
func (f *NotationFlags) RegisterTree(cmd *cobra.Command) {
	f.RegisterTrees(cmd)
	var id int
	flagvalue.Count(cmd, &id, "subtree", "draw only the subtree of the node whose id in the JSON is `N`")
	f.overrides = append(f.overrides, override{"subtree", func(n *render.Notation) { n.Subtree = id }})
}

// signs reads the spellings that any keyboard has.
var signs = strings.NewReplacer("none", "", "<-", "←", "|->", "↦")

func (f *NotationFlags) choice(name, usage string, choices []string, set func(*render.Notation, string)) {
	var value string
	flagvalue.Choice(f.cmd, &value, name, choices, usage)
	f.overrides = append(f.overrides, override{name, func(n *render.Notation) { set(n, value) }})
}

func (f *NotationFlags) text(name, usage string, set func(*render.Notation, string)) {
	value := f.cmd.Flags().String(name, "", usage)
	f.overrides = append(f.overrides, override{name, func(n *render.Notation) { set(n, *value) }})
}

func (f *NotationFlags) toggle(name, usage string, set func(*render.Notation, bool)) {
	value := f.cmd.Flags().Bool(name, false, usage)
	f.overrides = append(f.overrides, override{name, func(n *render.Notation) { set(n, *value) }})
}

// Notation returns what the flags choose. It refuses them for a format that would ignore them.
func (f *NotationFlags) Notation(format render.Format) (render.Notation, error) {
	n, given := f.preset.Notation(), ""
	if f.preset != "" {
		given = "preset"
	}
	for _, o := range f.overrides {
		if f.cmd.Flags().Changed(o.flag) {
			o.apply(&n)
			given = o.flag
		}
	}
	if given != "" && (format == "json" || format == "summary") {
		return n, words.Errorf("--%s is for drawings and does not apply to the format %s", given, format)
	}
	return n, nil
}
