% Reading and writing: terms, format/2, captured output, streams and listings.

:- dynamic counter/1, empty/0.
counter(0).
counter(N) :- step(N).

step(1).
size([], 0).
size([_|Tail], N) :- size(Tail, M), ( M > 9 -> N = many ; N is M+1 ).

reading(Text, S) :- open_string(Text, S).

% ?- write('a b'), writeq('a b'), print([x,'Y']), nl, tab(1+1), put_char(c), put_code(100), writeln(e).
%@ true
%@ output "a b'a b'[x,'Y']\n  cde\n"

% ?- write_canonical(f(_X, _Y, _X, "s", 'A'+1, [a])).
%@ true
%@ output "f(A,_,A,\"s\",+('A',1),[a])"

% ?- write_canonical({a,b}).
%@ true
%@ output "{}(','(a,b))"

% ?- write_term([1,2,3,4,5,6], [max_depth(3)]), write_term(f(g(h(i(j)))), [max_depth(3)]).
%@ true
%@ output "[1,2|...]f(g(h(...)))"

% ?- write_term([1,2,3,4,5,6], [max_depth(5)]).
%@ true
%@ output "[1,2,3,4|...]"

% ?- write_term((a:-f(b,c),[d,e]), [spacing(next_argument)]).
%@ true
%@ output "a:-f(b, c), [d, e]"

% ?- write_term(f(_X,'$VAR'(1)), [variable_names(['Foo'=_X]), numbervars(true)]).
%@ true
%@ output "f(Foo,B)"

% ?- write_term(+, [fullstop(true), nl(true)]), write_term(a+b, [priority(200)]).
%@ true
%@ output "+ .\n(a+b)"

% ?- catch(write_term(a, [quoted(maybe)]), error(_E, _), print(_E)).
%@ true
%@ output "type_error(bool,maybe)"

% ?- catch(write(nowhere, a), error(_E, _), print(_E)).
%@ true
%@ output "existence_error(stream,nowhere)"

% ?- catch(write(user_input, a), error(permission_error(_A, _B, _), _), print(_A-_B)).
%@ true
%@ output "output-stream"

% ?- catch(put_char(1), error(_E, _), print(_E)).
%@ true
%@ output "type_error(character,1)"

% ?- format("~a|~s|~q|~c~3c|~8r|~16R|~~|~i~w", [a, [104,105], 'A', 65, 66, 64, 255, x, y]).
%@ true
%@ output "a|hi|'A'|ABBB|100|FF|~|y"

% ?- format("~2d ~2d ~D ~2D ~I", [5, -5, -1234567, 1234567, 1000000]).
%@ true
%@ output "0.05 -0.05 -1,234,567 12,345.67 1_000_000"

% ?- format("~0f ~0f ~0f ~2f ~1f ~3e ~2f", [0.5, 1.5, 2.5, 3, 0.25, 100, 0.125]).
%@ true
%@ output "0 2 2 3.00 0.2 1.000e+02 0.12"

% ?- format("~g ~g ~g", [1.5, 100.0, 1.0e10]).
%@ true
%@ output "1.5 100 1e+10"

% ?- format("~2f", [1/3]).
%@ true
%@ output "0.33"

% ?- format("~t~w~t~11|~w", [mid, x]).
%@ true
%@ output "    mid    x"

% ?- format("~t~w~t~w~t~10|.", [a, b]).
%@ true
%@ output "  a   b   ."

% ?- format("~w~t~3|~w~t~4+~w", [toolong, a, b]).
%@ true
%@ output "toolonga   b"

% ?- format("~w~+~w~+~w~n~w~4+~w", [a, b, c, d, e]).
%@ true
%@ output "a       b       c\nd   e"

% ?- write(abc), format("~w~t~8|~w", [d, e]).
%@ true
%@ output "abcd    e"

% ?- write(abc), format("~w~t~8+~w", [d, e]).
%@ true
%@ output "abcd    e"

% ?- format("~`*t~w~*|~N~N.", [a, 5]).
%@ true
%@ output "****a\n."

% ?- format("a\tb~t~12|c").
%@ true
%@ output "a\tb   c"

% ?- format("~w and ~a", [[a], []]).
%@ true
%@ output "[a] and []"

% ?- format("~W", ['A', [quoted(true)]]).
%@ true
%@ output "'A'"

% ?- catch(format("~d", [1.0]), error(_, _), write(refused)).
%@ true
%@ output "refused"

% ?- format("~d", [1+2]).
%@ true
%@ output "3"

% ?- catch(format("~w", [a, b]), error(_E, _), print(_E)).
%@ true
%@ output "aformat('too many arguments')"

% ?- catch(format("a~w", []), error(_E, _), print(_E)).
%@ true
%@ output "aformat('not enough arguments')"

% ?- format(codes(_Cs, _T), "a~w", [b]), _T = [], print(_Cs).
%@ true
%@ output "[97,98]"

% ?- with_output_to(string(_S), (write(a), with_output_to(atom(_A), write(b)), write(_A-_A))), print(_S).
%@ true
%@ output "\"ab-b\""

% ?- ( with_output_to(atom(_), (write(lost), fail)) ; write(kept) ).
%@ true
%@ output "kept"

% ?- catch(with_output_to(atom(_), (write(lost), throw(x))), x, write(kept)).
%@ true
%@ output "kept"

% ?- with_output_to(atom(_A), (member(_X, [1,2]), current_output(_S), write(_S, _X))), write(_A-_X).
%@ true
%@ output "1-1"

% ?- writef('%w and %w~\\n', [a, b]).
%@ true
%@ output "a and b~\n"

% ?- reading("a. 'x. y'. % no. \n 1.5. X =.. Y.", _S), read(_S, _A), read(_S, _B), read(_S, _C), read(_S, _D), read(_S, _E), write_canonical([_A,_B,_C,_D,_E]).
%@ true
%@ output "[a,'x. y',1.5,=..(_,_),end_of_file]"

% ?- reading("a.\nb", _S), read(_S, _), get_char(_S, _C), writeq(_C).
%@ true
%@ output "'\\n'"

% ?- reading("0'. . b.", _S), read(_S, _A), read(_S, _B), print(_A-_B).
%@ true
%@ output "46-b"

% ?- reading("a b. c.", _S), catch(read(_S, _), error(syntax_error(_), _), write(bad)), read(_S, _T), write(_T).
%@ true
%@ output "badc"

% ?- reading("a", _S), catch(read(_S, _), error(syntax_error(_), _), write(bad)).
%@ true
%@ output "bad"

% ?- reading("f(X,Y,X,_Z).", _S), read_term(_S, _T, [variable_names(_V), singletons(_W)]), write_canonical(_T-_V-_W).
%@ true
%@ output "-(-(f(A,B,A,C),[=('X',A),=('Y',B),=('_Z',C)]),[=('Y',B),=('_Z',C)])"

% ?- reading("aé", _S), peek_char(_S, _A), get_char(_S, _B), get_code(_S, _C), at_end_of_stream(_S), get_char(_S, _D), get_code(_S, _E), print([_A,_B,_C,_D,_E]).
%@ true
%@ output "[a,a,233,end_of_file,-1]"

% ?- reading("one\r\n\ntwo", _S), forall(between(1, 4, _), (read_line_to_string(_S, _L), print(_L))).
%@ true
%@ output "\"one\"\"\"\"two\"end_of_file"

% ?- reading("", _S), read_line_to_codes(_S, _L), print(_L).
%@ true
%@ output "end_of_file"

% ?- reading(" a , bcd", _S), read_string(_S, ",", " ", _C, _A), read_string(_S, 2, _B), read_string(_S, _N, _D), print([_C,_A,_B,_N,_D]).
%@ true
%@ output "[44,\"a\",\" b\",2,\"cd\"]"

% ?- reading("a.", _S), see(_S), read(_A), seen, read(_B), print(_A-_B).
%@ true
%@ output "a-end_of_file"

% ?- reading("", _S), close(_S), catch(get_char(_S, _), error(existence_error(_K, _), _), print(_K)).
%@ true
%@ output "stream"

% ?- listing(counter/1), listing(empty).
%@ true
%@ output ":- dynamic counter/1.\n\ncounter(0).\ncounter(N) :-\n    step(N).\n\n:- dynamic empty/0.\n\n\n"

% ?- listing(size).
%@ true
%@ output "size([], 0).\nsize([_|Tail], N) :-\n    size(Tail, M),\n    (   M>9\n    ->  N=many\n    ;   N is M+1\n    ).\n\n"

% ?- assertz(new(_X, _Y, _X, "s")), listing(new/4).
%@ true
%@ output ":- dynamic new/4.\n\nnew(A, _, A, \"s\").\n\n"

% ?- catch(open('x.txt', write, _), error(_E, _), print(_E)).
%@ true
%@ output "permission_error(open,source_sink,'x.txt')"

% ?- catch(tell('x.txt'), error(_E, _), print(_E)).
%@ true
%@ output "permission_error(open,source_sink,'x.txt')"

% ?- _X = f(_X, _Y, _Y), write_canonical(_X).
%@ true
%@ output "f(...,A,A)"

% ?- write(a), print_message(warning, format("~d left", [3])), print_message(silent, b).
%@ true
%@ output "a\nWarning: 3 left\n"

% ?- stream_property(_S, alias(user_error)), write(_S, a), format("~t~3|b").
%@ true
%@ output "a  b"
