//! How test strings are found and cut.

use cfg_lsp::unstable::strings_in_file;
use itertools::Itertools;

use crate::analyse;

#[test]
fn a_string_is_cut_into_the_terminals_of_its_grammar() {
    let cases = [
        ("S -> aSb | e", "a ab\u{A0}x", "a|a|b|x?"),
        ("S -> aSb | e", "e", ""),
        ("S -> aSb | e", " ε ", ""),
        ("S -> aSb | e", "\"\"", ""),
        ("S -> aSb | ε", "e", "e?"),
        ("S -> aSb | ε", "𝑎\u{200B}𝑏", "a|b"),
        ("S -> 'ε' | 'a'", "ε", "ε"),
        ("S -> 'a' ' ' 'b'", "a b", "a| |b"),
        ("S -> 'é' S | 'e'", "e\u{301}e", "é|e"),
        ("E -> E + E | ( E ) | id", "(id+id) +idd", "(|id|+|id|)|+|idd?"),
        ("E -> E < E | E <= E | E = E | name", "name<=name < =", "name|<=|name|<|="),
        ("S -> 'a' | 'an' | 'ant'", "an anan", "an|anan?"),
        ("S -> 'she' 'runs' '.'", "she runs.", "she|runs|."),
        ("S -> aSb | id", "aidb", "a|id|b"),
        ("S -> 'to' 'new york'", "to new york", "to|new york"),
        ("S -> 'num' | '1' | '12' | '23'", "123", "1|23"),
    ];
    for (grammar, input, expected) in cases {
        let cut = analyse(grammar).unwrap().reading.cut(input);
        let shown = cut
            .tokens
            .iter()
            .zip(&cut.terminals)
            .map(|(token, known)| format!("{token}{}", if known.is_some() { "" } else { "?" }));
        assert_eq!(shown.format("|").to_string(), expected, "{input:?} in {grammar:?}");
    }
}

#[test]
fn a_comment_holds_one_bare_string_or_several_quoted_ones() {
    let text = "S -> ab # try: x\n# accept: a b \n//Reject: \"a\" '', “b”\n# try: say \"hi\"\n# try:\n# please accept: this\n";
    let examples = analyse(text).unwrap().reading.examples;
    let shown = examples
        .iter()
        .map(|example| format!("{:?} {}", example.expectation, example.text))
        .collect_vec();
    assert_eq!(shown, ["Try x", "Accept a b", "Reject a", "Reject ", "Reject b", "Try say \"hi\""]);
}

#[test]
fn a_file_of_strings_has_one_on_each_line_that_is_not_blank() {
    assert_eq!(
        strings_in_file("ab\r\n\u{A0}\r\n# b\ra\n\nε").collect_vec(),
        ["ab", "# b", "a", "ε"]
    );
}
