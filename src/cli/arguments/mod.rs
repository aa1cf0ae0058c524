//! The arguments, and the help that describes them.

mod formats;
mod hyphens;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

pub use formats::{AnswerFormat, CompareFormat, CykFormat, StepsFormat, TableFormatArg};

use self::hyphens::{mark_if_string, unmarked, unmarked_path};
use crate::cnf::{Convention, Direction, StageList};
use crate::export::Target;
use crate::report::parsing_table::TableKind;
use crate::report::run_cyk::Parts;

/// A language server and command line for context-free grammars.
///
/// With no command it is a language server on standard input and output, for an editor to start.
#[derive(Debug, Parser)]
#[command(
    name = "cfg-lsp",
    version,
    max_term_width = 100,
    after_help = "\
Examples:
  echo 'S -> aSb | ε' > anbn.cfg
  cfg-lsp check anbn.cfg
  cfg-lsp cyk anbn.cfg aabb --table --tree
  cfg-lsp cnf anbn.cfg --steps
  cfg-lsp compare solution.cfg submissions/*.cfg

A FILE of - is standard input. The exit code is 0 if all is fine, 1 for a finding (an error in a
file, a rejected string, grammars that differ), and 2 if the command could not run."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Whose Chomsky normal form to follow; a `# cfg: cnf=` comment in the file wins
    #[arg(long, global = true, value_name = "NAME", default_value_t, display_order = 100)]
    #[arg(ignore_case = true, value_parser = conventions())]
    pub cnf: Convention,

    /// Be a language server, as with no arguments
    #[arg(long)]
    stdio: bool,

    /// Editors built on vscode-languageclient may add this to `--stdio`.
    #[arg(long = "clientProcessId", hide = true)]
    pub client_process_id: Option<u32>,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// List what is wrong with grammars, and run their test strings
    Check(CheckArgs),
    /// Show how a file was read, and the facts about its grammar
    #[command(after_help = "Example:\n  cfg-lsp info anbn.cfg")]
    Info(QuestionArgs),
    /// Tell whether strings are derivable, with the CYK table and a parse tree
    Cyk(CykArgs),
    /// Convert a grammar to Chomsky normal form
    Cnf(CnfArgs),
    /// Convert a grammar to Greibach normal form
    #[command(after_help = "Examples:\n  cfg-lsp gnf sums.cfg\n  cfg-lsp gnf sums.cfg --steps")]
    Gnf(ConversionArgs),
    /// Align the arrows and bars of files, in place
    Fmt(FmtArgs),
    /// List the strings of the language, shortest first or at random
    Words(WordsArgs),
    /// Prove a grammar equal to another or to a described language, or find a difference
    Compare(CompareArgs),
    /// Look for a shortest string with two parse trees
    Ambiguity(AmbiguityArgs),
    /// Split a string into the u v x y z of the pumping lemma
    #[command(after_help = "Example:\n  cfg-lsp pumping anbn.cfg")]
    Pumping(QuestionArgs),
    /// Show an LL or LR parsing table, with its item sets and conflicts
    Table(TableArgs),
    /// Turn a JFLAP, Bison or yacc file into a .cfg file
    Import(ImportArgs),
    /// Write a grammar for NLTK, Bison, LaTeX or JFLAP, or as a pushdown automaton
    Export(ExportArgs),
    /// Print the script that completes these commands in a shell
    #[command(after_help = "Example:\n  source <(cfg-lsp completions bash)")]
    Completions { shell: Shell },
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp check anbn.cfg
  cfg-lsp check submissions --cnf kozen --format json")]
pub struct CheckArgs {
    /// Grammar files, or folders to search for .cfg and .pcfg grammars
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Show every note in full; a terminal otherwise gets a few of each code, and a count
    #[arg(long)]
    pub all: bool,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    pub format: AnswerFormat,
}

#[derive(Debug, Args)]
pub struct QuestionArgs {
    /// The grammar, or - for standard input
    pub file: PathBuf,
    /// How to print the answer
    #[arg(long, value_enum, default_value_t)]
    pub format: AnswerFormat,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp cyk anbn.cfg aabb '' --table --tree
  cfg-lsp cyk anbn.cfg aab --why
  cfg-lsp cyk english.cfg --strings sentences.txt --count
  cfg-lsp cyk anbn.cfg aabb --tree --format svg > tree.svg")]
pub struct CykArgs {
    /// The grammar, or - for standard input
    #[arg(value_parser = unmarked_path())]
    pub file: PathBuf,
    /// The strings; without any, the file's own test strings. Put -- before one that begins with --
    #[arg(value_name = "STRING", value_parser = unmarked)]
    pub inputs: Vec<String>,
    /// Read more strings from a file, one on each line
    #[arg(long, value_name = "FILE", value_parser = unmarked_path())]
    pub strings: Option<PathBuf>,
    /// Count the parse trees
    #[arg(long)]
    pub count: bool,
    /// Show a parse tree and its leftmost derivation
    #[arg(long)]
    pub tree: bool,
    /// Show a parse tree and its rightmost derivation
    #[arg(long)]
    pub rightmost: bool,
    /// Show tree number N of an ambiguous string, counting from 0 and from the smallest or most probable
    #[arg(long, value_name = "N")]
    pub nth: Option<usize>,
    /// In a weighted grammar, give the probability of the tree and the total of the string
    #[arg(long)]
    pub probability: bool,
    /// Show the CYK table
    #[arg(long)]
    pub table: bool,
    /// Say where a rejected string goes wrong, and give the nearest derivable one
    #[arg(long)]
    pub why: bool,
    /// How to print the answer; the last five export the tree or the table
    #[arg(long, value_enum, default_value_t)]
    pub format: CykFormat,
}

impl CykArgs {
    /// Whether strings are given, so that the file's own are not run.
    pub fn gives_strings(&self) -> bool {
        !self.inputs.is_empty() || self.strings.is_some()
    }

    pub fn parts(&self) -> Parts {
        let &Self { count, tree, rightmost, nth, table, why, probability, .. } = self;
        Parts { count, tree: tree || rightmost || nth.is_some(), table, why, probability }
    }
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp cnf anbn.cfg > converted.cfg
  cfg-lsp cnf anbn.cfg --steps --format latex > solution.tex
  cfg-lsp cnf english.cfg --cnf kozen --write
  cfg-lsp cnf anbn.cfg --stages empty,unit,useless")]
pub struct CnfArgs {
    #[command(flatten)]
    pub conversion: ConversionArgs,
    /// Run just these stages, in this order: any of useless,start,empty,unit,terminals,split
    #[arg(long, value_name = "LIST")]
    pub stages: Option<StageList>,
    /// Group the first two symbols of a long body (left), or the last two (right)
    #[arg(long, value_name = "SIDE", value_parser = directions())]
    pub split: Option<Direction>,
}

#[derive(Debug, Args)]
pub struct ConversionArgs {
    /// The grammar, or - for standard input
    pub file: PathBuf,
    /// Print the worked solution, stage by stage
    #[arg(long)]
    pub steps: bool,
    /// Replace the file with the converted grammar
    #[arg(long)]
    pub write: bool,
    /// How to print the worked solution; any but text implies --steps
    #[arg(long, value_enum, default_value_t)]
    pub format: StepsFormat,
}

#[derive(Debug, Args)]
#[command(after_help = "Examples:\n  cfg-lsp fmt anbn.cfg\n  cfg-lsp fmt --check grammars")]
pub struct FmtArgs {
    /// Grammar files, or folders to search; - formats standard input to standard output
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// Change nothing, and exit with 1 if a file would change
    #[arg(long)]
    pub check: bool,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp words anbn.cfg --max-length 8
  cfg-lsp words english.cfg --random 5 --length 9 --seed 1")]
#[command(group = clap::ArgGroup::new("drawing").args(["length", "weighted"]).multiple(true))]
pub struct WordsArgs {
    #[command(flatten)]
    pub question: QuestionArgs,
    /// List only strings of up to N tokens
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
    /// List at most N strings [default: 50, or all within --max-length]
    #[arg(long, value_name = "N")]
    pub limit: Option<usize>,
    /// Draw N different strings at random
    #[arg(long, value_name = "N", requires = "drawing", conflicts_with_all = ["max_length", "limit"])]
    pub random: Option<usize>,
    /// How many tokens each random string has
    #[arg(long, value_name = "L", requires = "random")]
    pub length: Option<usize>,
    /// Draw each string by its probability, repeats allowed; --length may then be left out
    #[arg(long, requires = "random")]
    pub weighted: bool,
    /// The same seed draws the same strings [default: a new one each time]
    #[arg(long, value_name = "S", requires = "random")]
    pub seed: Option<u64>,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp compare before.cfg after.cfg
  cfg-lsp compare anbn.cfg --language '{ a^n b^n | n >= 0 }'
  cfg-lsp compare solution.cfg submissions/*.cfg --max-length 12
  cfg-lsp compare solution.cfg submissions --format csv > results.csv")]
pub struct CompareArgs {
    /// The grammar to compare against, such as a solution; with --language, the one to judge
    pub first: PathBuf,
    /// Another grammar; several, or a folder of them, get a line each
    #[arg(required_unless_present = "language", value_name = "SECOND")]
    pub others: Vec<PathBuf>,
    /// Compare every file with this language: a set as a textbook prints it, or a regular expression
    #[arg(long, value_name = "TEXT")]
    pub language: Option<String>,
    /// Try strings of up to N tokens [default: as many as take about a second, less for many files]
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
    /// How to print the answer; csv is a table with a row for each file
    #[arg(long, value_enum, default_value_t)]
    pub format: CompareFormat,
}

#[derive(Debug, Args)]
#[command(after_help = "Example:\n  cfg-lsp ambiguity expressions.cfg --max-length 12")]
pub struct AmbiguityArgs {
    #[command(flatten)]
    pub question: QuestionArgs,
    /// Try strings of up to N tokens [default: as many as take about a second]
    #[arg(long, value_name = "N")]
    pub max_length: Option<usize>,
}

#[derive(Debug, Args)]
#[command(
    after_help = "Examples:\n  cfg-lsp import palindromes.jff > palindromes.cfg\n  cfg-lsp import parser.y > parser.cfg"
)]
pub struct ImportArgs {
    /// A JFLAP grammar or pushdown automaton, a Bison or yacc file, or - for standard input
    pub file: PathBuf,
    /// Whether an automaton accepts by final state or by empty stack
    #[arg(long, value_enum, default_value_t)]
    pub accept: Accept,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp export anbn.cfg --to bison > anbn.y
  cfg-lsp export anbn.cfg --to pda > anbn.jff
  cfg-lsp export anbn.cfg --to pda --format text")]
pub struct ExportArgs {
    /// The grammar, or - for standard input
    pub file: PathBuf,
    /// The tool: jflap is a JFLAP grammar, and pda a JFLAP automaton that accepts by final state
    #[arg(long, value_name = "TOOL", value_parser = targets())]
    pub to: Target,
    /// With text, an automaton is a table of its moves; json has the text and the mapped names
    #[arg(long, value_enum)]
    pub format: Option<AnswerFormat>,
}

#[derive(Debug, Args)]
#[command(after_help = "\
Examples:
  cfg-lsp table sums.cfg --kind slr1
  cfg-lsp table anbn.cfg --kind ll1 aabb
  cfg-lsp table sums.cfg --kind lr1 --format latex > table.tex
  cfg-lsp table sums.cfg --kind lr0 --format dot | dot -Tsvg > automaton.svg")]
pub struct TableArgs {
    /// The grammar, or - for standard input
    #[arg(value_parser = unmarked_path())]
    pub file: PathBuf,
    /// Show the parser's steps on this string. Put -- before one that begins with --
    #[arg(value_parser = unmarked)]
    pub string: Option<String>,
    /// The kind of parser; lr1 is canonical LR(1)
    #[arg(long, ignore_case = true, value_parser = kinds())]
    pub kind: TableKind,
    /// How to print the answer; dot draws the automaton of an LR parser
    #[arg(long, value_enum, default_value_t)]
    pub format: TableFormatArg,
}

#[derive(Debug, Clone, Copy, Default, ValueEnum)]
pub enum Accept {
    #[default]
    Final,
    Empty,
}

impl Arguments {
    /// Exits with a message if the arguments are wrong, or ask for help.
    pub fn of_process() -> Self {
        let mut arguments: Vec<OsString> = std::env::args_os().collect();
        let is_command = |word: &OsString| word.to_str().is_some_and(Command::has_subcommand);
        let mut from_command = arguments.iter_mut().skip(1).skip_while(|word| !is_command(word));
        if from_command.next().is_some_and(|command| command == "cyk" || command == "table") {
            from_command.for_each(mark_if_string);
        }
        Self::parse_from(arguments)
    }

    pub fn completions(shell: Shell) -> Vec<u8> {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Self::command(), "cfg-lsp", &mut script);
        script
    }
}

fn conventions() -> impl TypedValueParser<Value = Convention> {
    PossibleValuesParser::new(Convention::ALL.map(Convention::name)).try_map(|name| name.parse())
}

fn directions() -> impl TypedValueParser<Value = Direction> {
    PossibleValuesParser::new(["left", "right"]).try_map(|name| Direction::named(&name).ok_or(name))
}

fn targets() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.map(Target::name)).try_map(|name| name.parse())
}

fn kinds() -> impl TypedValueParser<Value = TableKind> {
    PossibleValuesParser::new(TableKind::ALL.map(TableKind::name))
        .try_map(|name| name.to_ascii_lowercase().parse())
}
