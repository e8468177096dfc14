% Heads and first goals at the edges of the machine's short cuts.

eight([X|Xs], B, C, D, E, F, X, Xs-B-C-D-E-F).
nine([X|Xs], B, C, D, E, F, G, X, Xs-B-C-D-E-F-G).
wide(A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, [A,B,C,D,E,F,G,H,I,J,K,L,M,N,O,P]).
spread(X, All) :- wide(X, 2, f(Y), Y, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, X, All), Y = 4.

% ?- eight([a,b], 2, 3, 4, 5, 6, X, R).
%@ X = a, R = [b]-2-3-4-5-6
% ?- eight(L, 2, 3, 4, 5, 6, a, []-_-_-_-_-_).
%@ L = [a]
% ?- eight(a-b, 2, 3, 4, 5, 6, _, _).
%@ false
% ?- nine([a,b], 2, 3, 4, 5, 6, 7, X, R).
%@ X = a, R = [b]-2-3-4-5-6-7
% ?- nine([a], 2, 3, 4, 5, 6, 7, b, _).
%@ false
% ?- spread(1, All).
%@ All = [1,2,f(4),4,5,6,7,8,9,10,11,12,13,14,15,1]

% A new variable that comes after 300 others.
% ?- functor(_T, f, 300), assertz(late(_T, _X, _X)), late(_, a, Y).
%@ Y = a

% A test that fails after the cut leaves no clause to try; one before it does.
sign(X, S) :- X >= 0, !, X > 0, S = positive.
sign(_, negative).

% ?- sign(1, S).
%@ S = positive
% ?- sign(0, S).
%@ false
% ?- sign(0.0, S).
%@ false
% ?- sign(-1, S).
%@ S = negative
% ?- sign(-1.5, S).
%@ S = negative
