package message

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

const (
	maxSuggestions = 3
	maxNameLength  = 60 // longer names are not compared, which takes quadratic time
)

// Alike reports whether one name may be a slip for the other.
func Alike(a, b string) bool {
	if a == b || len(a) > maxNameLength || len(b) > maxNameLength {
		return false
	}
	a, b = folded(a), folded(b)
	m, n := utf8.RuneCountInString(a), utf8.RuneCountInString(b)
	slips := 0
	if min(m, n) >= 7 {
		slips = 2
	} else if max(m, n) >= 4 {
		slips = 1
	}
	return max(m-n, n-m) <= slips && edlib.OSADamerauLevenshteinDistance(a, b) <= slips
}

// folded drops what is easily overlooked in a name: case, underscores, and the
// ligatures that come with text copied from a PDF.
func folded(name string) string {
	return strings.ToLower(strings.ReplaceAll(norm.NFKC.String(name), "_", ""))
}

// elsewhere says why some well-known predicates are missing.
var elsewhere = []struct{ reason, names string }{
	{"it belongs to library(clpfd), which Lucarne does not support",
		`#= #\= #< #> #=< #>= #<==> #==> label labeling all_different all_distinct transpose tuples_in`},
	{"it belongs to GNU Prolog's finite domains, which Lucarne does not support", "fd_domain fd_domain_bool fd_labeling fd_labelingff fd_all_different fd_element"},
	{"it is GNU Prolog's or SICStus's own; use nb_setval/2 and nb_getval/2", "g_assign g_read bb_put bb_get"},
	{"it is SICStus's own; write true", "otherwise"},
	{"it is SICStus's own; use set_prolog_flag/2 or current_prolog_flag/2", "prolog_flag"},
	{"it belongs to library(chr), which Lucarne does not support", "chr_constraint"},
	{"it belongs to library(plunit), which Lucarne does not support", "begin_tests end_tests run_tests"},
	{"it belongs to a library; write :- use_module(library(dcg/basics)). at the top of the file", "blanks whites string_without nonblanks eos remainder"},
	{"it belongs to library(rbtrees), which Lucarne does not support", "rb_new rb_empty rb_insert rb_lookup list_to_rbtree"},
	{"Lucarne cannot bound one goal; pass a depth as an argument, or use --search deepening",
		"call_with_depth_limit call_with_inference_limit call_with_time_limit"},
	{"Lucarne has no threads", "thread_create thread_join thread_send_message mutex_create with_mutex"},
	{"programs have no shell and no network", "shell process_create http_open http_get http_server tcp_socket"},
	{"arithmetic is not a goal; compute it with is, as in Y is X + 1", "+ - * / // ** mod"},
	{"Prolog has no if; write ( Condition -> Then ; Else )", "if then else"},
	{"a rule gives its result through an argument of its head", "return"},
}

// Suggest says what may have been meant by an unknown predicate, or returns "".
func Suggest(db *machine.Database, name *term.Atom, arity int) string {
	var arities, own, system []string
	for _, p := range db.Predicates() {
		switch {
		case p.Name == name && p.System && name.Name == "labeling" && arity == 2: // that of clpfd, not of clpb
		case p.Name == name:
			arities = append(arities, Predicate(db, p.Name, p.Arity))
		case p.System && p.Arity != arity || !Alike(p.Name.Name, name.Name):
		case p.System:
			system = append(system, Predicate(db, p.Name, p.Arity))
		case p.Arity == arity:
			own = slices.Insert(own[:min(len(own), maxSuggestions)], 0, Predicate(db, p.Name, p.Arity))
		default:
			own = append(own, Predicate(db, p.Name, p.Arity))
		}
	}
	switch {
	case len(arities) > 0:
		return "did you mean " + oneOf(arities) + "? Check the number of arguments"
	case len(own) > 0:
		return "did you mean " + oneOf(own) + "?"
	}
	for _, group := range elsewhere {
		if slices.Contains(strings.Fields(group.names), name.Name) {
			return group.reason
		}
	}
	if len(system) > 0 {
		return "did you mean " + oneOf(system) + "?"
	}
	return ""
}

func oneOf(choices []string) string {
	return strings.Join(choices[:min(len(choices), maxSuggestions)], " or ")
}
