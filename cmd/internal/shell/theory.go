package shell

import (
	"context"
	"io"
	"strings"

	"github.com/lucarne-lp/lucarne/engine"
	"github.com/lucarne-lp/lucarne/engine/budget"
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render"
	"github.com/lucarne-lp/lucarne/render/session"
	"github.com/lucarne-lp/lucarne/semantics"
)

func (d *desk) terminates(c *call) error {
	c.show(c.aside(words.New("A mode marks each argument `i` (any ground term) or `o` (any term). It terminates when every such query comes to an end.")),
		c.field(words.New("Mode:"), c.Text, words.New("Judge"), Action{Do: "mode"}))
	ctx := budget.With(c.ctx, budget.ForCommand())
	if strings.TrimSpace(c.Text) != "" {
		mode, err := semantics.ParseMode(d.Program(), c.Text)
		if err != nil {
			return err
		}
		j, err := semantics.Terminates(ctx, d.Program(), mode)
		if err == nil {
			c.show(d.judgement(c, j)...)
		}
		return err
	}
	groups, err := semantics.Modes(ctx, d.Program())
	for _, g := range groups {
		section := c.section(term(g.Predicate), c.paragraph(render.ModesSummaryWords(g)))
		for _, j := range g.Modes {
			section.Parts = append(section.Parts, d.judgement(c, j)...)
		}
		c.show(section)
	}
	return err
}

func (d *desk) judgement(c *call, j semantics.ModeJudgement) []Block {
	tones := map[semantics.ModeVerdict]session.Tone{semantics.ModeTerminates: session.Good, semantics.ModeLoops: session.Bad}
	blocks := []Block{c.paragraph(render.ModeVerdictWords(j)).toned(tones[j.Verdict]), c.aside(render.ModeReasonWords(j))}
	if j.Verdict == semantics.ModeLoops {
		blocks = append(blocks, bar(c.button(words.New("Trace %s", words.Term(j.Witness)), "", d.open(j.Witness, engine.Strategy{}))))
	}
	return blocks
}

func (d *desk) classify(c *call) error {
	if d.atoms == nil || c.Do == "depth" {
		depth := -1
		if c.Do == "depth" {
			depth = max(0, c.N)
		}
		result, err := semantics.Classify(budget.With(c.ctx, budget.ForCommand()), d.Program(), semantics.ClassifyOptions{Depth: depth, MaxSteps: -1})
		if err != nil {
			return stoppedOr(c, words.Errorf("No table: %s.", err))
		}
		d.atoms = &result
	}
	result := *d.atoms
	heading, lines := render.ClassificationRows(result, c.options())
	table := Block{Kind: groupKind, Name: "listing", Parts: []Block{c.paragraph(term(heading)).toned(session.Strong)}}
	list := session.List{Len: len(lines), Row: func(i int) session.Row { return session.Row{Text: session.Note{Words: term(lines[i])}} }}
	for _, row := range c.rows(list, func(i int, _ session.Row) *Action { return &Action{Do: "point", N: i} }) {
		pointed := c.Do == "point" && row.Act != nil && row.Act.N == c.N
		if table.Parts = append(table.Parts, row.chosen(pointed)); pointed {
			a := result.Atoms[c.N]
			open := d.open(a.Atom, engine.Strategy{})
			open.Text, open.Open.OccursCheck = "compare", result.Program.Options().OccursCheck
			table.Parts = append(table.Parts, c.section(words.Message{},
				c.paragraph(words.Sentences(words.New("standard:"), a.StandardReasonWords)), c.paragraph(words.Sentences(words.New("fair:"), a.FairReasonWords)),
				bar(c.button(words.New("Compare"), "v", open))))
		}
	}
	c.show(bar(c.button(words.New("Deeper"), "+", Action{Do: "depth", N: result.Depth + 1}), c.button(words.New("Shallower"), "-", Action{Do: "depth", N: result.Depth - 1})),
		c.section(words.Count(len(lines), "%d ground atom to depth %d", "%d ground atoms to depth %d", result.Depth), table),
		c.aside(words.Lines(render.ClassificationLegendWords(result)...)))
	d.paint = func(ctx context.Context, w io.Writer, f render.Format, o render.Options) error {
		o.MaxNodes = 0
		return render.HerbrandBase(ctx, w, result, f, o)
	}
	return nil
}

var stageMoves = map[string]func(*session.Stages, context.Context) (*session.Stages, error){
	"step": (*session.Stages).Next, "back": (*session.Stages).Back, "limit": (*session.Stages).NextLimit,
	"start": (*session.Stages).Start, "turn": (*session.Stages).Turn,
}

func (d *desk) iterate(c *call) (err error) {
	stages := d.stages
	if move, ok := stageMoves[c.Do]; ok && stages != nil {
		stages, err = move(stages, c.ctx)
	} else if c.Do == "restrict" {
		stages, err = session.NewStages(c.ctx, d.Program(), c.options(), strings.Fields(c.Text)...)
	} else if stages == nil {
		stages, err = session.NewStages(c.ctx, d.Program(), c.options())
	}
	if err == nil {
		d.stages = stages
	}
	if d.stages != nil {
		d.showStages(c)
	}
	c.show(c.field(words.New("Predicate:"), "", words.New("Keep only its part"), Action{Do: "restrict"}))
	return err
}

func (d *desk) showStages(c *call) {
	const axiomWidth = 80
	s, table := d.stages, columns()
	for i, column := range s.Columns {
		section := c.section(words.Verbatim(column.Operator.StageSign(column.Down, s.Stage())))
		for _, r := range column.Rows {
			row := c.row(r.Row)
			if r.Piece != nil && r.Piece.Ground {
				row.Act = &Action{Do: "justify", Text: r.Piece.Atom}
			}
			section.Parts = append(section.Parts, row)
		}
		if column.Fixpoint {
			section.Parts = append(section.Parts, c.paragraph(words.New("This stage is a fixpoint.")).toned(session.Accent))
		}
		if c.Do == "justify" {
			reason, err := column.Justify(c.ctx, c.Text)
			section.Parts = append(section.Parts, c.section(term(c.Text), c.paragraph(words.Sentences(reason, words.Of(err)))))
		}
		section.Parts = append(section.Parts, bar(c.button(words.New("Axioms"), "", Action{Do: "axioms", N: i})))
		table.Parts = append(table.Parts, section)
	}
	c.show(bar(c.button(words.New("Start"), "Home", Action{Do: "start"}), c.button(words.New("Back"), "ArrowLeft", Action{Do: "back"}),
		c.button(words.New("Next stage"), "ArrowRight", Action{Do: "step"}).toned(session.Accent), c.button(words.New("Next limit"), "w", Action{Do: "limit"}),
		c.button(words.New("T_β downwards"), "d", Action{Do: "turn"}).chosen(s.Columns[0].Down)), table)
	if c.Do == "axioms" && 0 <= c.N && c.N < len(s.Columns) {
		operator := s.Columns[c.N].Operator
		axioms, err := s.Theory.Axioms(semantics.System(operator), true)
		c.complain(words.Of(err))
		c.show(c.section(words.New("Axioms of %s, simplified", operator.Sign()), code(strings.Join(render.AxiomLines(axioms, axiomWidth, c.options()), "\n"))))
	}
	c.show(c.aside(words.Sentences(s.Theory.NoteWords(),
		words.New("A stage is a set of ground atoms; a line with variables stands for all its instances."),
		words.New("A primed atom fails finitely. + marks what has just entered, and - what has just left."),
		words.New("T_δ describes the fair interpreter, and T_θ the standard one. A stage that is not proved is undetermined."))),
		c.field(words.New("Atom:"), "", words.New("Justify"), Action{Do: "justify"}))
}
