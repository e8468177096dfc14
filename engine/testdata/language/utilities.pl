% The smaller libraries, and how answers are bracketed.

% ?- phrase(digits(D), [49]).
%@ error existence_error(procedure,digits/3)
% ?- use_module(library(dcg/basics)), atom_codes(' -12 3.5e2 \n', _L), phrase((blanks, integer(X), whites, number(Y), blanks_to_nl), _L).
%@ X = -12, Y = 350.0
% ?- use_module(library(dcg/basics)), phrase((string(X), ",", remainder(R)), [97,44,98,44]).
%@ X = [97], R = [98,44]
%@ X = [97,44,98], R = []
% ?- use_module(library(dcg/basics)), phrase(integer(12), L).
%@ L = [49,50]

% The program's own rule stays, and the library's blanks//0 does not call it.
blank --> [mine].
% ?- use_module(library(dcg/basics)), phrase(blank, L), phrase(blanks, [32]).
%@ L = [mine]

% ?- vertices_edges_to_ugraph([z], [a-b,b-c,a-d,d-c], _G), top_sort(_G, S), reachable(b, _G, R).
%@ S = [a,d,b,c,z], R = [b,c]
% ?- top_sort([a-[b],b-[a]], S).
%@ false
% ?- transitive_closure([a-[b],b-[a],c-[]], C).
%@ C = [a-[a,b],b-[a,b],c-[]]

% ?- recordz(k, a), recordz(k, b, _R), recorda(k, c), erase(_R), recorded(k, X).
%@ X = c
%@ X = a
% ?- recordz(k, a), listing.
%@ true
%@ output "blank([mine|A], A).\n\n"

% ?- distinct(member(X-_, [1-a,1-a,2-a])).
%@ X = 1
%@ X = 2
% ?- distinct(X, member(X, [f(_),f(_)])), X = f(a).
%@ X = f(a)
% ?- order_by([asc(Y),desc(X)], member(X-Y, [1-b,2-a,3-b])).
%@ Y = a, X = 2
%@ Y = b, X = 3
%@ Y = b, X = 1

% ?- _T = c(0), ( member(_, [a,b]), arg(1, _T, _N), _M is _N + 1, nb_setarg(1, _T, _M), fail ; arg(1, _T, Count) ).
%@ Count = 2
% ?- numlist(9223372036854775807, 9223372036854775808, L).
%@ L = [9223372036854775807,9223372036854775808]
% ?- divmod(-7, 2, Q, R), string_lines("a\n\nb", L), option(a(X), [a=1]).
%@ Q = -4, R = 1, L = ["a","","b"], X = 1

% ?- F = (a = b), G = (<), H = (a :- b), I = (\+ a), J = a + b.
%@ F = (a=b), G = (<), H = (a:-b), I = (\+a), J = a+b
% ?- _N is nan, X = f(X, _N, 0.0, -0.0).
%@ X = f(X,1.5NaN,0.0,-0.0)

% ?- memberchk(b-N, [a,f(b),a-1,1.0,b-2,b-3]), memberchk(c, [a|T]).
%@ N = 2, T = [c|_A]
% ?- freeze(X, X == b), memberchk(X, [a,b]).
%@ X = b
% ?- format(atom(_A), "~*cab", [70,233]), atom_length(_A, N), string_code(71, _A, C), sub_atom(_A, 69, 2, _, S).
%@ N = 72, C = 97, S = éa
