package output

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/flagvalue"
	"github.com/lucarne-lp/lucarne/cmd/lucarne/internal/load"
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
	hidden    []string
}

type override struct {
	flag  string
	apply func(*render.Notation)
}

// RegisterFigure defines the flags that mean something for any diagram.
func (f *NotationFlags) RegisterFigure(cmd *cobra.Command) {
	f.cmd = cmd
	f.toggle("print", "draw without colour", func(n *render.Notation, on bool) { n.Print = on })
	f.toggle("no-caption", "draw no caption", func(n *render.Notation, on bool) { n.NoCaption = on })
	f.text("caption", "put `TEXT` under the figure, in place of the usual caption", func(n *render.Notation, s string) { n.Caption, n.NoCaption = s, n.NoCaption || s == "" })
}

// RegisterLayout defines those flags, and the ones that place the nodes of a tree.
func (f *NotationFlags) RegisterLayout(cmd *cobra.Command) {
	f.RegisterFigure(cmd)
	f.choice("layout", "how nodes are placed, by default tidy, and compact on a slide",
		[]string{string(render.LayoutTidy), string(render.LayoutCompact), string(render.LayoutDot)},
		func(n *render.Notation, s string) { n.Layout = render.Layout(s) })
	f.number("width", "fit a compact layout to a `LENGTH`, such as 12cm, 80mm or 4in", readLength, func(n *render.Notation, x float64) { n.Width = x })
	f.number("aspect", "fit a compact layout to a `RATIO` of width to height, such as 4:3", readRatio, func(n *render.Notation, x float64) { n.Aspect = x })
}

// RegisterProof defines the flags that mean something for a proof tree.
func (f *NotationFlags) RegisterProof(cmd *cobra.Command) {
	f.RegisterLayout(cmd)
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
	f.toggle("legend", "explain the kinds of node in the picture", func(n *render.Notation, on bool) { n.Legend = on })
	f.toggle("blank", "draw only the query and the shape, for students to fill in", func(n *render.Notation, on bool) { n.Blank = on })
	f.choice("clause-numbers", "number the clauses in each predicate, or through the program and list it", []string{"predicate", "program"},
		func(n *render.Notation, s string) { n.ProgramNumbers, n.Listing = s == "program", s == "program" })
	f.toggle("listing", "put the numbered program beside the tree", func(n *render.Notation, on bool) { n.Listing = on })
	cmd.Flags().StringSliceVar(&f.hidden, "hide", nil, "draw each call of `NAME/ARITY` as one step; repeat it for several")
	f.overrides = append(f.overrides, override{"hide", func(*render.Notation) {}}) // See Resolve.
	names := cmd.Flags().StringArray("name", nil, "write a name in place of a ground term, with a key: `NAME=TERM`")
	f.overrides = append(f.overrides, override{"name", func(n *render.Notation) {
		for _, name := range *names {
			n.Names += strings.ReplaceAll(name, "\n", " ") + "\n"
		}
	}})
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
	f.toggle("domains", "show the finite domains of each node", func(n *render.Notation, on bool) { n.Domains = on })
	f.toggle("visit-numbers", "number the nodes in the order of the search", func(n *render.Notation, on bool) { n.VisitNumbers = on })
	f.toggle("mismatches", "draw the unifications that fail", func(n *render.Notation, on bool) { n.Mismatches = on })
	f.toggle("no-pruned", "leave out the branches that cuts removed", func(n *render.Notation, on bool) { n.NoPruned = on })
	f.toggle("only-successes", "draw only the successful branches", func(n *render.Notation, on bool) { n.OnlySuccesses = on })
	f.toggle("fold-failures", "draw a finitely failed subtree as one node", func(n *render.Notation, on bool) { n.FoldFailures = on })
	f.choice("pruned", "draw what a cut removed as a stub, or whole with its lost successes", []string{"stub", "whole"},
		func(n *render.Notation, s string) { n.PrunedWhole = s == "whole" })
	f.toggle("merge-builtins", "draw a run of built-in steps as one edge", func(n *render.Notation, on bool) { n.MergeBuiltins = on })
}

// RegisterTree defines the flags for a single SLD tree.
func (f *NotationFlags) RegisterTree(cmd *cobra.Command) {
	f.RegisterTrees(cmd)
	var id int
	flagvalue.Count(cmd, &id, "subtree", "draw only the subtree of the node whose id in the JSON is `N`")
	f.overrides = append(f.overrides, override{"subtree", func(n *render.Notation) { n.Subtree = id }})
	var rounds int
	flagvalue.Count(cmd, &rounds, "unroll", "draw `N` rounds of an infinite branch, and then dots")
	f.overrides = append(f.overrides, override{"unroll", func(n *render.Notation) { n.Unroll = rounds }})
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

func (f *NotationFlags) number(name, usage string, read func(string) (float64, error), set func(*render.Notation, float64)) {
	var value float64
	f.cmd.Flags().Func(name, usage, func(s string) (err error) {
		value, err = read(s)
		return err
	})
	f.overrides = append(f.overrides, override{name, func(n *render.Notation) { set(n, value) }})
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
	if n.Unroll > mostRounds {
		return n, words.Errorf("`--unroll` draws at most %d rounds; `--max-depth` follows a branch further", mostRounds)
	}
	if (n.Width > 0 || n.Aspect > 0) && n.Layout != "" && n.Layout != render.LayoutCompact {
		return n, words.Errorf("`--width` and `--aspect` need `--layout compact`")
	}
	return n, nil
}

const mostRounds = 50

// Resolve adds to a notation the predicates that --hide names, which one of the programs must define.
// A name without an arity stands for every predicate of that name.
func (f *NotationFlags) Resolve(n render.Notation, programs ...*load.Program) (render.Notation, error) {
	for _, wanted := range f.hidden {
		wanted = strings.TrimSpace(wanted)
		found := map[string]bool{}
		for _, p := range programs {
			for _, c := range p.Clauses() {
				name := c.Predicate[:max(strings.LastIndex(c.Predicate, "/"), 0)]
				if (c.Predicate == wanted || name == wanted) && !found[c.Predicate] {
					found[c.Predicate], n.Hide = true, n.Hide+c.Predicate+"\n"
				}
			}
		}
		if len(found) == 0 {
			return n, words.Errorf("`--hide`: the program has no clause for %s", words.Term(wanted))
		}
	}
	return n, nil
}
