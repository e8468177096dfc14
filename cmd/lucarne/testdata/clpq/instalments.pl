% A loan of 1000 at 10%, repaid by the instalments I, 2I, ..., 100I.

:- use_module(library(clpq)).

repaid(K, _, Debt) :- K > 100, !, { Debt = 0 }.
repaid(K, I, Debt) :- { Left = 11*Debt/10 - K*I }, J is K+1, repaid(J, I, Left).

main :- repaid(1, I, 1000), I > 9, I < 10.
