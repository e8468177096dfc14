% Directed graphs. A graph is an ordered list of pairs Vertex-Neighbours, where
% Neighbours is an ordered set.

%! vertices_edges_to_ugraph(+Vertices, +Edges, -Graph)
%  Graph has these vertices, and these edges From-To with their ends. It is a sorted list of pairs Vertex-Neighbours.
%  ?- vertices_edges_to_ugraph([d], [a-b,a-c,b-c], Graph).
vertices_edges_to_ugraph(Vertices, Edges, Graph) :-
    sort(Edges, Sorted),
    pairs_keys_values(Sorted, Sources, Targets),
    append([Vertices, Sources, Targets], Mentioned),
    sort(Mentioned, All),
    group_pairs_by_key(Sorted, Groups),
    adjacency(All, Groups, Graph).

adjacency([], _, []).
adjacency([V|Vs], Groups0, [V-Neighbours|Graph]) :-
    (   Groups0 = [W-Targets|Groups],
        V == W
    ->  Neighbours = Targets
    ;   Neighbours = [],
        Groups = Groups0
    ),
    adjacency(Vs, Groups, Graph).

%! vertices(+Graph, -Vertices)
%  Vertices is the ordered set of the vertices of Graph.
%  ?- vertices([a-[b],b-[]], Vertices).
vertices(Graph, Vertices) :-
    pairs_keys(Graph, Vertices).

%! edges(+Graph, -Edges)
%  Edges is the ordered set of the edges From-To of Graph.
%  ?- edges([a-[b,c],b-[c],c-[]], Edges).
edges([], []).
edges([V-Neighbours|Graph], Edges) :-
    edges_from(Neighbours, V, Edges, Rest),
    edges(Graph, Rest).

edges_from([], _, Edges, Edges).
edges_from([W|Ws], V, [V-W|Edges], Rest) :-
    edges_from(Ws, V, Edges, Rest).

%! neighbours(+Vertex, +Graph, -Neighbours)
%! neighbors(+Vertex, +Graph, -Neighbours)
%  An edge leads from Vertex to each of Neighbours.
%  ?- neighbours(a, [a-[b,c],b-[c],c-[]], Neighbours).
neighbours(V, [W-Targets|Graph], Neighbours) :-
    (   V == W
    ->  Neighbours = Targets
    ;   neighbours(V, Graph, Neighbours)
    ).

neighbors(V, Graph, Neighbours) :-
    neighbours(V, Graph, Neighbours).

%! add_vertices(+Graph0, +Vertices, -Graph)
%! add_edges(+Graph0, +Edges, -Graph)
%  Graph is Graph0 with these too.
%  ?- add_edges([a-[]], [a-b], Graph).
add_vertices(Graph0, Vertices, Graph) :-
    vertices_edges_to_ugraph(Vertices, [], New),
    ugraph_union(Graph0, New, Graph).

add_edges(Graph0, Edges, Graph) :-
    vertices_edges_to_ugraph([], Edges, New),
    ugraph_union(Graph0, New, Graph).

%! del_vertices(+Graph0, +Vertices, -Graph)
%! del_edges(+Graph0, +Edges, -Graph)
%  Graph is Graph0 without these. The edges of a vertex go with it.
%  ?- del_vertices([a-[b,c],b-[c],c-[]], [b], Graph).
del_vertices(Graph0, Vertices, Graph) :-
    sort(Vertices, Gone),
    without_vertices(Graph0, Gone, Graph).

without_vertices([], _, []).
without_vertices([V-Neighbours|Graph0], Gone, Graph) :-
    (   ord_memberchk(V, Gone)
    ->  Graph = Rest
    ;   ord_subtract(Neighbours, Gone, Left),
        Graph = [V-Left|Rest]
    ),
    without_vertices(Graph0, Gone, Rest).

del_edges(Graph0, Edges, Graph) :-
    vertices(Graph0, Vertices),
    edges(Graph0, All),
    sort(Edges, Gone),
    ord_subtract(All, Gone, Left),
    vertices_edges_to_ugraph(Vertices, Left, Graph).

%! ugraph_union(+Graph1, +Graph2, -Graph)
%  Graph has the vertices and the edges of both.
%  ?- ugraph_union([a-[b],b-[]], [b-[c],c-[]], Graph).
ugraph_union(Graph1, Graph2, Graph) :-
    append(Graph1, Graph2, Both),
    vertices(Both, Vertices),
    edges(Both, Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Graph).

%! transpose_ugraph(+Graph, -Reversed)
%  Reversed is Graph with each edge turned round.
%  ?- transpose_ugraph([a-[b],b-[]], Reversed).
transpose_ugraph(Graph, Reversed) :-
    vertices(Graph, Vertices),
    edges(Graph, Edges),
    transpose_pairs(Edges, Turned),
    vertices_edges_to_ugraph(Vertices, Turned, Reversed).

%! reachable(+Vertex, +Graph, -Vertices)
%  Vertices is the ordered set of Vertex and all that a path leads to from it.
%  ?- reachable(b, [a-[b],b-[c],c-[]], Vertices).
reachable(V, Graph, Vertices) :-
    list_to_assoc(Graph, Index),
    visit([V], Index, t, Vertices).

visit([], _, Seen, Vertices) :-
    assoc_to_keys(Seen, Vertices).
visit([V|Vs], Index, Seen0, Vertices) :-
    (   get_assoc(V, Seen0, _)
    ->  visit(Vs, Index, Seen0, Vertices)
    ;   put_assoc(V, Seen0, seen, Seen),
        get_assoc(V, Index, Neighbours),
        append(Neighbours, Vs, ToDo),
        visit(ToDo, Index, Seen, Vertices)
    ).

%! transitive_closure(+Graph, -Closure)
%  Closure has an edge wherever Graph has a path of one edge or more.
%  ?- transitive_closure([a-[b],b-[c],c-[]], Closure).
transitive_closure(Graph, Closure) :-
    list_to_assoc(Graph, Index),
    closure_rows(Graph, Index, Closure).

closure_rows([], _, []).
closure_rows([V-Neighbours|Graph], Index, [V-Reached|Closure]) :-
    visit(Neighbours, Index, t, Reached),
    closure_rows(Graph, Index, Closure).

%! top_sort(+Graph, -Sorted)
%  Sorted lists the vertices so that every edge leads forwards. It fails if Graph has a cycle.
%  ?- top_sort([a-[c],b-[a],c-[]], Sorted).
top_sort(Graph, Sorted) :-
    list_to_assoc(Graph, Index),
    transpose_ugraph(Graph, Reversed),
    in_degrees(Reversed, Degrees, Ready),
    list_to_assoc(Degrees, Waiting),
    place_vertices(Ready, Index, Waiting, Order),
    same_length(Graph, Order),
    Sorted = Order.

in_degrees([], [], []).
in_degrees([V-Sources|Reversed], [V-Degree|Degrees], Ready) :-
    length(Sources, Degree),
    (   Degree =:= 0
    ->  Ready = [V|Others]
    ;   Ready = Others
    ),
    in_degrees(Reversed, Degrees, Others).

% Kahn's method: a vertex is ready once all its sources are placed.
place_vertices([], _, _, []).
place_vertices([V|Ready0], Index, Waiting0, [V|Order]) :-
    get_assoc(V, Index, Neighbours),
    release(Neighbours, Waiting0, Waiting, Ready0, Ready),
    place_vertices(Ready, Index, Waiting, Order).

release([], Waiting, Waiting, Ready, Ready).
release([V|Vs], Waiting0, Waiting, Ready0, Ready) :-
    get_assoc(V, Waiting0, Degree0, Waiting1, Degree),
    Degree is Degree0 - 1,
    (   Degree =:= 0
    ->  release(Vs, Waiting1, Waiting, [V|Ready0], Ready)
    ;   release(Vs, Waiting1, Waiting, Ready0, Ready)
    ).
