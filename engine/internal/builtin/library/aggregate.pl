% Summing up solutions by groups, as bagof/3 collects them.

%! aggregate(+Operation, :Goal, -Result)
%  As aggregate_all/3, with one Result for each value of the other variables of
%  Goal. It fails when there is no solution. Write `V^Goal` to leave V out.
%  ?- aggregate(sum(N), member(Who-N, [ada-1,ben-2,ada-3]), Total).
aggregate(Operation, Goal, Result) :-
    bagof(Operation, Goal, Instances),
    aggregate_instances(Operation, Instances, Result).

%! aggregate(+Operation, +Discriminator, :Goal, -Result)
%  As aggregate/3, counting once the solutions that agree on Discriminator.
%  ?- aggregate(sum(N), Day, member(Day-N, [mon-5,tue-5,mon-5]), Total).
aggregate(Operation, Discriminator, Goal, Result) :-
    setof(Discriminator-Operation, Goal, Pairs),
    pairs_values(Pairs, Instances),
    aggregate_instances(Operation, Instances, Result).

%! aggregate_all(+Operation, +Discriminator, :Goal, -Result)
%  As aggregate_all/3, counting once the solutions that agree on Discriminator.
%  ?- aggregate_all(count, X, member(X, [a,b,a]), N).
aggregate_all(Operation, Discriminator, Goal, Result) :-
    findall(Discriminator-Operation, Goal, Pairs),
    sort(Pairs, Distinct),
    pairs_values(Distinct, Instances),
    aggregate_instances(Operation, Instances, Result).

% The solutions are the arguments of a term, as arg/3 cannot be redefined.
aggregate_instances(Operation, Instances, Result) :-
    copy_term(Operation, Each),
    (   Instances == []
    ->  aggregate_all(Each, fail, Result)
    ;   Table =.. [instances|Instances],
        aggregate_all(Each, arg(_, Table, Each), Result)
    ).

%! foreach(:Generator, :Goal)
%  Calls Goal as each solution of Generator leaves it. Unlike forall/2, it keeps the
%  bindings of the variables that only Goal has.
%  ?- foreach(member(X, [1,2]), dif(X, Y)), Y = 3.
foreach(Generator, Goal) :-
    instances(Generator, Goal, Goals),
    maplist(call, Goals).

% instances(:Generator, +Term, -Instances): they share the variables that only Term has.
instances(Generator, Term, Instances) :-
    term_variables(Generator, Own),
    term_variables(Own-Term, All),
    append(Own, Shared, All),
    findall(Shared-Term, Generator, Pairs),
    pairs_keys_values(Pairs, Copies, Instances),
    maplist(=(Shared), Copies).
