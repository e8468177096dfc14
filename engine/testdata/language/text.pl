% Atoms, strings, characters and numerals.

% ?- atom_chars(café, Cs), atom_codes('𝄞', Ns), atom_length('é𝄞', N).
%@ Cs = [c,a,f,é], Ns = [119070], N = 2
% ?- atom_chars(A, ['1', '2']), name(B, [49, 50]), name(C, [32, 49]).
%@ A = '12', B = 12, C = ' 1'
% ?- atom_chars(ab, [a|T]).
%@ T = [b]
% ?- atom_chars([], Cs).
%@ Cs = ['[',']']
% ?- atom_chars(_, [a|_]).
%@ error instantiation_error
% ?- atom_chars(_, [a, bc]).
%@ error type_error(character,bc)
% ?- atom_chars(ab, ab).
%@ error type_error(list,ab)
% ?- atom_codes(_, [55296]).
%@ error type_error(character_code,55296)
% ?- atom_length(_, _).
%@ error instantiation_error
% ?- atom_length(a, one).
%@ error type_error(integer,one)
% ?- atom_string(A, "x y"), atom_string(12, S), string_to_atom(T, ab).
%@ A = 'x y', S = "12", T = "ab"
% ?- string_chars(S, [h, é]), string_codes(S, Cs), string_length(S, N).
%@ S = "hé", Cs = [104,233], N = 2
% ?- text_to_string([], S).
%@ S = ""
% ?- char_code(C, 955), char_code(a, N).
%@ C = λ, N = 97
% ?- upcase_atom(café, U), downcase_atom('ΑΒ', D), string_upper("é", S), string_lower("É", T).
%@ U = 'CAFÉ', D = αβ, S = "É", T = "é"

% ?- number_codes(N, " 0x1A"), number_chars(-1.5, Cs).
%@ N = 26, Cs = [-,'1','.','5']
% ?- number_codes(_, "3x").
%@ error syntax_error(illegal_number)
% ?- atom_number('1.5e3', N), atom_number(A, 7), number_string(M, "-3").
%@ N = 1500.0, A = '7', M = -3
% ?- atom_number(ten, _).
%@ false
% ?- atom_number(_, _).
%@ error instantiation_error

% ?- atom_concat(X, Y, éa).
%@ X = '', Y = éa
%@ X = é, Y = a
%@ X = éa, Y = ''
% ?- atom_concat(X, X, abab).
%@ X = ab
% ?- atom_concat(a, 1, X), atom_concat(a, Y, a1), string_concat(Z, "b", ab).
%@ X = a1, Y = '1', Z = "a"
% ?- atom_concat(a, _, _).
%@ error instantiation_error
% ?- sub_atom(éa, B, L, A, S).
%@ B = 0, L = 0, A = 2, S = ''
%@ B = 0, L = 1, A = 1, S = é
%@ B = 0, L = 2, A = 0, S = éa
%@ B = 1, L = 0, A = 1, S = ''
%@ B = 1, L = 1, A = 0, S = a
%@ B = 2, L = 0, A = 0, S = ''
% ?- sub_atom(ééé, B, _, A, éé).
%@ B = 0, A = 1
%@ B = 1, A = 0
% ?- sub_atom(abc, _, 2, 0, S), sub_string("héllo", 1, _, 1, T).
%@ S = bc, T = "éll"
% ?- sub_atom(abc, 4, _, _, _).
%@ false
% ?- sub_atom(abc, -1, _, _, _).
%@ error domain_error(not_less_than_zero,-1)
% ?- string_code(2, "aé", C).
%@ C = 233
% ?- atomic_list_concat([a, "b", 1.5], X), atomic_list_concat([a, b], ', ', Y).
%@ X = 'ab1.5', Y = 'a, b'
% ?- atomic_list_concat(L, '--', 'a----1').
%@ L = [a,'','1']
% ?- atomic_list_concat([a, X], -, 'a-b').
%@ X = b
% ?- atomic_list_concat(_, '', abc).
%@ error domain_error(non_empty_atom,'')
% ?- atomic_list_concat([a, _], _).
%@ error instantiation_error
% ?- split_string("/a//b", "/", "", L).
%@ L = ["","a","","b"]
% ?- split_string("  a  b ", " ", " ", L).
%@ L = ["a","b"]
% ?- split_string("a , b,", ",", " ", L).
%@ L = ["a","b",""]
% ?- split_string("a, b", ", ", " ", L).
%@ L = ["a","","b"]
% ?- split_string(" a b ", "", " ", L).
%@ L = ["a b"]

% ?- char_type(é, alpha), char_type(é, lower(U)), code_type(0'f, xdigit(W)).
%@ U = 'É', W = 15
% ?- char_type('_', csym), \+ char_type('_', alnum), \+ char_type('1', csymf).
%@ true
% ?- char_type(X, digit(7)), char_type(Y, upper(a)), code_type(Z, to_lower(0'A)).
%@ X = '7', Y = 'A', Z = 97
% ?- char_type(_, upper('A')).
%@ false
% ?- char_type(X, white).
%@ X = '\t'
%@ X = ' '
% ?- char_type('!', T).
%@ T = ascii
%@ T = print
%@ T = graph
%@ T = punct
%@ T = period
%@ T = code(33)
%@ T = to_lower(!)
%@ T = to_upper(!)
% ?- char_type(a, vowel).
%@ error type_error(char_type,vowel)

% ?- term_to_atom(f(X, _, X, 'A b', "s"), A).
%@ A = 'f(_1,_2,_1,\'A b\',"s")'
% ?- term_to_atom(T, 'p(X, Y, X) % no full stop'), term_string(U, "a. b."), term_to_atom(V, '[]').
%@ T = p(_A,_B,_A), U = a, V = []
% ?- term_to_atom(T, '').
%@ T = end_of_file
% ?- catch(term_to_atom(_, 'f('), error(syntax_error(_), _), true).
%@ true
% ?- atom_to_term('X + Y * X', T, Bs).
%@ T = _A+_B*_A, Bs = ['X'=_A,'Y'=_B]
