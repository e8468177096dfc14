package machine

// Import lets the program call a system predicate that is not public, unless it
// has one of that name and arity.
func (db *Database) Import(p *Predicate) {
	if slot := db.Slot(p.Name, p.Arity); !db.predicates[slot].Defined {
		db.predicates[slot] = p
	}
}
