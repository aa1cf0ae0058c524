//! Files that would take far more memory than their size.

use cfg_lsp::unstable::{Document, NoGrammar};

#[test]
fn a_file_that_is_too_dense_is_refused_with_the_limit() {
    let bars = |count| Document::new(&format!("S -> a{}", "|".repeat(count))).read();
    assert_eq!(bars(100_000).unwrap().map.alternatives.len(), 100_001);
    let refusal = bars(1_000_000).unwrap_err();
    assert_eq!(refusal, NoGrammar::TooDense);
    assert!(refusal.to_string().contains("50 bytes of memory for each byte, plus 64 MB"));
}

#[test]
fn every_error_is_listed_unless_the_lines_are_very_short() {
    let errors = |line: &str| {
        let text = format!("# cfg: cnf=off\nS -> a\n{}", line.repeat(50_000));
        Document::new(&text).read().unwrap().problems
    };
    assert_eq!(errors("this is no rule\n").len(), 50_000);
    let short = errors("?\n");
    assert_eq!(short.len(), 33_125);
    assert!(short.last().unwrap().message.ends_with("which are not listed."));
}
