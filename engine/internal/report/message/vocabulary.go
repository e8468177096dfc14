package message

import "github.com/lucarne-lp/lucarne/engine/words"

// What the atoms in error terms mean. An expectation is a noun phrase; the others are statements.
var (
	expectations = map[string]words.Message{
		"[]":                      words.New("a list of one character"),
		"acyclic_term":            words.New("a finite term"),
		"aggregate_template":      words.New("an aggregate template"),
		"assoc":                   words.New("an association list"),
		"atom":                    words.New("an atom"),
		"atomic":                  words.New("an atom, a number or a string"),
		"bool":                    words.New("true or false"),
		"boolean":                 words.New("true or false"),
		"callable":                words.New("a goal (an atom or a compound term)"),
		"char_type":               words.New("a type of character, such as alpha or digit"),
		"character":               words.New("a single character"),
		"character_code":          words.New("a character code"),
		"clpb_expr":               words.New("a Boolean expression"),
		"clpq_constraint":         words.New("a constraint"),
		"clpq_expression":         words.New("a numeric expression"),
		"compound":                words.New("a compound term"),
		"compound_non_zero_arity": words.New("a compound term with arguments"),
		"expression":              words.New("an expression"),
		"float":                   words.New("a floating-point number"),
		"free_of_attvar":          words.New("a term on which no goal is waiting"),
		"goal":                    words.New("a goal"),
		"ground":                  words.New("a term without variables"),
		"in_character":            words.New("a single character or end_of_file"),
		"integer":                 words.New("an integer"),
		"io_mode":                 words.New("read, write or append"),
		"list":                    words.New("a list"),
		"list_or_partial_list":    words.New("a list"),
		"non_empty_atom":          words.New("an atom that is not empty"),
		"non_empty_list":          words.New("a list that is not empty"),
		"nonneg":                  words.New("an integer of 0 or more"),
		"not_less_than_zero":      words.New("an integer of 0 or more"),
		"number":                  words.New("a number"),
		"operator_priority":       words.New("a priority from 0 to 1200"),
		"operator_specifier":      words.New("one of xfx, xfy, yfx, fy, fx, xf and yf"),
		"order":                   words.New("an ordering such as <, = or >"),
		"output_sink":             words.New("an output sink"),
		"pair":                    words.New("a pair Key-Value"),
		"positive_integer":        words.New("an integer of 1 or more"),
		"predicate_indicator":     words.New("a predicate written as name/arity"),
		"prolog_flag":             words.New("the name of a flag"),
		"radix":                   words.New("a base from 2 to 36"),
		"rational":                words.New("a rational number"),
		"source_sink":             words.New("the name of a file"),
		"statistics_key":          words.New("a statistics key"),
		"stream_or_alias":         words.New("a stream"),
		"string":                  words.New("a string"),
		"table_option":            words.New("a table option"),
		"text":                    words.New("text (an atom, a string or a list of characters)"),
		"when_condition":          words.New("a condition of when/2"),
	}
	evaluations = map[string]words.Message{
		"zero_divisor":      words.New("division by zero"),
		"undefined":         words.New("the function has no value for these arguments"),
		"float_overflow":    words.New("the result is too large for a floating-point number"),
		"rational_overflow": words.New("the result is too large for a rational number"),
		"int_overflow":      words.New("the result is too large for an integer"),
		"underflow":         words.New("the result is too close to zero for a floating-point number"),
	}
	representations = map[string]words.Message{
		"acyclic_term":        words.New("the term contains itself, and a finite one is needed"),
		"character_code":      words.New("the number is not the code of a character"),
		"int64_t":             words.New("the integer is too large here: it must fit 64 bits"),
		"max_arity":           words.New("the term would have too many arguments"),
		"max_procedure_arity": words.New("the predicate would have too many arguments"),
	}
	resources = map[string]words.Message{
		"memory":          words.New("the result would take too much memory"),
		"time":            words.New("the result would take too long to compute"),
		"control_nesting": words.New("the goal is nested too deeply, or contains itself"),
		"goal_count":      words.New("a body may have at most 200,000 goals"),
	}
	syntaxErrors = map[string]words.Message{
		"illegal_number": words.New("the text is not a number"),
		"program":        words.New("the text that was read is not a program"),
	}
)
