% Checking arguments, and raising the errors of ISO Prolog.

%! must_be(+Type, @Term)
%  Raises an error unless Term is of Type. The types are those of is_of_type/2.
%  ?- catch(must_be(positive_integer, 0), error(E, _), true).
must_be(Type, X) :-
    (   is_of_type(Type, X)
    ->  true
    ;   reject(Type, X)
    ).

reject(var, X) :-
    !,
    throw(error(uninstantiation_error(X), _)).
reject(Type, X) :-
    too_free(Type, X),
    !,
    instantiation_error(X).
reject(list(Type), Xs) :-
    !,
    must_be(list, Xs),
    member(X, Xs),
    \+ is_of_type(Type, X),
    reject(Type, X).
reject(Type, X) :-
    type_error(Type, X).

too_free(_, X) :-
    var(X).
too_free(ground, _).
too_free(list, X) :-
    partial_list(X).

partial_list(X) :-
    acyclic_term(X),
    ends_free(X).

ends_free(X) :-
    (   var(X)
    ->  true
    ;   X = [_|Xs],
        ends_free(Xs)
    ).

%! is_of_type(+Type, @Term)
%  Term is of Type: any, atom, atomic, between(Low,High), boolean, callable,
%  compound, float, ground, integer, list, list(Type), list_or_partial_list,
%  negative_integer, nonneg, nonvar, number, oneof(List), pair, positive_integer,
%  string or var.
%  ?- is_of_type(list(nonneg), [0,1,2]).
is_of_type(Type, X) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   type_test(Type, X, Holds)
    ->  Holds == true
    ;   existence_error(type, Type)
    ).

type_test(Type, X, true) :-
    has_type(Type, X).
type_test(Type, _, false) :-
    memberchk(Type, [ atom, atomic, between(_,_), bool, boolean, callable, compound,
                      float, ground, integer, list, list(_), list_or_partial_list,
                      negative_integer, nonneg, nonvar, number, oneof(_), pair,
                      positive_integer, proper_list, string, var
                    ]).

has_type(any, _).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :-
    (   integer(Low),
        integer(High)
    ->  integer(X)
    ;   number(X)
    ),
    Low =< X,
    X =< High.
has_type(bool, X) :- has_type(oneof([true,false]), X).
has_type(boolean, X) :- has_type(bool, X).
has_type(callable, X) :- callable(X).
has_type(compound, X) :- compound(X).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(integer, X) :- integer(X).
has_type(list, X) :- is_list(X).
has_type(list(Type), Xs) :- is_list(Xs), \+ ( member(X, Xs), \+ is_of_type(Type, X) ).
has_type(list_or_partial_list, X) :- ( is_list(X) ; partial_list(X) ).
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Xs), X) :- nonvar(X), \+ \+ memberchk(X, Xs).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(proper_list, X) :- is_list(X).
has_type(string, X) :- string(X).
has_type(var, X) :- var(X).

%! instantiation_error(@Term)
%  Raises the error that says that Term is not bound enough.
%  ?- catch(instantiation_error(_), error(E, _), true).
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%! type_error(+Type, @Term)
%  Raises the error that says that Term is not of Type.
%  ?- catch(type_error(integer, a), error(E, _), true).
type_error(Type, X) :-
    throw(error(type_error(Type, X), _)).

%! domain_error(+Domain, @Term)
%  Raises the error that says that Term has the right type but is outside Domain.
%  ?- catch(domain_error(weekday, sunday), error(E, _), true).
domain_error(Domain, X) :-
    throw(error(domain_error(Domain, X), _)).

%! existence_error(+Kind, @Term)
%  Raises the error that says that Term names nothing of that Kind.
%  ?- catch(existence_error(city, atlantis), error(E, _), true).
existence_error(Kind, X) :-
    throw(error(existence_error(Kind, X), _)).

%! permission_error(+Action, +Kind, @Term)
%  Raises the error that says that Action is not allowed on Term.
%  ?- catch(permission_error(open, door, vault), error(E, _), true).
permission_error(Action, Kind, X) :-
    throw(error(permission_error(Action, Kind, X), _)).
