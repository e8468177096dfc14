% Grammar rules for reading a list of character codes. Their names are common,
% so a program has them only after use_module(library(dcg/basics)).

%! blank(?Codes, ?Rest)
%! blanks(?Codes, ?Rest)
%  Skip one space, tab or line end, or all that follow.
%  ?- use_module(library(dcg/basics)), phrase(blanks, [32,10,97], Rest).
blank --> typed(space, _).

blanks --> run_of(space, _).

%! white(?Codes, ?Rest)
%! whites(?Codes, ?Rest)
%  As blank//0 and blanks//0, but stay on the line.
%  ?- use_module(library(dcg/basics)), phrase(whites, [32,10,97], Rest).
white --> typed(white, _).

whites --> run_of(white, _).

typed(Type, Code) -->
    [Code],
    { nonvar(Code), code_type(Code, Type) }.

run_of(Type, Codes) -->
    (   typed(Type, Code)
    ->  { Codes = [Code|More] },
        run_of(Type, More)
    ;   { Codes = [] }
    ).

%! blanks_to_nl(?Codes, ?Rest)
%  Skips the rest of a line that has only spaces left.
%  ?- use_module(library(dcg/basics)), phrase(blanks_to_nl, [32,10,97], Rest).
blanks_to_nl -->
    (   eol
    ->  []
    ;   blank,
        blanks_to_nl
    ).

%! nonblank(?Code, ?Codes, ?Rest)
%! nonblanks(?Word, ?Codes, ?Rest)
%  Take one visible character, or all that follow.
%  ?- use_module(library(dcg/basics)), phrase(nonblanks(Word), [97,98,32], Rest).
nonblank(Code) --> typed(graph, Code).

nonblanks(Codes) --> run_of(graph, Codes).

%! digit(?Digit, ?Codes, ?Rest)
%! digits(?Digits, ?Codes, ?Rest)
%  Take the code of one digit, or of all that follow.
%  ?- use_module(library(dcg/basics)), phrase(digits(Ds), [52,50,97], Rest).
digit(Code) -->
    [Code],
    { code_type(Code, digit) }.

digits([Code|Codes]) -->
    digit(Code),
    !,
    digits(Codes).
digits([]) --> [].

%! integer(?Integer, ?Codes, ?Rest)
%! number(?Number, ?Codes, ?Rest)
%! float(?Float, ?Codes, ?Rest)
%  Read a number, which may have a sign, or write one that is known. float//1 takes any number and makes it a float.
%  ?- use_module(library(dcg/basics)), atom_codes('-2.5e1', Codes), phrase(number(N), Codes).
integer(N) -->
    (   { nonvar(N) }
    ->  { must_be(integer, N) },
        spelling(N)
    ;   signed_digits(Codes, []),
        { number_codes(N, Codes) }
    ).

number(N) -->
    (   { nonvar(N) }
    ->  spelling(N)
    ;   signed_digits(Codes, Fraction),
        fraction(Fraction, Exponent),
        exponent(Exponent),
        { number_codes(N, Codes) }
    ).

float(F) -->
    (   { nonvar(F) }
    ->  spelling(F)
    ;   number(N),
        { F is float(N) }
    ).

signed_digits(Codes, Tail) -->
    (   "-"
    ->  { Codes = [0'-|Digits] }
    ;   "+"
    ->  { Codes = Digits }
    ;   { Codes = Digits }
    ),
    some_digits(Digits, Tail).

some_digits([Code|Codes], Tail) -->
    digit(Code),
    digits(More),
    { append(More, Tail, Codes) }.

fraction([0'.|Digits], Tail) --> ".", some_digits(Digits, Tail), !.
fraction(Tail, Tail) --> [].

exponent([0'e|Codes]) --> ( "e" ; "E" ), signed_digits(Codes, []), !.
exponent([]) --> [].

spelling(Atomic, Codes, Rest) :-
    format(codes(Codes, Rest), "~w", [Atomic]).

%! atom(+Atom, ?Codes, ?Rest)
%  Writes the text of Atom.
%  ?- use_module(library(dcg/basics)), phrase(atom(ab), Codes).
atom(Atom) -->
    { nonvar(Atom) },
    spelling(Atom).

%! alpha_to_lower(?Lower, ?Codes, ?Rest)
%  Takes a letter, a digit or _, and gives its code in lower case.
%  ?- use_module(library(dcg/basics)), phrase(alpha_to_lower(Code), [65]).
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   code_type(Code, csym),
        char_code(Char, Code),
        downcase_atom(Char, Small),
        char_code(Small, Lower)
    }.

%! string(?Taken, ?Codes, ?Rest)
%  Takes as little as it can, and one more code on backtracking.
%  ?- use_module(library(dcg/basics)), phrase((string(Key), "=", remainder(Value)), [97,61,98]).
string([]) --> [].
string([Code|Codes]) -->
    [Code],
    string(Codes).

%! string_without(+Ends, ?Taken, ?Codes, ?Rest)
%  Takes all that comes before one of Ends, a string or a list of codes.
%  ?- use_module(library(dcg/basics)), phrase(string_without(",", Field), [97,44,98], Rest).
string_without(Ends, Taken) -->
    { string(Ends) -> string_codes(Ends, Stops) ; Stops = Ends },
    up_to(Stops, Taken).

up_to(Stops, [Code|Codes]) -->
    [Code],
    { \+ memberchk(Code, Stops) },
    !,
    up_to(Stops, Codes).
up_to(_, []) --> [].

%! remainder(?Taken, ?Codes, ?Rest)
%  Takes all that is left.
%  ?- use_module(library(dcg/basics)), phrase(("a", remainder(Left)), [97,98]).
remainder(Codes, Codes, []).

%! eos(?Codes, ?Rest)
%! eol(?Codes, ?Rest)
%  The end of the input; and a line end, or that.
%  ?- use_module(library(dcg/basics)), phrase(("a", eol, eos), [97,10]).
eos([], []).

eol --> "\n", !.
eol --> "\r\n", !.
eol --> eos.

%! xdigit(?Weight, ?Codes, ?Rest)
%! xdigits(?Weights, ?Codes, ?Rest)
%! xinteger(?Integer, ?Codes, ?Rest)
%  The value of one hexadecimal digit, of each that follows, or of the number that they make.
%  ?- use_module(library(dcg/basics)), atom_codes('1f', Codes), phrase(xinteger(N), Codes).
xdigit(Weight) -->
    [Code],
    { code_type(Code, xdigit(Weight)) }.

xdigits([Weight|Weights]) -->
    xdigit(Weight),
    !,
    xdigits(Weights).
xdigits([]) --> [].

xinteger(N, Codes, Rest) :-
    (   integer(N)
    ->  format(codes(Codes, Rest), "~16r", [N])
    ;   xdigits([Weight|Weights], Codes, Rest),
        hexadecimal(Weights, Weight, N)
    ).

hexadecimal([], N, N).
hexadecimal([Weight|Weights], N0, N) :-
    N1 is 16 * N0 + Weight,
    hexadecimal(Weights, N1, N).

%! prolog_var_name(-Name, ?Codes, ?Rest)
%  Takes the name of a Prolog variable, as an atom.
%  ?- use_module(library(dcg/basics)), atom_codes('Ab c', Codes), phrase(prolog_var_name(Name), Codes, _).
prolog_var_name(Name) -->
    ( "_" -> { First = 0'_ } ; typed(upper, First) ),
    run_of(csym, Others),
    { atom_codes(Name, [First|Others]) }.
