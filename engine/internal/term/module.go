package term

// Unqualified returns t, dereferenced, without any "Module:" in front of it.
// All modules are one namespace, so the qualifier says nothing.
func Unqualified(t Term) Term {
	var guard Guard[Term]
	for {
		t = Deref(t)
		parts, ok := Match(t, Colon, 2)
		if !ok || guard.Seen(t) {
			return t
		}
		if _, named := Deref(parts[0]).(*Atom); !named {
			return t
		}
		t = parts[1]
	}
}
