//! The commands that ask one question about one file.

use super::arguments::{AmbiguityArgs, AnswerFormat, QuestionArgs, WordsArgs};
use super::input::GrammarFile;
use super::outcome::{Outcome, Status};
use super::{stderr, stdout};
use crate::budget::Budget;
use crate::cnf::Convention;
use crate::report::questions;

pub fn info(question: &QuestionArgs, convention: Convention) -> Outcome {
    let source = GrammarFile::open(&question.file, convention)?;
    let (analysis, budget) = (&source.analysis, Budget::unlimited());
    let stopped = |stop| source.failure(stop);
    match question.format {
        AnswerFormat::Text => {
            stdout::text(&questions::info_report(analysis, &budget).map_err(stopped)?)?
        }
        AnswerFormat::Json => stdout::json(&questions::info(analysis, &budget).map_err(stopped)?)?,
    }
    Ok(Status::Fine)
}

pub fn words(arguments: &WordsArgs) -> Outcome {
    let source = GrammarFile::open(&arguments.question.file, Convention::default())?;
    let (analysis, budget) = (&source.analysis, Budget::unlimited());
    let seed = arguments.seed.unwrap_or_else(|| fastrand::u64(..100_000));
    let stopped = |stop| source.failure(stop);
    let answer = match (arguments.random, arguments.length) {
        (Some(count), length) if arguments.weighted => {
            questions::weighted_words(analysis, count, length, seed, &budget)
                .map_err(|error| source.failure(error))?
        }
        (Some(count), Some(length)) => {
            questions::random_words(analysis, count, length, seed, &budget).map_err(stopped)?
        }
        _ => questions::words(analysis, arguments.max_length, arguments.limit, &budget)
            .map_err(stopped)?,
    };
    match arguments.question.format {
        AnswerFormat::Json => stdout::json(&answer.facts)?,
        AnswerFormat::Text => {
            // Only the strings go to standard output, so that `cyk --strings -` can take them.
            let (doubts, note) = (&answer.facts.doubts, &answer.facts.note);
            stdout::text(&answer.report[doubts.lines().len()..answer.report.len() - note.len()])?;
            stderr::remark(doubts.after(note.trim_end().to_owned()));
        }
    }
    Ok(Status::Fine)
}

pub fn ambiguity(arguments: &AmbiguityArgs) -> Outcome {
    let source = GrammarFile::open(&arguments.question.file, Convention::default())?;
    let answer = questions::ambiguity(&source.analysis, arguments.max_length, &Budget::unlimited());
    let answer = answer.map_err(|stop| source.failure(stop))?;
    stdout::answer(&answer, arguments.question.format)?;
    Ok(Status::finding_if(answer.facts.witness.is_some()))
}

pub fn pumping(question: &QuestionArgs) -> Outcome {
    let source = GrammarFile::open(&question.file, Convention::default())?;
    let answer = questions::pumping(&source.analysis).map_err(|stop| source.failure(stop))?;
    stdout::answer(&answer, question.format)?;
    Ok(Status::Fine)
}
