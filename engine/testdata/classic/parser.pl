% A grammar of arithmetic, from character codes to a value.

sum(V) --> product(V0), sum_rest(V0, V).
sum_rest(V0, V) --> [0'+], !, product(P), { V1 is V0+P }, sum_rest(V1, V).
sum_rest(V0, V) --> [0'-], !, product(P), { V1 is V0-P }, sum_rest(V1, V).
sum_rest(V, V) --> [].

product(V) --> factor(V0), product_rest(V0, V).
product_rest(V0, V) --> [0'*], !, factor(F), { V1 is V0*F }, product_rest(V1, V).
product_rest(V, V) --> [].

factor(V) --> [0'(], !, sum(V), [0')].
factor(V) --> digit(D), digits(D, V).

digits(V0, V) --> digit(D), !, { V1 is 10*V0+D }, digits(V1, V).
digits(V, V) --> [].

digit(D) --> [C], { C >= 0'0, C =< 0'9, D is C-0'0 }.

rounds(0, _) :- !.
rounds(N, Codes) :- sum(V, Codes, []), V == 13289, M is N-1, rounds(M, Codes).

main :- atom_codes('12*(345+678)-90*(1+2*(3-4))+((56))*17-29', Codes), rounds(120000, Codes).
