package words

// A Setting is something that a user may be able to change. How is for the shell to
// say, in [Printer.Advice]: a command has a flag, and a student in an exercise has nothing.
type Setting string

// The settings that messages mention.
const (
	MaxSteps   Setting = "max-steps"
	MaxMemory  Setting = "max-memory"
	MaxTime    Setting = "max-time"
	MaxAnswers Setting = "answers"
	MaxNodes   Setting = "max-nodes"
	MaxDepth   Setting = "max-depth"
	DrawLess   Setting = "draw-less"
	Encoding   Setting = "encoding"
	AllowFiles Setting = "allow-files"
	Input      Setting = "input" // its advice is a whole sentence
)

// Advised is phrase, followed in brackets by the printer's advice on a setting if it has any.
// With a zero phrase it is the advice alone, or nothing.
func Advised(phrase Message, on Setting) Message {
	return Message{shape: advised, format: string(on), args: link{arg: phrase}}
}
