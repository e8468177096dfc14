package machine

import (
	"io"
	"reflect"

	"github.com/lucarne-lp/lucarne/engine/internal/store"
	"github.com/lucarne-lp/lucarne/engine/internal/term"
	"github.com/lucarne-lp/lucarne/engine/words"
)

// Settings are what a user decides about a run.
type Settings struct {
	OccursCheck  bool
	UnknownFails bool
	AllowFiles   bool
	EnterLibrary bool  // a library predicate takes its real steps rather than one
	MaxSteps     int64 // 0: none
	MaxMemory    int64 // as budget.Growth measures it from the first step; 0: none
	Input        io.Reader
	InputText    string // read when Input is nil
	Output       io.Writer
}

// A Recorder keeps the tree of a run. It owns the trail between steps.
type Recorder interface {
	// Restore moves the store to the state in which the choice was pushed.
	Restore(*Choice)
	// Removed is told of each choice that is dropped without being taken.
	Removed(*Choice)
}

// A Machine is the state of one run.
type Machine struct {
	store.Store
	DB       *Database
	Settings Settings

	Goal    Goal    // the resolvent
	Choices *Choice // the newest choice point

	// Steps counts the steps that a user sees. Work counts those inside library
	// calls too, and is what the step limit bounds.
	Steps, Work int64

	Queries int64 // how many have been started

	// Effects and Writes count the calls of built-ins of class Effect and Output.
	Effects, Writes int64

	Fault *Fault // set when a step has raised an exception
	Stop  Stop   // set when a step has ended the run

	Recorder Recorder
	Origin   NodeID // given to the frames of the next step

	// Used and UsedIn are the clause of the last resolution step and its frame,
	// in a recorded run.
	Used   *Clause
	UsedIn *Frame

	// Settled is the choice of the negation just refuted, or of the catch that
	// just took an exception.
	Settled *Choice

	// Remark is a built-in's account of its last solution or failure. It is set
	// only in a recorded run.
	Remark words.Message

	// Probing makes any goal that depends on, or changes, the world outside the
	// store stop the machine. The tracer probes to show pruned branches.
	Probing bool

	// Muted does the same for side effects alone, in a part of the tree that the
	// search would never reach.
	Muted bool

	scratch   Frame
	firstVar  int64 // the age of slot 0 of the scratch frame
	registers [maxBuiltinArity]term.Term
	wide      []term.Term // the arguments of a call that has more
	current   Goal        // the goal whose built-in is running
	builtin   *Builtin
	site      *Literal // the Site of the frames that this step makes
	stoppedIn *Literal // the user's goal whose built-in ended the run
	entered   bool     // the built-in has begun a subsidiary search
	spare     *Choice
	floor     int64 // store.TrailAll when recording, else 0
	tidyAt    int   // the length of the trail at which to tidy it
	tidyBy    int64 // and the work paid by which to do so anyway
	failed    bool  // Solve must backtrack before it goes on
	state     map[reflect.Type]any
	account   account

	frames         []*Frame // the newest at each height, modulo heights: see keep
	nursery        term.Nursery
	nurseryGivenUp bool
}

const maxBuiltinArity = 16

// New returns a machine with an empty resolvent.
func New(db *Database, s Settings) *Machine {
	if s.Output == nil {
		s.Output = io.Discard
	}
	m := &Machine{DB: db, Settings: s, Choices: bottom, Origin: NoNode, Goal: answer}
	m.Meter, m.Limits = m.spend, m.Afford
	m.ApplyFlags()
	return m
}

var occursCheckFlag, unknownFlag = term.Intern("occurs_check"), term.Intern("unknown")

// ApplyFlags lets the flags that the program has set override the settings.
func (m *Machine) ApplyFlags() {
	if value, set := m.DB.Flags[occursCheckFlag]; set {
		m.Settings.OccursCheck = value == term.True
	}
	if value, set := m.DB.Flags[unknownFlag]; set {
		m.Settings.UnknownFails = value != errorAtom
	}
	m.OccursCheck = m.Settings.OccursCheck
}

// Record makes the machine keep what a recorder needs, and push a choice
// point whenever a later clause exists, as the textbook's interpreter does.
func (m *Machine) Record(r Recorder) {
	m.Recorder, m.floor, m.Watermark, m.spare = r, store.TrailAll, store.TrailAll, nil
	m.DB.KeepHistory, m.Place = true, func() int { return int(m.Origin) }
}

var answer = Goal{&Literal{Op: OpAnswer, source: term.True, Offset: -1}, &Frame{Origin: NoNode}}

// Start makes query the resolvent, and forgets the previous query.
func (m *Machine) Start(query term.Term) error {
	first, err := m.DB.compileCall(query)
	if err != nil {
		return err
	}
	m.Goal = Goal{first, &Frame{Next: answer, Cut: bottom, Origin: NoNode}}
	m.Choices, m.Watermark, m.Trail, m.Changes = bottom, m.floor, nil, nil
	m.Undo(store.Mark{})
	m.stoppedIn = nil
	m.Queries++
	m.chargeSteps()
	m.Charge(startCost)
	m.account.work, m.account.steps, m.account.due = 0, 0, -1
	m.Steps, m.Work, m.Fault, m.Stop, m.failed = 0, 0, nil, Running, false
	return nil
}

// State returns the machine's one value of type T, zero at first. Built-ins
// keep there what lasts for a run: streams, tables, the random generator.
func State[T any](m *Machine) *T {
	kind := reflect.TypeFor[T]()
	value, ok := m.state[kind].(*T)
	if !ok {
		if m.state == nil {
			m.state = map[reflect.Type]any{}
		}
		value = new(T)
		m.state[kind] = value
	}
	return value
}
