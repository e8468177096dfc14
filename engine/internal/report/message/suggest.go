package message

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hbollon/go-edlib"
	"golang.org/x/text/unicode/norm"

	"github.com/lucarne-lp/lucarne/engine/internal/machine"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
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
var elsewhere = []struct {
	reason words.Message
	names  string
}{
	{words.New("it belongs to a library; write :- use_module(library(clpfd)). at the top of the file"),
		`#= #\= #< #> #=< #>= #<==> #==> #<== ins label labeling indomain all_different all_distinct transpose tuples_in scalar_product
		global_cardinality lex_chain cumulative serialized disjoint2 zcompare fd_var fd_dom fd_inf fd_sup fd_size`},
	{words.New("it is GNU Prolog's or SICStus's own; library(clpfd) has ins, labeling/2, all_different/1 and element/3"),
		"fd_domain fd_domain_bool fd_labeling fd_labelingff fd_all_different fd_element alldifferent"},
	{words.New("it is GNU Prolog's or SICStus's own; use nb_setval/2 and nb_getval/2"), "g_assign g_read bb_put bb_get"},
	{words.New("it is SICStus's own; use set_prolog_flag/2 or current_prolog_flag/2"), "prolog_flag"},
	{words.New("it belongs to library(chr), which Lucarne does not support"), "chr_constraint"},
	{words.New("it is a directive; write it after :- in a file"), "begin_tests end_tests"},
	{words.New("it belongs to a library; write :- use_module(library(dcg/basics)). at the top of the file"), "blanks whites string_without nonblanks eos remainder"},
	{words.New("it belongs to a library; write :- use_module(library(dcg/high_order)). at the top of the file"), "sequence optional"},
	{words.New("Lucarne has no threads"), "thread_create thread_join thread_send_message mutex_create with_mutex"},
	{words.New("programs have no shell and no network"), "shell process_create http_open http_get http_server tcp_socket"},
	{words.New("arithmetic is not a goal; compute it with is, as in Y is X + 1"), "+ - * / // ** mod"},
	{words.New("Prolog has no if; write ( Condition -> Then ; Else )"), "if then else"},
	{words.New("a rule gives its result through an argument of its head"), "return"},
}

// Suggest says what may have been meant by an unknown predicate, if anything.
func Suggest(db *machine.Database, name *term.Atom, arity int) words.Message {
	var arities, own, system []words.Term
	for _, p := range db.Predicates() {
		switch {
		case p.Name == name && p.System && name.Name == "labeling" && arity == 2: // that of clpfd, not of clpb
		case p.Name == name:
			arities = append(arities, db.Name(p.Name, p.Arity))
		case p.System && p.Arity != arity || !Alike(p.Name.Name, name.Name):
		case p.System:
			system = append(system, db.Name(p.Name, p.Arity))
		case p.Arity == arity:
			own = slices.Insert(own[:min(len(own), maxSuggestions)], 0, db.Name(p.Name, p.Arity))
		default:
			own = append(own, db.Name(p.Name, p.Arity))
		}
	}
	switch {
	case len(arities) > 0:
		return words.New("did you mean %s? Check the number of arguments", oneOf(arities))
	case len(own) > 0:
		return words.New("did you mean %s?", oneOf(own))
	}
	for _, group := range elsewhere {
		if slices.Contains(strings.Fields(group.names), name.Name) && (db.Syntax.Ops.IsStandard(name) || !unicode.IsLetter(rune(name.Name[0]))) {
			return group.reason
		}
	}
	if len(system) > 0 {
		return words.New("did you mean %s?", oneOf(system))
	}
	return none
}

func oneOf(choices []words.Term) words.Message {
	return words.Or(choices[:min(len(choices), maxSuggestions)]...)
}
