package engine

// AllSteps is [Run.Steps] with the steps inside library predicates.
func (r *Run) AllSteps() int64 { return r.m.Work }

// OnCall has told called for each goal that the run puts together from now on, to call it
// or to assert it. With the goals that are written in clauses, those are all that it can reach.
func (r *Run) OnCall(told func(name string, arity int)) { r.m.DB.Compiled = told }
