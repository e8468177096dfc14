nat(0).
nat(s(X)) :- nat(X).
ever :- ever.
first(X) :- nat(X), X \== 0, !.
first(none).
side(l).
side(r).

% ?- call_with_depth_limit(nat(X), 2, R).
%@ X = 0, R = 1
%@ X = s(0), R = 2
%@ R = depth_limit_exceeded
% ?- call_with_depth_limit(first(X), 9, R).
%@ X = s(0), R = 3
% ?- call_with_depth_limit(findall(X, nat(X), L), 3, _).
%@ L = [0,s(0)]
% ?- \+ call_with_depth_limit(side(up), 5, _).
%@ true

% ?- call_with_inference_limit(ever, 500, R).
%@ R = inference_limit_exceeded
% ?- call_with_inference_limit(side(X), 50, R), numlist(1, 200, _L), sum_list(_L, _).
%@ X = l, R = true
%@ X = r, R = !
% ?- call_with_inference_limit(call_with_inference_limit(ever, 50, Inner), 5000, Outer).
%@ Inner = inference_limit_exceeded, Outer = !
% ?- call_with_inference_limit(findall(X, nat(X), _), 300, R).
%@ R = inference_limit_exceeded
% ?- \+ call_with_inference_limit(fail, 10, _).
%@ true
% ?- call_with_time_limit(3600, side(X)).
%@ X = l
% ?- catch(call_with_time_limit(0, ever), E, true).
%@ E = time_limit_exceeded
