//! `cnf` and `fmt`, and how they treat the file.

use crate::sandbox::{ANBN, Sandbox};

const UNTIDY: &str = "S->aSb|ε\n";

#[test]
fn cnf_prints_or_writes_the_same_text() {
    let sandbox = Sandbox::of(ANBN);
    let printed = sandbox.run("cnf g.cfg").exits(0).stdout;
    assert_eq!(sandbox.read("g.cfg"), ANBN.as_bytes());
    assert_eq!(sandbox.run("cnf g.cfg --write").exits(0).stdout, "");
    assert_eq!(sandbox.read("g.cfg"), printed.as_bytes());
    sandbox.pipe("cnf - --write", ANBN).exits(2).says("needs a file");
}

#[test]
fn the_worked_solution_comes_in_four_formats() {
    let sandbox = Sandbox::of(ANBN);
    sandbox.run("cnf g.cfg --steps").exits(0).prints("S₀");
    sandbox.run("cnf g.cfg --steps --format markdown").exits(0).prints("## ");
    sandbox.run("cnf g.cfg --steps --format latex").exits(0).prints("\\end{document}");
    assert!(sandbox.json("cnf g.cfg --steps").is_object());
}

#[test]
fn losing_the_empty_string_is_said() {
    Sandbox::of(ANBN).run("cnf g.cfg --cnf kozen").exits(0).says("without ε");
}

#[test]
fn fmt_checks_writes_and_filters() {
    let sandbox = Sandbox::of(UNTIDY);
    sandbox.run("fmt --check g.cfg").exits(1).prints("g.cfg: not formatted");
    assert_eq!(sandbox.read("g.cfg"), UNTIDY.as_bytes());
    sandbox.run("fmt missing.cfg g.cfg").exits(2);
    assert_eq!(sandbox.read("g.cfg"), ANBN.as_bytes());
    sandbox.run("fmt --check g.cfg").exits(0);
    assert_eq!(sandbox.pipe("fmt -", UNTIDY).exits(0).stdout, ANBN);
}

#[test]
fn a_file_keeps_its_encoding_and_line_ends() {
    let encodings: [fn(&str) -> Vec<u8>; 3] = [
        |text| text.chars().map(|c| c as u8).collect(),
        |text| format!("\u{feff}{text}").into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for encode in encodings {
        let sandbox = Sandbox::with(&[]);
        sandbox.write("g.cfg", encode("# año\r\nS->'ñ' S|'é'\r\n"));
        sandbox.run("fmt g.cfg").exits(0);
        assert_eq!(sandbox.read("g.cfg"), encode("# año\r\nS -> 'ñ' S | 'é'\r\n"));
        let converted = sandbox.run("cnf g.cfg").stdout;
        sandbox.run("cnf g.cfg --write").exits(0);
        assert_eq!(sandbox.read("g.cfg"), encode(&converted));
    }
}

#[test]
fn a_refusal_leaves_the_file_as_it_was() {
    for (text, code) in [("S -> aS\n", 1), ("S -> aSb | ε\nS ab\n", 1), ("[tool]\nx=1\n", 2)] {
        let sandbox = Sandbox::of(text);
        sandbox.run("cnf g.cfg --write").exits(code).says("error: g.cfg: ");
        assert_eq!(sandbox.read("g.cfg"), text.as_bytes());
    }
}

#[test]
fn a_read_only_file_is_left_alone() {
    let sandbox = Sandbox::of(UNTIDY);
    let mut permissions = sandbox.path("g.cfg").metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(sandbox.path("g.cfg"), permissions).unwrap();
    sandbox.run("fmt g.cfg").exits(2).says("read-only");
    assert_eq!(sandbox.read("g.cfg"), UNTIDY.as_bytes());
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_file_and_nothing_else() {
    let text = format!("{UNTIDY}{}", "# filler\n".repeat(1000));
    let sandbox = Sandbox::of(&text);
    for command in ["fmt g.cfg", "cnf g.cfg --write"] {
        let run = sandbox.shell(&format!("trap '' XFSZ; ulimit -f 1; cfg-lsp {command}"));
        run.exits(2).says("left as it was");
        assert_eq!(sandbox.read("g.cfg"), text.as_bytes());
        assert_eq!(sandbox.path("").read_dir().unwrap().count(), 1);
    }
}

#[cfg(unix)]
#[test]
fn permissions_and_symbolic_links_are_kept() {
    use std::os::unix::fs::PermissionsExt;

    let sandbox = Sandbox::with(&[("real/g.cfg", UNTIDY)]);
    sandbox
        .shell("chmod 754 real/g.cfg && ln -s real/g.cfg link.cfg && cfg-lsp fmt link.cfg")
        .exits(0);
    assert!(sandbox.path("link.cfg").is_symlink());
    assert_eq!(sandbox.read("real/g.cfg"), ANBN.as_bytes());
    assert_eq!(sandbox.path("real/g.cfg").metadata().unwrap().permissions().mode() & 0o777, 0o754);
}
