package shell

import (
	"github.com/lucarne-lp/lucarne/engine/words"
	"github.com/lucarne-lp/lucarne/render/session"
)

// The types of this file cross to the page as JSON. The page's protocol.ts has the same ones.

// A Request is an action on a screen. It carries all that the user has typed, so a new engine can take over at any time.
type Request struct {
	Action
	Screen   string         `json:"screen"`
	Language words.Language `json:"language"`

	Desk string `json:"desk"` // names one of the page's editors
	Work Work   `json:"work"`

	Course   *Course           `json:"course"` // with the first request about it
	Saves    map[string]string `json:"saves"`  // the browser's stored progress
	Lesson   string            `json:"lesson"`
	Exercise string            `json:"exercise"`
	Answer   string            `json:"answer"`
}

// An Action is a verb with its arguments. Without a verb it shows the screen.
// The page itself does "open", which traces Open up to event N, and "line", which shows line N in the editor.
type Action struct {
	Do   string `json:"do"`
	Text string `json:"text,omitempty"`
	N    int    `json:"n,omitempty"`
	M    int    `json:"m,omitempty"`
	Open *Work  `json:"open,omitempty"`
}

// Work is a program, and how to trace it.
type Work struct {
	Name     string `json:"name"` // its extension gives the dialect
	Program  string `json:"program"`
	Query    string `json:"query"`
	Strategy string `json:"strategy,omitempty"`
	Unit     string `json:"unit,omitempty"` // of tests, whose helpers the query may call

	OccursCheck  bool `json:"occursCheck,omitempty"`
	EnterLibrary bool `json:"enterLibrary,omitempty"`
	FollowLoops  bool `json:"followLoops,omitempty"`
}

// A Course is a teacher's lessons. The zero Course is the built-in one.
type Course struct {
	Name    string `json:"name,omitempty"`
	Lessons []File `json:"lessons,omitempty"`
}

// A File is a named content.
type File struct {
	Name string `json:"name"`
	Data []byte `json:"data"`
}

// A Reply is what a request has changed.
type Reply struct {
	Notice   Block     `json:"notice,omitzero"`
	View     []Block   `json:"view,omitempty"`
	Tracer   *Tracer   `json:"tracer,omitempty"`
	Sitting  *Sitting  `json:"sitting,omitempty"`
	Problems []Problem `json:"problems,omitempty"`
	Queries  []string  `json:"queries,omitempty"` // written in the program
	Query    string    `json:"query,omitempty"`   // the one in force
	File     *File     `json:"file,omitempty"`
	Figure   bool      `json:"figure,omitempty"` // the screen can be exported

	// The page stores the first, and only if that succeeds removes the second.
	Written map[string]string `json:"written,omitempty"`
	Removed []string          `json:"removed,omitempty"`
}

// Text is a printed message.
type Text = []words.Span

// A Kind says what a [Block] is.
type Kind string

// The kinds, with the fields that they use.
const (
	paragraphKind Kind = "paragraph" // Text
	rowKind       Kind = "row"       // Text that hangs from Label, at Level; a button if it has Act
	codeKind      Kind = "code"      // Value, as it is
	programKind   Kind = "program"   // Value, highlighted in the dialect of the file Name
	buttonKind    Kind = "button"    // Text, Act, and the Key that does the same
	fieldKind     Kind = "field"     // Label, a line that starts as Value and becomes the Text of Act, and Text on its button
	groupKind     Kind = "group"     // Parts under the title Text, laid out as Name says
	treeKind      Kind = "tree"      // Nodes
	elementKind   Kind = "element"   // the HTML element Name, around Text and Parts; Value is its address or its class
	mathKind      Kind = "math"      // Value in TeX, and Text without it
	exerciseKind  Kind = "exercise"  // the exercise Name, with the title Text, the standing Label and the prompt Parts
)

// A Block is a part of a screen. The page makes elements of it, and never reads any of it as markup.
type Block struct {
	Kind  Kind         `json:"kind"`
	Name  string       `json:"name,omitempty"`
	Label Text         `json:"label,omitempty"`
	Text  Text         `json:"text,omitempty"`
	Value string       `json:"value,omitempty"`
	Tone  session.Tone `json:"tone,omitempty"`
	Level int          `json:"level,omitempty"`
	On    *bool        `json:"on,omitempty"` // of something that can be chosen
	Key   string       `json:"key,omitempty"`
	Act   *Action      `json:"act,omitempty"`
	Parts []Block      `json:"parts,omitempty"`
	Nodes []Node       `json:"nodes,omitempty"`
}

// A Node is part of a drawn tree. Nodes are listed in preorder.
type Node struct {
	Key     string       `json:"key"`    // the same from one step to the next
	Parent  int          `json:"parent"` // its index, or -1
	Number  string       `json:"number,omitempty"`
	Edge    string       `json:"edge,omitempty"`
	Unifier string       `json:"unifier,omitempty"`
	Goals   []Goal       `json:"goals,omitempty"`
	Notes   []string     `json:"notes,omitempty"`
	Status  string       `json:"status,omitempty"`
	Tone    session.Tone `json:"tone,omitempty"` // of Status
	Faint   bool         `json:"faint,omitempty"`
	Dashed  bool         `json:"dashed,omitempty"` // its edge is not one step
	Current bool         `json:"current,omitempty"`
	Pointed bool         `json:"pointed,omitempty"`
	Act     *Action      `json:"act,omitempty"`
}

// A Goal is an atom of a [Node].
type Goal struct {
	Text     string `json:"text"`
	Selected bool   `json:"selected,omitempty"`
	Waits    bool   `json:"waits,omitempty"`
}

// A Tracer is a run as of one event.
type Tracer struct {
	Sentence Text    `json:"sentence"`
	Counter  Text    `json:"counter"`
	Tree     Block   `json:"tree"`
	Panes    []Block `json:"panes"`
	Lines    []Line  `json:"lines,omitempty"`

	Event      int  `json:"event"`
	Recorded   int  `json:"recorded"`
	Step       int  `json:"step"` // the one that this event makes, or -1
	Answers    int  `json:"answers"`
	Ended      bool `json:"ended"`
	WantsInput bool `json:"wantsInput"`
	Calls      bool `json:"calls"`
	Ahead      bool `json:"ahead"`
}

// A Line is what an event marks on a line of the editor. From and To, in UTF-16 units, hold the selected atom.
type Line struct {
	Line       int  `json:"line"`
	From       int  `json:"from"`
	To         int  `json:"to"`
	InUse      bool `json:"inUse,omitempty"`
	Breakpoint bool `json:"breakpoint,omitempty"`
	Retracted  bool `json:"retracted,omitempty"`
}

// A Problem is a message of check. Its column counts characters from 1.
type Problem struct {
	Line    int  `json:"line"`
	Column  int  `json:"column"`
	Warning bool `json:"warning"`
	Text    Text `json:"text"`
}

// A Sitting is an open exercise.
type Sitting struct {
	Question  []Block `json:"question"`
	Builder   []Block `json:"builder,omitempty"` // writes the answer by clicks
	Answer    string  `json:"answer"`
	Multiline bool    `json:"multiline"`
	File      string  `json:"file,omitempty"` // if the answer is a program, a name that gives its dialect
	Advice    Text    `json:"advice,omitempty"`
	Reply     []Block `json:"reply"`
	Standing  Block   `json:"standing"`
}
