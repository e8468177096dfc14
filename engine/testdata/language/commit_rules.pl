size([], N) => N = 0.
size([_|T], N) => size(T, M), N is M + 1.
% ?- size([a,b], N).
%@ N = 2
% ?- catch(size(_, _), error(existence_error(E, _), _), true).
%@ E = matching_rule

kind(f(X), X, K) => K = same.
kind(f(A1), _, K), A1 > 0 => member(K, [big, positive]).
kind(_, _, K) => K = other.
% ?- kind(f(1), 1, K).
%@ K = same
% ?- kind(f(1), Y, K), var(Y).
%@ K = big
%@ K = positive
% ?- kind(f(0), 1, K).
%@ K = other
% ?- kind(X, 1, K), var(X).
%@ K = other
