% Lists of options.

%! option(?Option, +Options)
%  Option, such as depth(D), unifies with the first of Options that has its name. That may be written depth = 3.
%  ?- option(depth(D), [width(2),depth(3)]).
option(Option, Options) :-
    named_option(Option, Options, Found),
    Option = Found.

%! option(?Option, +Options, +Default)
%  As option/2, but the value is Default if Options has none.
%  ?- option(depth(D), [width(2)], 10).
option(Option, Options, Default) :-
    (   named_option(Option, Options, Found)
    ->  Option = Found
    ;   arg(1, Option, Default)
    ).

named_option(Option, Options, Found) :-
    functor(Option, Name, Arity),
    functor(Found, Name, Arity),
    (   memberchk(Found, Options)
    ->  true
    ;   Found =.. [Name, Value],
        memberchk(Name = Value, Options)
    ).
