package machine

import (
	"slices"
	"sync/atomic"

	"github.com/lucarne-lp/lucarne/engine/internal/syntax"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
)

// MaxControlNesting bounds how deep control constructs nest in one body.
const MaxControlNesting = 100_000

// MaxGoals bounds the goals of one body, which shared subterms can multiply.
const MaxGoals = 200_000

// placeholders are shared by all clauses; a larger clause makes its own.
var placeholders = func() (vars [256]term.Var) {
	for i := range vars {
		vars[i].ID = int64(i)
	}
	return vars
}()

// Compile compiles a fact or a rule. names and span come from the reader and
// may be zero.
func (db *Database) Compile(t term.Term, names []syntax.Variable, span syntax.Span) (*Clause, error) {
	return db.compile([]term.Term{t}, names, span)
}

// Adopt is [Database.Compile] without the copy, for a sentence that has no bound
// variable and will never be run: its variables become the placeholders.
func (db *Database) Adopt(s *syntax.Sentence) (*Clause, error) {
	const unnumbered = -1
	for _, v := range s.Vars {
		v.Var.ID = unnumbered
	}
	var buf [16]*term.Var
	slots := buf[:0]
	for t := range term.Subterms(s.Term) {
		if v, ok := t.(*term.Var); ok && (v.ID == unnumbered || v.ID >= int64(len(slots)) || slots[v.ID] != v) {
			v.ID, slots = int64(len(slots)), append(slots, v)
		}
	}
	return db.assemble([]term.Term{s.Term}, len(slots), s.Vars, s.Span, func(v *term.Var) int { return int(v.ID) })
}

// compile takes a clause, then perhaps its written form, then perhaps its guard.
func (db *Database) compile(parts []term.Term, names []syntax.Variable, span syntax.Span) (*Clause, error) {
	var set term.VarSet
	var extra []*term.Var
	placeholder := func(v *term.Var) term.Term {
		i, added := set.Add(v)
		if i < len(placeholders) {
			return &placeholders[i]
		}
		if added {
			extra = append(extra, &term.Var{ID: int64(i)})
		}
		return extra[i-len(placeholders)]
	}
	for i, part := range parts {
		parts[i] = term.Substitute(part, placeholder)
	}
	return db.assemble(parts, len(set.Vars), names, span, set.Index)
}

// assemble is compile for parts that hold placeholders. slot gives that of a
// named variable, or -1.
func (db *Database) assemble(parts []term.Term, slots int, names []syntax.Variable, span syntax.Span, slot func(*term.Var) int) (*Clause, error) {
	t := parts[0]
	c := &Clause{Head: t, Body: term.True, Slots: slots, Death: immortal}
	if len(parts) > 1 {
		c.Written = parts[1]
	}
	if len(parts) > 2 {
		c.Guard, c.guard = parts[2], &compilePatterns(parts[2:])[0]
	}
	if parts, ok := term.Match(t, term.Neck, 2); ok {
		c.Head, c.Body = parts[0], parts[1]
	}
	_, args, ok := term.Callable(c.Head)
	if !ok {
		return nil, notCallable(c.Head)
	}
	c.args = compilePatterns(args)
	c.plan = planHead(c.args)
	if len(args) > 0 {
		c.key = keyOf(args[0])
	}
	if len(names) > 0 {
		c.Names = make([]string, c.Slots)
		for _, n := range names {
			if i := slot(n.Var); i >= 0 {
				c.Names[i] = n.Name
			}
		}
	}
	// A rule written "p :- true" takes a step for its body, as any other rule does.
	if c.Body == term.True && len(span.Args) != 2 || c.Head == t {
		return c, nil
	}
	compiler := compiler{db: db, clause: c}
	c.first = compiler.body(c.Body, span.Arg(1), nil, nil)
	if compiler.err != nil {
		return nil, compiler.err
	}
	for lit := c.first; lit != nil && lit.Op.inNeck(); lit = lit.next {
		c.commits = c.commits || lit.Op == OpCut
	}
	c.body = new(lazyPattern)
	return c, nil
}

// A lazyPattern is compiled when it is first needed, by any fork. Few programs
// ever ask for the body of a clause as a term.
type lazyPattern struct{ compiled atomic.Pointer[pattern] }

func (l *lazyPattern) of(t term.Term) *pattern {
	p := l.compiled.Load()
	if p == nil {
		explicit := MapGoals(t, func(goal term.Term) term.Term {
			if term.IsVar(goal) {
				return term.New(term.Call, goal)
			}
			return goal
		})
		p = &compilePatterns([]term.Term{explicit})[0]
		l.compiled.Store(p)
	}
	return p
}

func notCallable(t term.Term) error {
	if term.IsVar(t) {
		return term.InstantiationError()
	}
	return term.TypeError("callable", t)
}

// compileCall compiles a term to be called. Its variables stay what they are.
func (db *Database) compileCall(t term.Term) (*Literal, error) {
	if term.IsVar(t) {
		return nil, term.InstantiationError()
	}
	c := compiler{db: db}
	first := c.body(t, syntax.Span{}, nil, nil)
	if c.uncallable {
		return nil, term.TypeError("callable", t)
	}
	return first, c.err
}

type compiler struct {
	db         *Database
	clause     *Clause
	depth      int
	made       int32 // literals so far; a body is compiled from right to left
	err        error
	uncallable bool
}

// body compiles t to run before next. A cut in it belongs to the construct
// opaque, or to the clause when that is nil.
func (c *compiler) body(t term.Term, span syntax.Span, next, opaque *Literal) *Literal {
	if c.depth++; c.depth > MaxControlNesting {
		c.err = term.ResourceError("control_nesting")
	} else if c.made > MaxGoals {
		c.err = term.ResourceError("goal_count")
	}
	defer func() { c.depth-- }()
	if c.err != nil {
		return next
	}
	if _, ok := term.Match(t, term.Comma, 2); !ok {
		return c.literal(term.Deref(t), span, next, opaque)
	}
	goals := term.Operands(t, term.Comma)
	var buf [8]syntax.Span
	spans := buf[:0]
	if span.End > 0 {
		for range len(goals) - 1 {
			spans, span = append(spans, span.Arg(0)), span.Arg(1)
		}
	}
	for i := len(goals) - 1; i >= 0; i-- {
		if i < len(spans) {
			span = spans[i]
		}
		next = c.body(goals[i], span, next, opaque)
	}
	return next
}

// IsControl reports whether name/arity is compiled in place rather than called.
func IsControl(name *term.Atom, arity int) bool {
	switch name {
	case term.Comma, term.Semicolon, term.Bar, term.Arrow, term.SoftArrow:
		return arity == 2
	case term.Not:
		return arity == 1
	}
	return name == term.Cut && arity == 0
}

// MapGoals rebuilds the control constructs of a body around what change makes of each other goal.
// Past [MaxControlNesting], change is given a construct whole.
func MapGoals(body term.Term, change func(goal term.Term) term.Term) term.Term {
	budget := MaxControlNesting
	var rebuild func(term.Term) term.Term
	rebuild = func(t term.Term) term.Term {
		name, args, _ := term.Callable(t)
		if budget--; name != term.Cut && budget < 0 || !IsControl(name, len(args)) {
			return change(t)
		}
		parts := make([]term.Term, len(args))
		for i, arg := range args {
			parts[i] = rebuild(arg)
		}
		return term.New(name, parts...)
	}
	return rebuild(body)
}

func (c *compiler) literal(t term.Term, span syntax.Span, next, opaque *Literal) *Literal {
	lit := c.mark(OpCall, t, next, nil)
	if span.End > 0 {
		lit.Offset = span.Start
	}
	if term.IsVar(t) {
		lit.source = term.New(term.Call, t)
	}
	name, args, ok := term.Callable(lit.source)
	switch {
	case !ok:
		c.err, c.uncallable = term.TypeError("callable", t), true
	case !IsControl(name, len(args)):
		c.call(lit, name, args)
	case name == term.Cut && opaque == nil:
		lit.Op, lit.Cuts = OpCut, true
	case name == term.Cut:
		lit.Op, lit.owner = OpLocalCut, opaque
	case name == term.Not:
		lit.Op = OpNot
		end := c.mark(opEndSearch, term.True, next, lit)
		end.Cuts = false
		lit.left = c.body(args[0], span.Arg(0), end, lit)
	case name == term.Arrow || name == term.SoftArrow:
		c.ifThen(lit, name, args, span, opaque)
	default:
		lit.right = c.body(args[1], span.Arg(1), next, opaque)
		if name, parts, _ := term.Callable(args[0]); len(parts) == 2 && (name == term.Arrow || name == term.SoftArrow) {
			c.ifThen(lit, name, parts, span.Arg(0), opaque)
		} else {
			lit.Op, lit.left = OpOr, c.body(args[0], span.Arg(0), next, opaque)
		}
	}
	lit.Cuts = lit.Cuts || lit.left != nil && lit.left.Cuts || lit.right != nil && lit.right.Cuts
	return lit
}

func (c *compiler) mark(op Op, source term.Term, next, owner *Literal) *Literal {
	c.made++
	return &Literal{
		Op: op, source: source, next: next, owner: owner, Rank: -c.made,
		Clause: c.clause, Offset: -1, Cuts: next != nil && next.Cuts,
	}
}

func (c *compiler) ifThen(lit *Literal, arrow *term.Atom, parts []term.Term, span syntax.Span, opaque *Literal) {
	commit := c.mark(OpCommit, arrow, c.body(parts[1], span.Arg(1), lit.next, opaque), lit)
	commit.Offset = lit.Offset
	lit.Op = OpIf
	if arrow == term.SoftArrow {
		lit.Op, commit.Op = OpSoftIf, OpSoftCommit
	}
	lit.left = c.body(parts[0], span.Arg(0), commit, lit)
}

func (c *compiler) call(lit *Literal, name *term.Atom, args []term.Term) {
	if c.db.Compiled != nil {
		c.db.Compiled(name.Name, len(args))
	}
	lit.Predicate = c.db.Slot(name, len(args))
	b := c.db.At(lit.Predicate).Builtin
	if b != nil && b.MutatesTerms {
		c.db.mutatesTerms = true
	}
	lit.slots = slices.Repeat([]int32{-1}, len(args))
	if c.clause == nil {
		lit.args = make([]pattern, len(args))
		for i, arg := range args {
			lit.args[i] = pattern{kind: constant, term: arg}
		}
		return
	}
	lit.args = compilePatterns(args)
	for i, arg := range lit.args {
		if arg.kind == variable {
			lit.slots[i] = arg.slot
		}
	}
	if b != nil && c.db.Dialect == nil {
		inline(lit, b)
	}
}
