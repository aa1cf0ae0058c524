//! Keeps the user's text as text in each format that we write.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;

/// One line for a terminal. A character that would act rather than show, a line break included,
/// is spelled out, as in `\u{1b}`.
pub fn terminal(text: &str) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    let spell = |c: char| is_control(c).then(|| c.escape_default().to_string());
    replace(text, spell).into()
}

/// Running Markdown text, which may also stand in a table's cell.
pub fn markdown(text: &str) -> String {
    let escaped =
        replace(&terminal(text), |c| "\\`*_[]<>|&~#$!@".contains(c).then(|| format!("\\{c}")));
    // Editors make links of bare addresses, and a line that opens with a marker is a list.
    let mut escaped = escaped.replace("://", "\\://").replace("www.", "www\\.");
    let marker = escaped.find(|c: char| !c.is_ascii_digit() && c != ' ');
    if let Some(at) = marker.filter(|&at| escaped[at..].starts_with(['-', '+', '=', '.', ')'])) {
        escaped.insert(at, '\\');
    }
    escaped
}

/// A whole Markdown code span, with its backticks. Not for a table's cell, which `|` would end.
pub fn markdown_code(text: &str) -> String {
    let text = terminal(if text.is_empty() { " " } else { text });
    let fence = "`".repeat(longest_backtick_run(&text) + 1);
    let padded =
        (text.starts_with(['`', ' ']) || text.ends_with(['`', ' '])) && text.contains(|c| c != ' ');
    let pad = if padded { " " } else { "" };
    format!("{fence}{pad}{text}{pad}{fence}")
}

/// A whole fenced Markdown block of one or more lines, with no line break at its end.
pub fn markdown_block(language: &str, text: &str) -> String {
    let fence = "`".repeat((longest_backtick_run(text) + 1).max(3));
    let lines: String = text.lines().map(|line| format!("{}\n", terminal(line))).collect();
    format!("{fence}{language}\n{lines}{fence}")
}

/// LaTeX for text mode, which needs no package. A character that pdfLaTeX cannot set shows there
/// as its code point, and as itself in XeLaTeX and LuaLaTeX.
pub fn latex(text: &str) -> String {
    let composed: String = terminal(text).nfc().collect();
    replace(&composed, |c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!("\\{c}")),
        // Braces keep these out of ligatures, optional arguments and the syntax of trees.
        '[' | ']' | '-' | '`' | '\'' | ',' | '*' => Some(format!("{{{c}}}")),
        '\\' => Some("\\textbackslash{}".into()),
        '^' => Some("\\textasciicircum{}".into()),
        '~' => Some("\\textasciitilde{}".into()),
        '<' => Some("\\textless{}".into()),
        '>' => Some("\\textgreater{}".into()),
        '|' => Some("\\textbar{}".into()),
        '"' => Some("\\texttt{\\char34}".into()),
        '␣' => Some("\\textvisiblespace{}".into()),
        '₀'..='₉' => Some(format!("\\textsubscript{{{}}}", c as u32 - '₀' as u32)),
        _ if pdflatex_sets(c) => None,
        _ => Some(match latex_math(c) {
            Some(command) => format!("\\ensuremath{{\\{command}}}"),
            None => format!("{{\\ifdefined\\Umathchar {c}\\else[U+{:04X}]\\fi}}", c as u32),
        }),
    })
}

/// The inside of a double-quoted DOT label.
pub fn dot(text: &str) -> String {
    replace(&terminal(text), |c| match c {
        '"' | '\\' => Some(format!("\\{c}")),
        '&' => Some("&amp;".into()),
        _ => None,
    })
}

/// Text or an attribute's value in XML, SVG or HTML.
pub fn xml(text: &str) -> String {
    replace(&terminal(text), |c| "<>&\"'".contains(c).then(|| format!("&#{};", c as u32)))
}

/// Control characters, those that break or reorder a line, and the two that XML forbids.
fn is_control(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn replace(text: &str, replacement: impl Fn(char) -> Option<String>) -> String {
    let mut result = String::with_capacity(text.len());
    for c in text.chars() {
        match replacement(c) {
            Some(replacement) => result += &replacement,
            None => result.push(c),
        }
    }
    result
}

fn longest_backtick_run(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or(0)
}

fn pdflatex_sets(c: char) -> bool {
    const LATIN: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
        ĂăĆćČčĎďĚěĞğİıŁłŃńŇňŐőŒœŘřŚśŞşŠšŤťŮůŰűŹźŻżŽž¡¿§°£€‘’“”–—…";
    c.is_ascii() || LATIN.contains(c)
}

fn latex_math(c: char) -> Option<&'static str> {
    const COMMANDS: &str = "αalpha βbeta γgamma δdelta εvarepsilon ϵepsilon ζzeta ηeta θtheta \
        ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon φvarphi ϕphi χchi ψpsi \
        ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega →rightarrow \
        ⟶longrightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ∅emptyset ∪cup ∩cap ∧wedge ∨vee \
        ¬neg ∀forall ∃exists ∈in ×times ÷div ·cdot ∘circ ∗ast ≤leq ≥geq ≠neq ⊥bot ⊤top ⊢vdash \
        ⊣dashv ⟨langle ⟩rangle ∞infty";
    COMMANDS.split(' ').find_map(|entry| entry.strip_prefix(c))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_terminal_is_sent_no_control_character() {
        assert_eq!(terminal("a\x1b[2J\n\u{202e}é"), "a\\u{1b}[2J\\n\\u{202e}é");
    }

    #[test]
    fn markdown_gets_no_link_tag_or_list() {
        assert_eq!(markdown("[a](b) <i> |"), "\\[a\\](b) \\<i\\> \\|");
        assert_eq!(markdown("1. a - b"), "1\\. a - b");
        assert_eq!(markdown("a://b"), "a\\://b");
    }

    #[test]
    fn code_is_fenced_by_more_backticks_than_it_holds() {
        assert_eq!(markdown_code("a"), "`a`");
        assert_eq!(markdown_code("`a``"), "``` `a`` ```");
        assert_eq!(markdown_block("text", "```\nb"), "````text\n```\nb\n````");
    }

    #[test]
    fn latex_dot_and_xml_get_no_markup() {
        assert_eq!(latex("\\a_{ε}"), "\\textbackslash{}a\\_\\{\\ensuremath{\\varepsilon}\\}");
        assert_eq!(dot("\\N\"&lt;"), "\\\\N\\\"&amp;lt;");
        assert_eq!(xml("<b a='&'>"), "&#60;b a=&#39;&#38;&#39;&#62;");
    }
}
