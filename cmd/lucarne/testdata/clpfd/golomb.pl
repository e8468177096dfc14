% The shortest ruler with 7 marks of which no two pairs are equally far apart.
:- use_module(library(clpfd)).

main :-
    Marks = [0,_,_,_,_,_,Last], Marks ins 0..49, gaps(Marks, Gaps), all_different(Gaps),
    labeling([min(Last)], Marks), !, Last =:= 25.

gaps([], []).
gaps([M|Ms], Gaps) :- from(Ms, M, Gaps, Rest), gaps(Ms, Rest).

from([], _, Rest, Rest).
from([N|Ns], M, [G|Gaps], Rest) :- G #> 0, G #= N - M, from(Ns, M, Gaps, Rest).
