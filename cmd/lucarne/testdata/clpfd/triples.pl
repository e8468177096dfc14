% The right triangles whose sides are integers up to 400.
:- use_module(library(clpfd)).

main :-
    Sides = [A,B,C], Sides ins 1..400, A #< B, A*A + B*B #= C*C,
    findall(x, label(Sides), All), length(All, 294).
