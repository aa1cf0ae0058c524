//! Hovers, inlay hints and the code lens.

use expect_test::expect;
use serde_json::{Value, json};

use crate::client::{Client, range};

#[test]
fn a_test_string_gets_its_verdict_first() {
    let mut client = Client::on(
        "S -> AB | SS\nA -> a\nB -> b\n# accept: ababab\n# reject: abx\n# it's \"ab\" here\n",
    );
    expect![[r#"
        **derivable**: `"a b a b a b"`, 6 tokens

        ```text
          S
        ⇒ SS
        ⇒ SSS
        ⇒ ABSS
        ⇒ aBSS
        ⇒ abSS
        ⇒ abABS
        ⇒ abaBS
        ⇒ ababS
        ⇒ ababAB
        ⇒ ababaB
        ⇒ ababab
        ```

        A leftmost derivation of 11 steps. It uses only rules A → B C and A → a, so n tokens take 2n−1 steps: 2·6−1 = 11.

        It has 2 parse trees, so the grammar is ambiguous."#]].assert_eq(&client.hover("ababab"));
    expect![[r#"
        **not derivable**: `"a b x"`, 3 tokens

        Token 3, "x", is not a terminal of this grammar: expected the end of the string or "a". The nearest derivable string is "ab", 1 edit away."#]].assert_eq(&client.hover("abx"));
    expect![[r#"
        **derivable**: `"a b"`, 2 tokens

        ```text
        S ⇒ AB ⇒ aB ⇒ ab
        ```

        A leftmost derivation of 3 steps. It uses only rules A → B C and A → a, so n tokens take 2n−1 steps: 2·2−1 = 3.

        It has 1 parse tree."#]].assert_eq(&client.hover("ab\""));
    assert!(client.ask_at("hover", "here").is_null());
}

#[test]
fn the_rule_of_2n_minus_1_is_left_out_where_it_does_not_hold() {
    let hover = Client::on("S -> aSb | ε\n# try: aabb\n").hover("aabb");
    assert!(hover.contains("S ⇒ aSb ⇒ aaSbb ⇒ aabb") && !hover.contains("2n−1"), "{hover}");
}

#[test]
fn a_variable_gets_its_rules_and_facts() {
    let mut client = Client::on("E -> E+T | T\nT -> (E) | id | ε\n");
    expect![[r#"
        start variable `E`, with 2 rules

        ```text
        E → E+T
        E → T
        ```

        - nullable, productive, reachable, recursive
        - unit closure: `{E, T}`
        - shortest strings: `ε`, `+`, `id`, `( )`, `+ +`, …
        - FIRST: `{+, (, id, ε}`
        - FOLLOW: `{+, ), $}`
        - LL(1) conflict: `E → E+T` and `E → T`, on `{+, (, id}`
        - pumping `E`: u = `ε`, v = `ε`, x = `ε`, y = `+`, z = `ε`; for i = 0, 1, 2 that gives `ε`, `+`, `+ +`"#]].assert_eq(&client.hover("E"));
    expect!["terminal `id`, in 1 rule"].assert_eq(&client.hover("id"));
}

#[test]
fn the_users_text_stays_text() {
    let text = "S -> '`' '<b>' '[x](y)' | '```'\n# try: <i>*a*</i>\n";
    let hover = Client::on(text).hover("<i>");
    assert!(!hover.lines().skip(1).any(|line| line.replace("\\<", "").contains('<')), "{hover}");
    assert!(Client::on(text).hover("S").contains("````text\n"));
    let mut plain =
        Client::with(json!({"textDocument": {"hover": {"contentFormat": ["plaintext"]}}}));
    plain.open(text);
    assert!(plain.hover("<i>").starts_with("not derivable: "));
}

#[test]
fn a_hint_gives_the_verdict_in_a_word_and_a_cross_only_to_a_failed_test() {
    let tests = ["accept", "reject", "try"].map(|keyword| format!("# {keyword}: \"ab\" \"ba\"\n"));
    let mut client = Client::on(&format!("S -> aSb | ε\n{}", tests.concat()));
    let hints = client.ask("inlayHint", json!({"range": range((0, 0), (9, 0))}));
    let shown = hints.as_array().unwrap().iter().map(|hint| {
        let (position, label) = (&hint["position"], hint["label"].as_str().unwrap());
        format!("{}:{} {label}\n", position["line"], position["character"])
    });
    expect![[r#"
        1:14 ✓ accepted
        1:19 ✗ TEST FAILS: rejected
        2:14 ✗ TEST FAILS: accepted
        2:19 ✓ rejected
        3:11 accepted
        3:16 rejected
    "#]]
    .assert_eq(&shown.collect::<String>());
}

#[test]
fn hover_and_cyk_work_from_anywhere_on_a_test_line() {
    let line = "  # reject: \"aba\",  \"b\"  ";
    let mut client = Client::on(&format!("S -> aSb | ε\n{line}\n"));
    for column in 0..=line.len() as u32 {
        let (string, tokens) = if column <= 18 { ("aba", "\"a b a\"") } else { ("b", "\"b\"") };
        let cursor = range((1, column), (1, column));
        let hover = client.ask("hover", json!({"position": cursor["start"]}));
        assert!(hover["contents"]["value"].as_str().unwrap().contains(tokens), "{column}: {hover}");
        let [from, to] = ["start", "end"].map(|end| hover["range"][end]["character"].as_u64());
        assert!((from..=to).contains(&Some(column.into())), "{column}: {hover}");
        assert_eq!(client.command("cfg.runCyk", json!({ "range": cursor }))["input"], string);
        assert_eq!(client.actions(&cursor)[0]["title"], format!("Run CYK on “{string}”"));
    }
    let whole_line = json!({"range": range((1, 0), (2, 0))});
    assert_eq!(client.command("cfg.runCyk", whole_line)["input"], "aba");
}

#[test]
fn a_rule_keeps_its_own_hovers_beside_a_test() {
    let mut client = Client::on("S -> aSb | ε  # accept: ab\n");
    assert!(client.hover("S").starts_with("start variable"));
    assert!(client.ask_at("hover", "|").is_null());
    assert!(client.hover("accept").starts_with("**derivable**"));
}

#[test]
fn the_lens_has_a_short_part_for_each_tab() {
    let parts = |text| {
        let mut client = Client::on(text);
        let lenses = client.ask("codeLens", json!({}));
        let part = |lens: &Value| {
            let Value::Object(command) = &lens["command"] else { panic!("{lens}") };
            // With no plug-in, the command still gives an answer.
            client.request("workspace/executeCommand", json!(command));
            format!("{} {}\n", command["title"], command["arguments"][0]["tab"])
        };
        lenses.as_array().unwrap().iter().map(part).collect::<String>()
    };
    expect![[r#"
        "depends on how line 1 is read" "overview"
        "infinite language" "overview"
        "1 rule not in CNF" "convert"
        "LL(1)" "tables"
        "parse" "parse"
    "#]]
    .assert_eq(&parts("S -> aSb | e\n"));
    expect![[r#"
        "finite language of 4 strings" "overview"
        "in CNF" "convert"
        "not LL(1)" "tables"
        "parse" "parse"
    "#]]
    .assert_eq(&parts("%start T\nA -> 'a' | 'b'\nT -> A A | B B\nB -> 'a'\n"));
}

#[test]
fn the_status_sums_up_the_language_and_the_reading() {
    let summary = |text| Client::on(text).command("cfg.status", json!({}))["summary"].to_string();
    expect![[r#""depends on how line 1 is read · infinite language · 2 rules, 1 not in CNF (sipser) · LL(1), so proven unambiguous · compact symbols, ε written as e, start S""#]].assert_eq(&summary("S -> aSb | e\n"));
    expect![[r#""finite language of 4 strings · 3 rules, in CNF (sipser) · LL(1), so proven unambiguous · quoted symbols, start T""#]].assert_eq(&summary("%start T\nA -> 'a' | 'b'\nT -> A A\n"));
}

#[test]
fn the_end_of_the_string_is_marked_as_info_marks_it() {
    let mut client = Client::on("S -> S '$' | 'a'\n");
    assert!(client.hover("S").contains("⟨end⟩"));
}

#[test]
fn a_test_string_of_a_weighted_grammar_gets_its_probability_after_each_edit() {
    let mut client =
        Client::on("S -> 'a' [0.25] | A [0.75]\nA -> 'a' [0.5] | 'b' [0.5]\n# try: \"a\"\n");
    let hover = client.hover("a\"");
    assert!(hover.contains("probability 0.375, and the string has 0.625") && hover.contains("⇒ A"));
    // The rules stay the same, so only the weights tell the two versions apart.
    let (range, text) = (client.range("[0.25] | A [0.75]"), "[0.75] | A [0.25]");
    client.apply(&json!([{"range": range, "newText": text}]));
    let hover = client.hover("a\"");
    assert!(hover.contains("probability 0.75, and the string has 0.875") && !hover.contains("⇒ A"));
}
