% Grammar rules that take rules as arguments.
% A program has them only after use_module(library(dcg/high_order)).

%! sequence(:Element, ?List, ?Codes, ?Rest)
%  Element//1 describes each item of List, one after the other. The longest list comes first.
%  ?- use_module(library(dcg/high_order)), assertz(item(X, [X|S], S)), phrase(sequence(item, List), [a,b]).
sequence(Element, [Item|Items]) -->
    call(Element, Item),
    sequence(Element, Items).
sequence(_, []) --> [].

%! sequence(:Element, :Separator, ?List, ?Codes, ?Rest)
%! sequence(:Start, :Element, :Separator, :End, ?List, ?Codes, ?Rest)
%  The same with Separator between the items, and perhaps between Start and End. After a separator an item must follow.
%  ?- use_module(library(dcg/high_order)), assertz(item(X, [X|S], S)), phrase(sequence(item, [and], List), [a,and,b]).
sequence(Element, Separator, List) -->
    (   { List = [Item|Items] },
        call(Element, Item)
    *-> later_items(Element, Separator, Items)
    ;   { List = [] }
    ).

sequence(Start, Element, Separator, End, List) -->
    phrase(Start),
    sequence(Element, Separator, List),
    phrase(End),
    !.

later_items(Element, Separator, List) -->
    (   { List = [Item|Items] },
        phrase(Separator)
    ->  call(Element, Item),
        later_items(Element, Separator, Items)
    ;   { List = [] }
    ).

%! optional(:Match, :Default, ?Codes, ?Rest)
%  Match if it can, and else Default.
%  ?- use_module(library(dcg/high_order)), phrase(optional([-], {Sign = plus}), [1], Rest).
optional(Match, Default) -->
    (   phrase(Match)
    ->  []
    ;   phrase(Default)
    ).

%! foreach(:Generator, :Element, ?Codes, ?Rest)
%! foreach(:Generator, :Element, :Separator, ?Codes, ?Rest)
%  Element as each solution of the goal Generator leaves it, perhaps with Separator in between.
%  ?- use_module(library(dcg/high_order)), phrase(foreach(member(X, [a,b]), [X], [and]), List).
foreach(Generator, Element) -->
    foreach(Generator, Element, []).

foreach(Generator, Element, Separator) -->
    { instances(Generator, Element, Elements) },
    separated(Elements, Separator).

separated([], _) --> [].
separated([Element|Elements], Separator) -->
    phrase(Element),
    (   { Elements == [] }
    ->  []
    ;   phrase(Separator),
        separated(Elements, Separator)
    ).
