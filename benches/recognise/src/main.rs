//! `recognise ENGINE JOB` times one engine on one thread, and prints its answers and times as JSON.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use cfg_lsp::unstable::{Budget, Builder, InputToken, Parser, ParserWeights, Symbol, Weights};
use gearley::forest::NullForest;
use gearley::grammar::{Grammar, InternalGrammar};
use gearley::recognizer::Recognizer;
use serde::{Deserialize, Serialize};

/// Passes are repeated for this long, so a slower one is timed once.
const REPEAT_FOR: Duration = Duration::from_secs(1);

/// A grammar and strings in numbers: the variables come first, and 0 is the start.
#[derive(Deserialize)]
struct Job {
    variables: usize,
    terminals: usize,
    rules: Vec<(usize, Vec<usize>)>,
    /// One for each rule, or none at all.
    weights: Vec<f64>,
    /// `None` is a token that is no terminal.
    strings: Vec<Vec<Option<usize>>>,
}

#[derive(Serialize)]
struct Report {
    /// Verdicts, or the logarithms of probabilities.
    answers: serde_json::Value,
    preparing: f64,
    /// The fastest pass over all strings, which other work on the machine disturbed least.
    seconds: f64,
}

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().collect();
    let [_, engine, path] = &arguments[..] else {
        return Err("usage: recognise ENGINE JOB".into());
    };
    let job: Job = serde_json::from_slice(&std::fs::read(path)?)?;
    let report = match engine.as_str() {
        "cfg-lsp" => verdicts(&job),
        "cfg-lsp-best" => probabilities(&job, Probability::Best),
        "cfg-lsp-total" => probabilities(&job, Probability::Total),
        "gearley" => gearley(&job, false),
        "gearley-hinted" => gearley(&job, true),
        _ => return Err("the engines are cfg-lsp[-best|-total] and gearley[-hinted]".into()),
    };
    println!("{}", serde_json::to_string(&report)?);
    Ok(())
}

enum Probability {
    Best,
    Total,
}

fn verdicts(job: &Job) -> Report {
    let (grammar, strings) = our_input(job);
    measure(
        || Parser::new(&grammar),
        |parser, string| parser.accepts(string, &Budget::unlimited()).expect("within the limits"),
        &strings,
    )
}

/// All the work from the tokens on: the verdict, the scores and, for the best tree, the tree.
fn probabilities(job: &Job, wanted: Probability) -> Report {
    let (grammar, strings) = our_input(job);
    let weights: Weights = job.weights.iter().copied().collect();
    let logarithm = |(parser, prepared): &(Parser, ParserWeights), string: &[InputToken]| {
        let budget = Budget::unlimited();
        let forest = parser.forest(string, &budget).ok()??;
        match wanted {
            Probability::Best => {
                Some(weights.log_of(&forest.probable_tree(prepared, 0, &budget).ok()??.tree))
            }
            Probability::Total => forest.log_total(prepared, &budget).ok(),
        }
    };
    measure(|| (Parser::new(&grammar), ParserWeights::new(weights.clone())), logarithm, &strings)
}

fn our_input(job: &Job) -> (cfg_lsp::unstable::Grammar, Vec<Vec<InputToken>>) {
    let mut builder = Builder::default();
    let variables: Vec<_> =
        (0..job.variables).map(|id| builder.variable(&id.to_string())).collect();
    let terminals = (0..job.terminals).map(|id| builder.terminal(&id.to_string()).into());
    let symbols: Vec<Symbol> =
        variables.iter().map(|&variable| variable.into()).chain(terminals).collect();
    for (head, body) in &job.rules {
        builder.rule(variables[*head], &body.iter().map(|&id| symbols[id]).collect::<Vec<_>>());
    }
    (builder.finish(variables[0]), job.strings_of(|id| symbols[id].terminal()))
}

/// If `hinted`, gearley is told each next token, which lets it drop items as our filter does.
fn gearley(job: &Job, hinted: bool) -> Report {
    let mut grammar = Grammar::new();
    let symbols: Vec<cfg::Symbol> =
        (0..job.variables + job.terminals).map(|_| grammar.sym()).collect();
    for (head, body) in &job.rules {
        grammar.rule(symbols[*head]).rhs(body.iter().map(|&id| symbols[id]).collect::<Vec<_>>());
    }
    grammar.set_start(symbols[0]);
    let accepts = |grammar: &InternalGrammar, string: &[Option<cfg::Symbol>]| {
        let mut recognizer = Recognizer::new(grammar, NullForest);
        let read = |(position, token): (usize, &Option<cfg::Symbol>)| {
            let Some(token) = *token else { return false };
            recognizer.begin_earleme();
            recognizer.scan(token, ());
            if hinted {
                recognizer.lookahead_hint(string.get(position + 1).copied().flatten());
            }
            recognizer.end_earleme()
        };
        string.iter().enumerate().all(read) && recognizer.is_finished()
    };
    let strings = job.strings_of(|id| Some(symbols[id]));
    measure(|| InternalGrammar::from_grammar(&grammar), accepts, &strings)
}

impl Job {
    fn strings_of<T>(&self, symbol: impl Fn(usize) -> Option<T>) -> Vec<Vec<Option<T>>> {
        let convert =
            |string: &Vec<Option<usize>>| string.iter().map(|id| symbol((*id)?)).collect();
        self.strings.iter().map(convert).collect()
    }
}

fn measure<P, T, A: Serialize>(
    prepare: impl FnOnce() -> P,
    answer: impl Fn(&P, &[T]) -> A,
    strings: &[Vec<T>],
) -> Report {
    let started = Instant::now();
    let prepared = prepare();
    let preparing = started.elapsed();
    let mut fastest = Duration::MAX;
    loop {
        let pass = Instant::now();
        let answers: Vec<A> =
            strings.iter().map(|string| answer(&prepared, black_box(string))).collect();
        fastest = fastest.min(pass.elapsed());
        if started.elapsed() > preparing + REPEAT_FOR {
            let (answers, seconds) = (serde_json::json!(answers), fastest.as_secs_f64());
            return Report { answers, preparing: preparing.as_secs_f64(), seconds };
        }
        black_box(answers);
    }
}
