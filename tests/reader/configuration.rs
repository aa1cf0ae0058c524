//! Most `.cfg` files are configuration, and are left alone.

use crate::analyse;

#[test]
fn these_are_no_grammars() {
    let texts = [
        "",
        "\n# S -> aSb\n",
        "S A B\nA a\nB b\n",
        "[metadata]\nname = demo\nsummary = turns a -> b | c\n",
        "[renames]\npairs =\n    old -> new\n    this -> that\nstrict = true\n",
        "[printer]\nkinematics: corexy\nmax_velocity: 300\n\n[gcode_macro HOME]\ngcode:\n  G28\n  {% if x|int > 0 %}\n  # X -> Y\n",
        "layer_height = 0.2\ninfill = grid|lines\nstart_gcode = G28 ; home -> centre\nfirst_layer_height = layer_height\n",
        "X = 10\nY = 20\nZ = 0.5\nE = 93\n",
        "X: 80\nY: 80\n",
        "bind \"w\" \"+forward\"\nalias jump \"+jump; wait\" // up -> down\nsensitivity 2.5\nsay a|b\n",
        "name: player\nmode: easy | hard\nkeys: w -> up\n",
        "general {\n    B:enabled=true\n    S:order=a->b\n    S:items <\n        stone|dirt\n     >\n}\n",
        "route=a->b\n",
        "host => 'localhost',\nport => 80,\n",
        "width=800\nheight=600\nfullscreen=no\nmenu -> main\n",
        "w1 = w1\nw2 = w2\n",
        "SPECIFICATION Spec\nCONSTANTS\nA = A\nB = B\nN = 3\nINVARIANT TypeOK\n",
        "Server->Port = 80\nServer->Host = x\n",
        "[keys]\na -> b\nc -> d\n",
        "PART\n{\n\tname = tank\n\tmodule = Part\n\tnode = top -> bottom\n}\n",
        "root: /srv\nlogs: root\n",
        "--color\n--width=80\n-v\n",
        "Shopping list\n- milk\n- eggs\n",
    ];
    let mistaken: Vec<_> = texts.into_iter().filter(|text| analyse(text).is_some()).collect();
    assert!(mistaken.is_empty(), "{mistaken:#?}");
}

#[test]
fn a_first_rule_makes_a_grammar() {
    let texts = [
        "S ->",
        "sentence -> noun",
        "S: aS | b",
        "S = ab",
        "expr: expr '+' term",
        "<a> = x",
        "S[SEM=<a>, NUM=sg] -> NP[SEM=?np]",
        "[homework]\nS -> aSb | ε",
        "Homework 3\nKim\nS -> ab",
        "my grammar\nsentence -> noun verb",
        "# cfg: symbols=spaced\ngreeting: hello",
    ];
    let missed: Vec<_> = texts.into_iter().filter(|text| analyse(text).is_none()).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}
