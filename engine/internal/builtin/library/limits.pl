% Bounding one goal.

%! call_with_depth_limit(:Goal, +Limit, -Result)
%  Calls Goal, and makes each call fail that is more than Limit deep. Result is the greatest
%  depth that was reached. If the limit cut the search short, a last answer has `depth_limit_exceeded`.
%  ?- assertz((ever :- ever)), call_with_depth_limit(ever, 10, Result).
call_with_depth_limit(Goal, Limit, Result) :-
    new_depth_gauge(Limit, Gauge),
    (   '$at_depth'(Goal, 1, Gauge),
        read_depth_gauge(Gauge, Depth),
        Result is max(Depth, 1)
    ;   read_depth_gauge(Gauge, Depth),
        Depth > Limit,
        Result = depth_limit_exceeded
    ).

%! call_with_inference_limit(:Goal, +Limit, -Result)
%  Calls Goal with at most Limit steps for each solution. Result is `!` if no choice point
%  is left, `true` if one is, and `inference_limit_exceeded` if the steps ran out.
%  ?- call_with_inference_limit((repeat, fail), 100, Result).
call_with_inference_limit(Goal, Limit, Result) :-
    limit_inferences(Goal, Limit, Found),
    Result = Found.

%! call_with_time_limit(+Seconds, :Goal)
%  As once/1, but throws `time_limit_exceeded` if Goal takes longer.
%  ?- catch(call_with_time_limit(0.01, (repeat, fail)), Ball, true).
call_with_time_limit(Seconds, Goal) :-
    limit_time(Seconds, Goal).
