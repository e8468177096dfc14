% Grammar rules. The answers are SWI-Prolog 9's, but for what expand_term/2 makes and the name of a resource error.

nested --> [].
nested --> [open], nested, [close].
% ?- phrase(nested, L).
%@ L = []
%@ L = [open,close]
%@ ...
% ?- phrase(nested, [open,close,x], R).
%@ R = [open,close,x]
%@ R = [x]

% A cut commits before the rest is compared.
dots --> [dot], !, dots.
dots --> [].
stop --> [dot], !.
stop --> [].
% ?- phrase(dots, [dot,dot,x], R).
%@ R = [x]
% ?- phrase(stop, [dot], [dot]).
%@ false

next(X), [X] --> [X].
swap, [Y,X] --> word(X), word(Y).
word(X) --> [X].
% ?- phrase(next(X), [a,b], R).
%@ X = a, R = [a,b]
% ?- phrase(swap, [a,b,c], R).
%@ R = [b,a,c]

sign(S) --> ( "-" -> { S = minus } ; "+" -> { S = plus } ; { S = none } ).
% ?- phrase(sign(S), `+1`, R).
%@ S = plus, R = [49]
% ?- phrase(sign(S), []).
%@ S = none

other(X) --> \+ [end], call(word, X).
either --> [a] | [b], {}.
both(A, B) --> A, user:B.
led(T) --> [a|T].
% ?- phrase(other(X), [end]) ; phrase(other(X), [go]).
%@ X = go
% ?- phrase(either, L).
%@ L = [a]
%@ L = [b]
% ?- phrase(both([x], (either, !)), L).
%@ L = [x,a]
% ?- phrase(led([b]), L).
%@ L = [a,b]

% ?- phrase(_, []).
%@ error instantiation_error
% ?- phrase(1, []).
%@ error type_error(callable,1)
% ?- phrase(nested, foo).
%@ error type_error(list,foo)
% ?- _B = (_B ; []), phrase(_B, []).
%@ error resource_error(control_nesting)

% SWI-Prolog leaves the first terminals in the body.
% ?- expand_term((a --> [x], b, [y]), C).
%@ C = (a([x|_A],_B):-b(_A,_C),_C=[y|_B])
% ?- expand_term(a, C).
%@ C = a
